import { getOrCreate } from "../../../base/collections.ts";
import { type Binary, chainOf, type Unary } from "../ast.ts";
import type { Code, Emitter } from "./emitter.ts";
import { expression } from "./expressions.ts";

/** The operators that came with Lua 5.3, each with its function in the bit libraries of older Luas. */
const NEWER: ReadonlyMap<string, string> = new Map([
  ["//", "floor_divide"],
  ["&", "band"],
  ["|", "bor"],
  ["<<", "lshift"],
  [">>", "rshift"],
  ["~", "bnot"],
]);

const LONGEST_RUN = 50;

function helperFor(em: Emitter, operator: string): string | undefined {
  const hint = em.target === "built-in" ? undefined : NEWER.get(operator);
  return hint && getOrCreate(em.helpers, operator, () => em.fresh(hint));
}

/** Each helper is the real operator where Lua has it. */
export function helperDefinitions(em: Emitter): Code {
  return [...em.helpers].flatMap(([operator, name]) => {
    const [parameters, real] = operator === "~" ? ["a", "~a"] : ["a, b", `a ${operator} b`];
    const older =
      operator === "//" ? "math.floor(a / b)" : `(bit32 or require("bit")).${NEWER.get(operator)}(${parameters})`;
    return [
      `local ${name} = (loadstring or load)("local ${parameters} = ... return ${real}")`,
      `${name} = ${name} or function(${parameters}) return ${older} end`,
    ];
  });
}

export function operation(em: Emitter, left: string, operator: string, right: string): string {
  const helper = helperFor(em, operator);
  return helper ? `${helper}(${left}, ${right})` : `${left} ${operator === "!=" ? "~=" : operator} ${right}`;
}

/** The two languages rank their operators alike, so no parentheses are added. */
export function binary(em: Emitter, node: Binary): string {
  const { first, links } = chainOf(node);
  let operands = [expression(em, first)];
  for (const { operator, right } of links) {
    const operand = em.mark(right) + expression(em, right);
    if (operator.text === "..") operands.push(operand);
    else operands = [operation(em, concatenation(operands), operator.text, operand)];
  }
  return concatenation(operands);
}

/** Lua nests a level for each `..`, and allows 200, so a long run is joined in groups. */
export function concatenation(operands: readonly string[]): string {
  if (operands.length <= LONGEST_RUN) return operands.join(" .. ");
  const groups = Array.from({ length: Math.ceil(operands.length / LONGEST_RUN) }, (_, index) =>
    operands.slice(index * LONGEST_RUN, (index + 1) * LONGEST_RUN),
  );
  return concatenation(groups.map((group) => `(${group.join(" .. ")})`));
}

export function unary(em: Emitter, { operator, operand }: Unary): string {
  const value = expression(em, operand);
  const helper = helperFor(em, operator);
  if (helper) return `${helper}(${value})`;
  return operator === "not" || value.startsWith("-") ? `${operator} ${value}` : operator + value;
}
