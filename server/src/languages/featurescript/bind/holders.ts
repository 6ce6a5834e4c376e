/** What a declaration does with the maps that it gets as parameters. It goes by syntax alone, and not by the order of statements. */
import { getOrCreate } from "../../../base/collections.ts";
import { Derived } from "../../../kit/derived.ts";
import {
  argumentsOf,
  type Call,
  type Declaration,
  type Expression,
  type Identifier,
  keyOf,
  stringValue,
  ungrouped,
} from "../ast.ts";
import { type Code, walk } from "../walk.ts";
import { codeOf } from "./features.ts";
import { type Local, localsOf } from "./locals.ts";
import { perGlobal } from "./per-global.ts";

/** An expression that is a parameter, or a copy of one. */
export interface Holder {
  readonly parameter: number;
  /** It is an item of the array under this key instead. */
  readonly array?: string;
}

/** Of one parameter, the items of its arrays included. */
export interface KeyUse {
  readonly reads: Set<string>;
  readonly writes: Set<string>;
  /** The keys that are tested in a way that allows for their absence. */
  readonly optional: Set<string>;
  /** It may get keys that are not among the `writes`. */
  isOpen: boolean;
}

export interface NamedCall {
  /** Its place may be that in an older text. */
  readonly callee: Identifier;
  readonly args: readonly (Holder | undefined)[];
  /** Whether its result takes a holder's place, as in `definition = adjust(definition)`. */
  readonly isStored: boolean;
}

const holders = new Derived<Declaration, Holders>();

export function holdersIn(declaration: Declaration): Holders {
  return getOrCreate(holders, declaration, () => new Holders(declaration));
}

/** The part of that which holds no place in the file, and so lasts until the declaration itself is edited. */
export const mapUsesOf = perGlobal<Pick<Holders, "uses" | "calls" | "ahead">>(
  "mapUses",
  (project, global) => {
    const { uses, calls, ahead } = holdersIn(project.nodeOf(global));
    // A copy, since each name would keep the whole text that it was cut from.
    return project.host.isRequested(global.module.path)
      ? structuredClone({ uses, calls, ahead })
      : { uses, calls, ahead };
  },
  { uses: [], calls: [], ahead: new Map() },
);

/** The operand that is tested in a way that allows for a missing value, as in `a == undefined`, `a ?? b` and `a is Query`. */
function testedIn(node: Code): Expression | undefined {
  if (node.kind === "is" || node.kind === "attempt") return node.value;
  if (node.kind === "member") return node.isSafe ? node.object : undefined;
  if (node.kind !== "chain" || !node.links[0]) return undefined;
  const link = node.links[0];
  if (link.operator.text === "??") return node.first;
  if (link.operator.text !== "==" && link.operator.text !== "!=") return undefined;
  return isFlag(link.right) ? node.first : isFlag(node.first) ? link.right : undefined;
}

const isFlag = (node: Expression): boolean =>
  node.kind === "literal" && (node.value === undefined || typeof node.value === "boolean");

export class Holders {
  readonly uses: readonly KeyUse[];
  /** Those of top-level names. */
  readonly calls: NamedCall[] = [];
  /** What each member is taken of, by the start of its name, counted from that of the declaration. */
  readonly ahead = new Map<number, Holder>();
  readonly #start: number;
  readonly #locals: ReadonlyMap<Code, Local>;
  readonly #held = new Map<Local | undefined, Holder>();
  /** The variables that hold a map's array, by that array's items. */
  readonly #arrays = new Map<Local | undefined, Holder>();
  /** The targets of assignments, and the calls whose results go to a holder. */
  readonly #stored = new Set<Code>();

  constructor(declaration: Declaration) {
    const code = codeOf(declaration);
    const parameters = code?.parameters ?? [];
    this.#start = declaration.start;
    this.#locals = localsOf(declaration).of;
    this.uses = parameters.map(() => ({ reads: new Set(), writes: new Set(), optional: new Set(), isOpen: false }));
    for (const [parameter, node] of parameters.entries())
      if (this.#locals.has(node)) this.#held.set(this.#locals.get(node), { parameter });
    walk(declaration, (node) => this.#visit(node));
  }

  of(written: Expression): Holder | undefined {
    const node = ungrouped(written);
    if (node.kind === "name") return this.#held.get(this.#locals.get(node));
    if (node.kind === "index") return keyOf(node) === undefined ? this.#itemOf(node.object) : undefined;
    return isMerge(node)
      ? argumentsOf(node)
          .map((part) => this.of(part))
          .find(Boolean)
      : undefined;
  }

  #itemOf(array: Expression): Holder | undefined {
    if (array.kind === "name") return this.#arrays.get(this.#locals.get(array));
    if (array.kind !== "member" && array.kind !== "index") return undefined;
    const [key, holder] = [keyOf(array), this.of(array.object)];
    return key === undefined || !holder ? undefined : { parameter: holder.parameter, array: key };
  }

  #useOf(node: Expression): KeyUse | undefined {
    const holder = this.of(node);
    return holder && this.uses[holder.parameter];
  }

  #visit(node: Code): void {
    if (node.kind === "name" || node.kind === "literal") return;
    const holder = node.kind === "member" && this.of(node.object);
    if (holder) this.ahead.set(node.name.start - this.#start, holder);
    const tested = testedIn(node);
    if (tested?.kind === "member" || tested?.kind === "index")
      this.#useOf(tested.object)?.optional.add(keyOf(tested) ?? "");
    if (node.kind === "variable" && node.value) this.#alias(this.#locals.get(node), node.value);
    else if (node.kind === "forIn")
      this.#hold(this.#locals.get(node.targets.at(-1) ?? node), this.#itemOf(node.container));
    else if (node.kind === "assignment" && (node.operator.text === "" || node.operator.text === "??"))
      this.#assign(node.target, node.value);
    else if (node.kind === "call") this.#call(node);
    else if ((node.kind === "member" || node.kind === "index") && !this.#stored.has(node)) {
      const key = keyOf(node);
      if (key) this.#useOf(node.object)?.reads.add(key);
    }
  }

  #hold(local: Local | undefined, holder: Holder | undefined, table = this.#held): void {
    if (local && holder && !table.has(local)) table.set(local, holder);
  }

  #alias(local: Local | undefined, value: Expression): void {
    this.#hold(local, this.of(value));
    this.#hold(local, this.#itemOf(value), this.#arrays);
  }

  #assign(target: Expression, value: Expression): void {
    this.#stored.add(target);
    if (target.kind === "member" || target.kind === "index") {
      const [use, key] = [this.#useOf(target.object), keyOf(target)];
      if (use && key !== undefined) use.writes.add(key);
      if (use && key === undefined) use.isOpen = true;
      return;
    }
    const use = this.#useOf(target);
    const isPassedOn = value.kind === "call" && argumentsOf(value).some((argument) => this.of(argument));
    if (use && isPassedOn) this.#stored.add(value);
    else if (use && !this.of(value)) use.isOpen = true;
    // A variable that held something else before is more than a copy.
    const local = this.#locals.get(target);
    if (!use && local?.node.role === "var" && !local.node.value) this.#alias(local, value);
  }

  #call(node: Call): void {
    const use = isMerge(node) ? this.#useOf(node) : undefined;
    for (const part of use ? argumentsOf(node) : []) {
      if (!use || this.of(part)) continue;
      const keys = part.kind === "map" ? part.entries.map(({ key }) => stringValue(key)) : [undefined];
      for (const key of keys)
        if (key === undefined) use.isOpen = true;
        else use.writes.add(key);
    }
    const { callee } = node;
    if (use || callee.kind !== "name" || this.#locals.has(callee)) return;
    this.calls.push({
      callee,
      args: argumentsOf(node).map((argument) => this.of(argument)),
      isStored: this.#stored.has(node),
    });
  }
}

export function isMerge(node: Code): node is Call {
  return node.kind === "call" && node.callee.kind === "name" && node.callee.name.text === "mergeMaps";
}
