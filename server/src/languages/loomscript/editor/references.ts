import { touches } from "../../../model/source.ts";
import type { Reference, Symbol } from "../../../model/symbol.ts";
import type { Name } from "../ast.ts";
import { ClassSymbol } from "../bind/class-symbol.ts";
import { MemberSymbol } from "../bind/member-symbol.ts";
import type { Type } from "../bind/types.ts";
import type { Binding, Checked } from "../check/context.ts";
import { cursorAt } from "./cursor.ts";

export function referenceAt(checked: Checked, offset: number): Reference | undefined {
  // Between two tokens, a word wins over an operator, and otherwise the later one.
  const rank = (name: Name): number => (/\w/.test(name.text) ? 2 : 0) + (offset < name.end ? 1 : 0);
  let best: [Name, Binding] | undefined;
  for (const entry of checked.bindings) {
    const [name] = entry;
    if (name.end > name.start && touches(name, offset) && (!best || rank(name) > rank(best[0]))) best = entry;
  }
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
