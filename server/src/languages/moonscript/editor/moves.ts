/** Keeps each `require` leading to its module when either end moves. */
import path from "node:path";
import type { Host } from "../../../api/language.ts";
import { getOrCreate, sameItems } from "../../../base/collections.ts";
import type { Edit } from "../../../base/edit.ts";
import { isWithin } from "../../../base/paths.ts";
import { type HostAfter, hostAfter, type Moved, movingFiles } from "../../../kit/moves.ts";
import type { StringLiteral } from "../ast.ts";
import { type Modules, requiredName } from "../bind/modules.ts";
import { quote } from "../lua-strings.ts";
import { type Resolver, resolverIn } from "../project/modules.ts";

/** New names can make a file a part of a package, which changes where its other names lead. */
const MAX_ROUNDS = 3;

/** What one move means to one project. */
interface Change {
  readonly moved: Moved;
  readonly before: Modules;
  readonly host: HostAfter;
  /** With the names that the files require now. */
  readonly after: Resolver;
  /** For each module, the files that lead to it and that nothing requires. A running program looks from those. */
  readonly entryPoints: ReadonlyMap<string, readonly string[]>;
}

const changes = new WeakMap<Moved, Map<string, Change | undefined>>();

export function editsForMove(host: Host, modules: Modules, file: string, moved: Moved): Edit[] {
  const root = modules.projectRoot(file);
  if (root === undefined) return [];
  const byRoot = getOrCreate(changes, moved, () => new Map<string, Change | undefined>());
  if (!byRoot.has(root)) byRoot.set(root, changeOf(host, modules, root, moved));
  const change = byRoot.get(root);
  if (!change) return [];

  const literals = literalsIn(modules, file);
  const written = literals.map(({ value }) => value);
  let [names, after] = [written, change.after];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const next = written.map((name) => nameAfter(change, after, file, name));
    if (sameItems(next, names)) break;
    names = next;
    after = resolverAfter(change.host, (other) => (other === file ? next : namesIn(modules, other)));
  }
  const { source } = modules.bound(file).node;
  return literals.flatMap(({ start, end, value }, index) => {
    const name = names[index] ?? value;
    return name === value ? [] : { span: { start, end }, text: quotedLike(source.text.slice(start, end), name) };
  });
}

function literalsIn(modules: Modules, file: string): StringLiteral[] {
  const bound = modules.bound(file);
  return bound.calls.flatMap((call) => requiredName(bound, call) ?? []);
}

const namesIn = (modules: Modules, file: string): string[] => literalsIn(modules, file).map(({ value }) => value);

/** Undefined if nothing moves. */
function changeOf(present: Host, before: Modules, root: string, moved: Moved): Change | undefined {
  const all = present.filesUnder(root);
  const files = all.filter((file) => file.endsWith(".moon"));
  const required = new Set(
    files.flatMap((file) => namesIn(before, file).flatMap((name) => before.resolve(file, name) ?? [])),
  );
  const moving = movingFiles(present, moved, [...all, ...required]);
  if (moving.length === 0) return undefined;
  const entryPoints = new Map<string, string[]>();
  for (const entryPoint of files.filter((file) => !required.has(file))) {
    for (const module of before.reachableFrom(entryPoint)) getOrCreate(entryPoints, module, () => []).push(entryPoint);
  }
  const host = hostAfter(present, moved, moving);
  return { moved, before, host, entryPoints, after: resolverAfter(host, (file) => namesIn(before, file)) };
}

/** Of a file's text, only the names that it requires bear on where they lead. */
function resolverAfter(host: HostAfter, namesOf: (file: string) => readonly string[]): Resolver {
  return resolverIn(host, (file) => namesOf(host.origin(file)));
}

/** The same name if it will still do, or if none will. */
function nameAfter(change: Change, after: Resolver, file: string, name: string): string {
  const { moved, before, entryPoints } = change;
  const target = before.resolve(file, name);
  if (target === undefined) return name;
  const usedRoot = before.searchRoots(file).find((root) => namesFrom(root, target, name).includes(name));
  const keptRoots = usedRoot === undefined ? [] : [moved(usedRoot), usedRoot];
  const roots = [...keptRoots, ...after.searchRoots(moved(file)).toReversed()];
  const choices = [name, ...roots.flatMap((root) => namesFrom(root, moved(target), name))];
  const leads = (from: string, choice: string): boolean =>
    (from === file ? after : change.after).resolve(moved(from), choice) === moved(target);
  const fitting = [...new Set(choices)].filter((choice) => leads(file, choice));
  const starts = entryPoints.get(file)?.filter((entryPoint) => before.resolve(entryPoint, name) === target) ?? [];
  return fitting.find((choice) => starts.every((entryPoint) => leads(entryPoint, choice))) ?? fitting[0] ?? name;
}

/** The names of a module under a search root, in the style of `model`. */
function namesFrom(root: string, module: string, model: string): string[] {
  if (!isWithin(root, module)) return [];
  const parts = path.relative(root, module.replace(/\.(moon|lua)$/, "")).split(path.sep);
  const separator = model.includes("/") ? "/" : ".";
  const whole = parts.join(separator);
  if (parts.length === 1 || parts.at(-1) !== "init") return [whole];
  const short = parts.slice(0, -1).join(separator);
  return /(^|[./])init$/.test(model) ? [whole, short] : [short, whole];
}

/** With the quotes that `model` starts with, unless they cannot hold the text. */
function quotedLike(model: string, text: string): string {
  const level = /^\[(=*)\[/.exec(model)?.[1];
  if (level !== undefined && !/[\]\p{Cc}]/u.test(text)) return `[${level}[${text}]${level}]`;
  if (!model.startsWith("'") && !text.includes("#{")) return quote(text);
  const content = quote(text).slice(1, -1);
  return `'${content.replace(/\\.|'/g, (piece) => ({ '\\"': '"', "'": "\\'" })[piece] ?? piece)}'`;
}
