import type { Call, Signature } from "../../../api/symbol.ts";
import { argumentAt, isInArguments } from "../../../kit/c-like/cursor.ts";
import { findHostFunction } from "../bind/host-functions.ts";
import { type Code, nodesAt } from "../walk.ts";
import { accessedBy, bodyAt, calleesOf, type TypedBody } from "./bindings.ts";
import { builtinHeading, hostHeadings, routineHeading, summarized } from "./signatures.ts";
import { documentationOfEntity } from "./symbols.ts";
import type { FileView } from "./view.ts";

const MAX_SIGNATURES = 20;

export function callAt(file: FileView, cursorOffset: number): Call | undefined {
  const { text } = file.node.source;
  // An unclosed call ends at its last token, and the cursor may be past the spaces after that.
  const offset = text.slice(0, cursorOffset).trimEnd().length;
  const body = bodyAt(file, offset);
  if (!body) return undefined;
  for (const node of nodesAt([body.node.body], offset).toReversed()) {
    if (!("args" in node) || !node.args || !isInArguments(text, node.args, offset)) continue;
    const argument = argumentAt(text, node.args, offset);
    // The call is being typed, so a signature with more parameters may yet be meant.
    const needed = Math.max(node.args.items.length, argument > 0 ? argument + 1 : 0);
    const isTooShort = ({ parameters }: Signature): number => Number(parameters.length < needed);
    const signatures = signaturesOf(file, body, node).sort((a, b) => isTooShort(a) - isTooShort(b));
    if (signatures.length > 0) return { signatures, argument };
  }
  return undefined;
}

function signaturesOf(file: FileView, body: TypedBody, node: Code): Signature[] {
  const [, binding] = accessedBy(file, body, node) ?? [];
  switch (binding?.kind) {
    case "builtin":
      return [{ ...builtinHeading(binding.builtin), documentation: summarized(binding.builtin.summary) }];
    case "host": {
      const { documentation } = findHostFunction(file.hostView.namespaces, binding.namespace, binding.name) ?? {};
      return hostHeadings(file, binding.namespace, binding.name).map((heading) => ({ ...heading, documentation }));
    }
    default:
      return calleesOf(file, body, node)
        .slice(0, MAX_SIGNATURES)
        .map((callee) => ({
          ...routineHeading(file, callee, node.kind === "new" ? `new ${node.name.text}` : undefined),
          documentation: documentationOfEntity(file, callee),
        }));
  }
}
