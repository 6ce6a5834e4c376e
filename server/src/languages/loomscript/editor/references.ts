import type { Reference, Symbol } from "../../../api/symbol.ts";
import type { Span } from "../../../base/source.ts";
import type { Word } from "../../../kit/lowering.ts";
import { nameAt } from "../../../kit/walk.ts";
import type { Expression, MemberDeclaration } from "../ast.ts";
import { ClassSymbol } from "../bind/class-symbol.ts";
import { MemberSymbol } from "../bind/member-symbol.ts";
import { is, type Type, UNKNOWN } from "../bind/types.ts";
import type { Binding, Checked } from "../check/context.ts";
import { cursorAt } from "../check/cursor.ts";
import { allNodes, type Code, codeOfMember } from "../walk.ts";

/** `parts` are those of the file that touch the offset. */
export function referenceAt(parts: readonly Checked[], offset: number): Reference | undefined {
  const names = parts.flatMap((checked) =>
    [...checked.bindings].map(([name, symbol]): [Word, [Checked, Binding]] => [name, [checked, symbol]]),
  );
  const best = nameAt(names, offset);
  if (!best) return undefined;
  const [name, [checked, symbol]] = best;
  const shown = (seen: Symbol): Reference => ({ span: name, symbol: seen, role: checked.roles.get(name) });
  const { nodes, member } = cursorAt(checked, name.start);
  const access = nodes.findLast((node) => node.kind === "member" && node.name === name);
  if (access?.kind === "member") return shown(seenThrough(symbol, checked.types.get(access.object)));
  const isMade = nodes.some((node) => node.kind === "new" && node.type.path.at(-1) === name);
  if (isMade && symbol instanceof ClassSymbol) return shown(withConstructor(symbol));
  return shown(symbol.kind === "parameter" ? withParameterText(symbol, member) : symbol);
}

export function referencesIn({ bindings, roles }: Checked, wanted?: string): Reference[] {
  return [...bindings]
    .filter(
      ([{ text, start, end }, symbol]) =>
        text === symbol.name && text === (wanted ?? text) && end - start === text.length,
    )
    .map(([name, symbol]) => ({ span: name, symbol, role: roles.get(name) }))
    .sort((a, b) => a.span.start - b.span.start);
}

/** Those in one member. A member may be reached on a value of type Object, and both members and types by a string. */
export function possibleReferences(
  checked: Checked,
  within: MemberDeclaration,
  { name, isLocal, kind }: Symbol,
): Span[] {
  if (isLocal) return [];
  const isMember = ["field", "constant", "property", "method", "enumMember"].includes(kind);
  return allNodes(codeOfMember(within)).flatMap((node) => [
    ...(isMember ? [...unboundAccess(checked, node, name), ...accessByString(checked, node, name)] : []),
    ...reflectiveLookup(node, name),
  ]);
}

/** `thing.speed`, where `thing` is an Object. */
function unboundAccess({ bindings }: Checked, node: Code, name: string): Span[] {
  return node.kind === "member" && node.name.text === name && !bindings.has(node.name) ? [node.name] : [];
}

/** `car["speed"]`, unless `car` is a Dictionary. */
function accessByString({ types }: Checked, node: Code, name: string): Span[] {
  if (node.kind !== "index" || !spells(node.index, name)) return [];
  return is(types.get(node.object) ?? UNKNOWN, "Dictionary") ? [] : [node.index];
}

/** `Type.getTypeByName("game.Car")` */
function reflectiveLookup(node: Code, name: string): Span[] {
  if (node.kind !== "call" || node.callee.kind !== "member") return [];
  const looksUp = /ByName$|^hasOwnProperty$/.test(node.callee.name.text);
  return looksUp ? node.args.items.filter((argument) => spells(argument, name)) : [];
}

function spells(node: Expression, name: string): boolean {
  return node.kind === "literal" && typeof node.value === "string" && node.value.split(".").at(-1) === name;
}

function overriding(symbol: Symbol, changes: Partial<Symbol>): Symbol {
  const { name, kind, deprecated, isLocal, isStatic } = symbol;
  return {
    ...{ name, kind, deprecated, isLocal, isStatic },
    describe: () => symbol.describe(),
    documentation: () => symbol.documentation(),
    declarations: () => symbol.declarations(),
    typeDeclarations: symbol.typeDeclarations?.bind(symbol),
    bases: symbol.bases?.bind(symbol),
    relatedDeclarations: symbol.relatedDeclarations?.bind(symbol),
    renameBlocker: symbol.renameBlocker?.bind(symbol),
    ...changes,
  };
}

/** Shows a Vector's method with the Vector's own item type. */
export function seenThrough(symbol: Binding, receiver: Type | undefined): Symbol {
  if (!(symbol instanceof MemberSymbol) || receiver?.kind !== "instance" || receiver.args.length === 0) return symbol;
  return overriding(symbol, { describe: () => symbol.describe(receiver) });
}

/** After `new`, a class's name also stands for its constructor. */
function withConstructor(type: ClassSymbol): Symbol {
  const own = type.ownConstructor;
  if (!own) return type;
  return overriding(type, {
    describe: () => `${type.describe()}\n${own.describe()}`,
    documentation: () => own.documentation(),
    declarations: () => [...type.declarations(), ...own.declarations()],
  });
}

/** A parameter is documented by its method's `@param`. */
function withParameterText(parameter: Symbol, method: MemberSymbol | undefined): Symbol {
  const summary = method?.documentation()?.parameters.get(parameter.name);
  return summary
    ? overriding(parameter, { documentation: () => ({ summary, parameters: new Map(), tags: [] }) })
    : parameter;
}
