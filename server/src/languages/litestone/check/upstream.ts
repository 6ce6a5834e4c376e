/** What SAGESharp, the game's compiler, rejects or gets wrong. */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { type Edit, insertion } from "../../../base/edit.ts";
import type { Span } from "../../../base/source.ts";
import type { Expression, FileNode, Subroutine } from "../ast.ts";
import { alwaysReturns, closingReturn } from "../bind/flow.ts";
import { diagnostic } from "../codes.ts";
import { type Code, walk } from "../walk.ts";

const LEAST_INTEGER = -(2 ** 31);
const NOT_ASCII = /[\u0080-\uffff]/;

/** Of the node itself, apart from those inside it. */
export function rejectionOf(node: Code, text: string): Diagnostic | undefined {
  switch (node.kind) {
    case "member":
    case "methodCall":
    case "index":
    case "builtin":
      return afterArray(node.object);
    case "return":
      if (node.value) return undefined;
      return rejected(node, "a 'return' with no value", "Return null", [
        insertion(node.start + "return".length, " null"),
      ]);
    case "lookup":
      if (node.object.kind === "array" || !node.args || node.key.kind !== "name") return afterArray(node.object);
      return rejected(node.key, "a call of '.$' with a bare name", "Add parentheses", enclosing(node.key));
    case "hostLookup":
      return diagnostic(node.key, "not-compilable", "The game's compiler does not take '::$' in any form.");
    case "do": {
      const lastSign = { start: node.end - 1, end: node.end };
      if (text[lastSign.start] !== ";") return undefined;
      return rejected(lastSign, "a ';' after 'do ... while (...)'", "Remove ';'", [{ span: lastSign, text: "" }]);
    }
    case "integer": {
      if (node.value !== LEAST_INTEGER) return undefined;
      const edit = { span: { start: node.start, end: node.end }, text: "(-2147483647 - 1)" };
      return rejected(node, "the least Integer as a literal", `Change to '${edit.text}'`, [edit]);
    }
    default:
      return undefined;
  }
}

function afterArray(object: Expression | undefined): Diagnostic | undefined {
  if (object?.kind !== "array") return undefined;
  return rejected(object, "an index or a member right after an array's ']'", "Add parentheses", enclosing(object));
}

function rejected(at: Span, what: string, title: string, edits: Edit[]): Diagnostic {
  const message = `The game's compiler does not take ${what}.`;
  return diagnostic(at, "not-compilable", { message, fixes: [{ title, edits }] });
}

function enclosing({ start, end }: Span): Edit[] {
  return [insertion(start, "("), insertion(end, ")")];
}

/** What compiles, with SAGESharp and with `build`, to bytecode that does something else. */
export function miscompiledIn({ body, source, start, end }: Subroutine): Diagnostic[] {
  const found: Diagnostic[] = [];
  const last = closingReturn(body);
  if (last?.value && !alwaysReturns(body)) {
    const message =
      "The bytecode ends with this 'return', so a call that does not reach it runs on into other code. End the subroutine with 'return null;'.";
    found.push(diagnostic(last, "miscompiled", message));
  }
  walk(NOT_ASCII.test(source.text.slice(start, end)) ? body : undefined, (node) => {
    if (node.kind === "string" && NOT_ASCII.test(node.value))
      found.push(diagnostic(node, "miscompiled", "In the bytecode, each character that is not ASCII becomes '?'."));
  });
  return found;
}

export function miscompiledComments({ source, comments }: FileNode): Diagnostic[] {
  const message = "The game's compiler takes '/*/' for a whole comment, and what follows for code. Write '/* /'.";
  return comments
    .filter(({ start }) => source.text.startsWith("/*/", start))
    .map(({ start }) => diagnostic({ start, end: start + 3 }, "miscompiled", message));
}
