import { type Span, touches } from "../../../model/source.ts";
import type { Reference, Symbol } from "../../../model/symbol.ts";
import { type Command, type Expression, type Statement, stringOf } from "../ast.ts";
import { keysOf, type Type, UNKNOWN } from "../infer/types.ts";
import { locate } from "../preprocess/expand.ts";
import { quoted } from "../preprocess/strings.ts";
import { MODULES_BY_NAME } from "../vocabulary/modules.ts";
import { ASSIGNMENTS, COMMANDS } from "../vocabulary/statements.ts";
import { nodesAt } from "../walk.ts";
import { formAt, macroAt } from "./macros.ts";
import {
  builtInSymbol,
  commandSignatures,
  evaluatorSymbol,
  fileSymbol,
  keySymbol,
  messageSymbol,
  moduleSymbol,
  symbolOf,
  symbolWith,
} from "./symbols.ts";
import { cursorAt, type Occurrence, typedSpan, type View } from "./view.ts";

export function referenceAt(view: View, offset: number): Reference | undefined {
  const typed = view.occurrences().filter(({ span, isTyped }) => isTyped && touches(span, offset));
  const inside = typed.find(({ span }) => offset < span.end);
  if (inside) return referenceOf(view, inside);
  const other = macroAt(view, offset) ?? formAt(view, offset) ?? includeAt(view, offset);
  return other ?? (typed[0] ? referenceOf(view, typed[0]) : wordAt(view, offset));
}

function referenceOf(view: View, { span, name, binding }: Occurrence): Reference {
  const type = (): Type | undefined => view.guessed().types.get(name as Expression);
  return { span, symbol: symbolOf(view, name.text, binding, type) };
}

function includeAt({ project, page, source }: View, offset: number): Reference | undefined {
  const found = page.expansion.inclusions.find((each) => each.source === source && touches(each.name, offset));
  return found && { span: found.name, symbol: fileSymbol(project, found.name.text, found.path) };
}

/** A built-in word, or a string that names something. */
function wordAt(view: View, typedOffset: number): Reference | undefined {
  const isAtEnd = !/[\w"]/.test(view.source.text.charAt(typedOffset));
  const { statement, offset } = cursorAt(view, isAtEnd ? typedOffset : typedOffset + 1);
  const found = statement && symbolIn(view, statement, offset - 1);
  const span = found && typedSpan(view, found.at);
  return found && span && touches(span, typedOffset) ? { span, symbol: found.symbol } : undefined;
}

interface Found {
  readonly at: Span;
  readonly symbol: Symbol;
}

function symbolIn(view: View, statement: Statement, offset: number): Found | undefined {
  const { keyword, kind } = statement;
  const holds = ({ start, end }: Span): boolean => start <= offset && offset < end;
  if (holds(keyword) && kind === "assignment") {
    return {
      at: keyword,
      symbol: builtInSymbol(keyword.text, "operator", keyword.text, ASSIGNMENTS[statement.operator].summary),
    };
  }
  if (holds(keyword) && kind !== "assignment" && kind !== "unknown") {
    const forms = commandSignatures(view, kind).map(({ label }) => label);
    return { at: keyword, symbol: builtInSymbol(kind, "operator", forms.join("\n"), COMMANDS[kind].summary) };
  }

  const nodes = nodesAt(statement, offset).filter(holds);
  const [node, parent] = [nodes.at(-1), nodes.at(-2)];
  if (node?.kind === "apply" && node.name !== "-" && node.name !== "!!" && holds(node.keyword)) {
    return { at: node.keyword, symbol: evaluatorSymbol(view, node.name) };
  }
  if (node?.kind === "table") {
    const key = node.entries.find((entry) => entry.key && holds(entry.key))?.key;
    return key && keyOf(view, node, key.text, key);
  }
  const text = node?.kind === "literal" ? stringOf(node) : undefined;
  if (!node || text === undefined) return undefined;
  if (parent?.kind === "index" && parent.index === node) return keyOf(view, parent.object, text, node);
  const symbol = !parent && statement.kind !== "assignment" ? namedBy(view, statement, node, text) : undefined;
  return symbol && { at: node, symbol };
}

function keyOf(view: View, table: Expression, name: string, at: Span): Found | undefined {
  const key = keysOf((view.guessed().types.get(table) ?? UNKNOWN).shapes).get(name);
  return key && { at, symbol: keySymbol(view, name, key) };
}

function namedBy(view: View, statement: Command, node: Expression, text: string): Symbol | undefined {
  const { kind, args } = statement;
  if (kind === "callOutside") {
    const module = MODULES_BY_NAME.get(stringOf(args[0]) ?? "");
    const message = node === args[1] ? module?.messages.get(text) : undefined;
    return module && (node === args[0] ? moduleSymbol(module) : message && messageSymbol(view, module, text, message));
  }
  if (node !== args.at(-1) || (kind !== "label" && kind !== "skipTo" && kind !== "skipToIf")) return undefined;
  const { statements, expansion } = view.page;
  const label =
    kind === "label" ? statement : statements[view.bound.control.jumps.get(statements.indexOf(statement)) ?? -1];
  const name = label?.kind === "label" ? label.args[0] : undefined;
  return (
    name &&
    symbolWith(text, "constant", {
      describe: () => `label ${quoted(text)}`,
      declarations: () => [locate(expansion, name)],
    })
  );
}
