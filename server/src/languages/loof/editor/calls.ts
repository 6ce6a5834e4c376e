import type { Call } from "../../../api/symbol.ts";
import type { Span } from "../../../base/source.ts";
import { isInComment } from "../../../kit/c-like/cursor.ts";
import { type Command, stringOf, ungrouped } from "../ast.ts";
import { calleeOf } from "../bind/page.ts";
import { FUNCTIONS } from "../vocabulary/functions.ts";
import { MODULES_BY_NAME } from "../vocabulary/modules.ts";
import { expressionsAt } from "../walk.ts";
import { commandSignatures, evaluatorSignature, messageSignature } from "./built-ins.ts";
import { functionSignature } from "./symbols.ts";
import { cursorAt, type View } from "./view.ts";

export function callAt(view: View, typedOffset: number): Call | undefined {
  if (isInComment(view.scanned, typedOffset)) return undefined;
  const { statement, offset } = cursorAt(view, typedOffset);
  if (!statement) return undefined;
  const { text } = view.page.expansion;
  const argumentAmong = (items: readonly Span[]): number =>
    items.filter(({ end }, index) => text.slice(end, Math.min(offset, items[index + 1]?.start ?? offset)).includes(","))
      .length;

  for (const node of expressionsAt(statement, offset).toReversed()) {
    if (node.kind !== "apply" || node.name === "-" || node.name === "!!" || !FUNCTIONS[node.name].inputs) continue;
    const table = ungrouped(node.operand);
    if (table.kind !== "table" || offset <= table.start || (offset >= table.end && text[table.end - 1] === "}"))
      continue;
    return {
      signatures: [evaluatorSignature(view, node.name)],
      argument: argumentAmong(table.entries.map(({ value }) => value)),
    };
  }
  if (statement.kind === "assignment" || statement.kind === "unknown" || offset < statement.keyword.end)
    return undefined;
  const argument = argumentAmong(statement.args);
  const isSpaced = /\s/.test(view.source.text.charAt(typedOffset - 1));
  const own = ownCall(view, statement, argument, offset, isSpaced);
  if (own || statement.keyword.text !== statement.kind) return own;
  const signatures = commandSignatures(view, statement.kind).filter(({ parameters }) => parameters.length > 0);
  const needed = Math.max(argument + 1, statement.args.length);
  signatures.sort((a, b) => Number(a.parameters.length < needed) - Number(b.parameters.length < needed));
  return signatures.length > 0 ? { signatures, argument } : undefined;
}

/** The signature of the function or the message, once the cursor is past its name. */
function ownCall(
  view: View,
  { kind, args }: Command,
  argument: number,
  offset: number,
  isSpaced: boolean,
): Call | undefined {
  const [first, second] = args;
  if (kind === "callOutside") {
    const [module, name = ""] = [MODULES_BY_NAME.get(stringOf(first) ?? ""), stringOf(second)];
    const message = module?.messages.get(name);
    return module && message && argument > 1
      ? { signatures: [messageSignature(view, module, name, message)], argument: argument - 2 }
      : undefined;
  }
  const callee = kind === "call" || kind === "try" ? calleeOf(view.bound, first) : undefined;
  if (!callee || !first) return undefined;
  // After `:name` the comma may be left out.
  const lacksComma = !view.page.expansion.text.slice(first.end, second?.start ?? offset).includes(",");
  const isPastName = offset > first.end || (offset === first.end && isSpaced);
  const index = argument + (lacksComma && isPastName ? 1 : 0) - (kind === "try" ? 2 : 1);
  return index < 0 ? undefined : { signatures: [functionSignature(view.project, callee)], argument: index };
}
