import type { Call, Signature } from "../../../api/symbol.ts";
import { type Call as CallNode, type Expression, lastWordOf } from "../ast.ts";
import { calleeOf, functionsCalled } from "../infer/calls.ts";
import { showSignature } from "../infer/describe.ts";
import type { Inference } from "../infer/inference.ts";
import { formsFor } from "../infer/signatures.ts";
import { pathTo } from "../walk.ts";
import { documentationOf } from "./documentation.ts";

export function callAt(inf: Inference, cursor: number): Call | undefined {
  const { source, body } = inf.home.node;
  // A call without parentheses ends at its last argument, and the cursor may be past a comma and spaces after that.
  const typed = source.text.slice(0, cursor);
  let offset = typed.trimEnd().length;
  const isAfterComma = typed[offset - 1] === ",";
  if (!isAfterComma && typed.slice(offset).includes("\n")) offset = cursor;
  const path = pathTo(body, isAfterComma ? offset - 1 : offset);

  // After `name ` there is no call yet, but one is about to be.
  const word = path.findLast(
    (node) => ["name", "member", "method", "super"].includes(node.kind) && node.end === offset,
  );
  const isCalled = path.some((node) => node.kind === "call" && node.callee === word);
  if (word && offset < cursor && !isCalled) {
    const callee = word as Expression;
    const signatures = signaturesOf(inf, {
      kind: "call",
      start: word.start,
      end: offset,
      callee,
      args: [],
      list: word,
      open: true,
    });
    if (signatures.length > 0) return { signatures, argument: 0 };
  }
  for (const node of path.toReversed()) {
    if (node.kind === "block") return undefined;
    if (node.kind !== "call" || !isInside(source.text, node, cursor, offset)) continue;
    const signatures = signaturesOf(inf, node);
    const passed = node.args.filter(
      ({ end }) => end <= cursor && /^[ \t]*[,\r\n]/.test(source.text.slice(end, cursor)),
    );
    if (signatures.length > 0) return { signatures, argument: passed.length };
  }
  return undefined;
}

function isInside(text: string, { list, open, args }: CallNode, cursor: number, offset: number): boolean {
  if (cursor <= list.start) return false;
  const isClosed = !open && (text[list.start] !== "(" || (text[list.end - 1] === ")" && args.at(-1)?.end !== list.end));
  return !isClosed || offset < list.end;
}

function signaturesOf(inf: Inference, call: CallNode): Signature[] {
  const callee = calleeOf(inf, inf.home, call);
  const name = lastWordOf(call.callee)?.text ?? (call.callee.kind === "super" ? "super" : "function");
  return functionsCalled(inf, inf.home, call).flatMap((type) => {
    const documentation = documentationOf(type) ?? documentationOf(callee);
    return formsFor(inf, inf.home, call, type).map((form) => ({
      ...showSignature(inf, name, form, callee.kind !== "class"),
      documentation,
    }));
  });
}
