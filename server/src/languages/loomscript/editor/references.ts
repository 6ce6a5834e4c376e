import { entryAt, type Reference, type Symbol } from "../../../model/symbol.ts";
import { ClassSymbol } from "../bind/class-symbol.ts";
import { MemberSymbol } from "../bind/member-symbol.ts";
import type { Type } from "../bind/types.ts";
import type { Binding, Checked } from "../check/context.ts";
import { cursorAt } from "./cursor.ts";

export function referenceAt(checked: Checked, offset: number): Reference | undefined {
  const best = entryAt(checked.bindings, offset);
  if (!best) return undefined;
  const [name, symbol] = best;
  const { nodes, member } = cursorAt(checked, name.start);
  const access = nodes.findLast((node) => node.kind === "member" && node.name === name);
  if (access?.kind === "member") return { span: name, symbol: seenThrough(symbol, checked.types.get(access.object)) };
  const isMade = nodes.some((node) => node.kind === "new" && node.type.path.at(-1) === name);
  if (isMade && symbol instanceof ClassSymbol) return { span: name, symbol: withConstructor(symbol) };
  return { span: name, symbol: symbol.kind === "parameter" ? withParameterText(symbol, member) : symbol };
}

function overriding(symbol: Symbol, changes: Partial<Symbol>): Symbol {
  const { name, kind, deprecated } = symbol;
  return {
    name,
    kind,
    deprecated,
    describe: () => symbol.describe(),
    documentation: () => symbol.documentation(),
    declarations: () => symbol.declarations(),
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
