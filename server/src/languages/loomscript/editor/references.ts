import type { Reference, Symbol } from "../../../api/symbol.ts";
import type { Word } from "../../../kit/lowering.ts";
import { nameAt } from "../../../kit/walk.ts";
import { ClassSymbol } from "../bind/class-symbol.ts";
import { MemberSymbol } from "../bind/member-symbol.ts";
import type { Type } from "../bind/types.ts";
import type { Binding, Checked } from "../check/context.ts";
import { cursorAt } from "../check/cursor.ts";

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
    renameRisk: symbol.renameRisk?.bind(symbol),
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
