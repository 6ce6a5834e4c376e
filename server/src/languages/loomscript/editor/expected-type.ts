import type { Symbol } from "../../../api/symbol.ts";
import { argumentAt, isInArguments } from "../../../kit/c-like/cursor.ts";
import { ClassSymbol } from "../bind/class-symbol.ts";
import { LocalSymbol } from "../bind/local-symbol.ts";
import { MemberSymbol } from "../bind/member-symbol.ts";
import { fits, holdsListeners, is, isDynamic, type Type } from "../bind/types.ts";
import type { Checked } from "../check/context.ts";
import type { Cursor } from "../check/cursor.ts";
import { signatureOf } from "./calls.ts";

/** Tells which symbols give what the code around the cursor needs, if it needs anything in particular. */
export function fitting(checked: Checked, cursor: Cursor, offset: number): ((symbol: Symbol) => boolean) | undefined {
  const wanted = expectedType(checked, cursor, offset);
  if (wanted?.kind !== "instance" || isDynamic(wanted)) return undefined;
  const wantsFunction = is(wanted, "Function") || holdsListeners(wanted);
  const isNew = cursor.nodes.at(-1)?.kind === "new";
  return (symbol) => {
    if (symbol instanceof ClassSymbol)
      return isNew ? symbol.isSubtypeOf(wanted.class) : symbol === wanted.class && symbol.kind === "enum";
    if (!(symbol instanceof LocalSymbol || symbol instanceof MemberSymbol)) return false;
    const { type } = symbol;
    const given = type.kind === "instance" && type.signature && !wantsFunction ? type.signature.result : type;
    return !isDynamic(given) && fits(given, wanted);
  };
}

function expectedType(checked: Checked, { nodes, member }: Cursor, offset: number): Type | undefined {
  const { text } = checked.node.source;
  for (const node of nodes.toReversed()) {
    switch (node.kind) {
      case "name":
      case "member":
      case "invalid":
        continue;
      case "call":
      case "new":
        if (!node.args || !isInArguments(text, node.args, offset)) continue;
        return signatureOf(checked, node, member)?.parameters.filter((parameter) => parameter.node.kind !== "rest")[
          argumentAt(text, node.args, offset)
        ]?.type;
      case "variables": {
        const variable = node.variables.findLast(({ name }) => name.end < offset);
        const local = variable?.type && checked.bindings.get(variable.name);
        return local instanceof LocalSymbol ? local.type : undefined;
      }
      case "assignment":
        return offset >= node.operator.end ? checked.types.get(node.target) : undefined;
      case "binary":
        return offset >= node.operator.end && /^[=!<>*/%-]/.test(node.operator.text)
          ? checked.types.get(node.left)
          : undefined;
      case "return": {
        const closure = nodes.findLast((outer) => outer.kind === "closure");
        return (closure ? checked.file.signatureOf(closure.function) : member?.signature)?.result;
      }
      case "if":
      case "while":
      case "doWhile":
        return offset <= node.condition.end ? checked.core("Boolean") : undefined;
      default:
        return undefined;
    }
  }
  return member?.node.kind === "field" && member.node.type ? member.type : undefined;
}
