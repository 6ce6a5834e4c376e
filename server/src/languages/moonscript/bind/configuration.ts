/** The blocks of a framework's configuration language, in which a call of any global sets the key of its name. */
import { getOrCreate } from "../../../base/collections.ts";
import { Derived } from "../../../kit/derived.ts";
import type { Call, Expression, FileNode, FunctionLiteral, Node } from "../ast.ts";
import { PROFILES } from "../profiles/profiles.ts";
import { walk } from "../walk.ts";
import type { BoundFile } from "./bound.ts";
import { requiredNamesIn } from "./modules.ts";
import { qualifiedName, soleOriginOf, valueOf } from "./values.ts";

/** A table's keys are set in the file's outer blocks, or in the block that is given to a key. */
export type KeyOwner = FileNode | FunctionLiteral;

export interface Keys {
  readonly byOwner: Map<KeyOwner, Call[]>;
  /** The globals that the blocks call. */
  readonly callees: Set<Expression>;
}

const known = new Derived<BoundFile, Keys>();

export function keysIn(file: BoundFile): Keys {
  return getOrCreate(known, file, () => {
    const keys: Keys = { byOwner: new Map(), callees: new Set() };
    for (const { writers, commands } of PROFILES.flatMap(({ configuration }) => configuration ?? [])) {
      if (!requiredNamesIn(file).some((name) => writers.includes(name))) continue;
      const blocks = file.calls.filter(({ callee }) => writers.includes(qualifiedName(file, callee) ?? ""));
      const seen = new Set<Node>();
      for (const block of blocks.flatMap((call) => blocksOf(file, call)))
        collect({ file, keys, commands, seen }, block, file.node);
    }
    return keys;
  });
}

/** The functions among a call's arguments, also those that a variable holds. */
export function blocksOf(file: BoundFile, { args }: Call): FunctionLiteral[] {
  return args
    .map((argument) => valueOf(soleOriginOf(file, argument)) ?? argument)
    .filter((value) => value.kind === "function");
}

interface Collecting {
  readonly file: BoundFile;
  readonly keys: Keys;
  readonly commands: readonly string[];
  readonly seen: Set<Node>;
}

function collect(cx: Collecting, block: FunctionLiteral, owner: KeyOwner): void {
  const { file, keys, commands, seen } = cx;
  if (seen.has(block)) return;
  seen.add(block);
  walk(block.body, (node) => {
    if (node.kind !== "call" || node.callee.kind !== "name" || file.variableOf.has(node.callee)) return !seen.has(node);
    keys.callees.add(node.callee);
    const isCommand = commands.includes(node.callee.text);
    if (!isCommand) getOrCreate(keys.byOwner, owner, () => []).push(node);
    // `pcall ->` is Lua's own, and opens no table.
    const opens = !isCommand && !node.callee.text.endsWith("pcall");
    for (const inner of blocksOf(file, node)) collect(cx, inner, opens ? inner : owner);
    return true;
  });
}
