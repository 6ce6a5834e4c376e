import { touches } from "../../base/source.ts";
import type { Binary, Expression, FileNode, FunctionNode, MemberDeclaration, Statement } from "./ast.ts";

export type Code = Statement | Expression;

function present(...nodes: (Code | undefined)[]): Code[] {
  return nodes.filter((node) => node !== undefined);
}

export function codeOfFunction({ parameters, body }: FunctionNode): Code[] {
  return present(...parameters.map((parameter) => parameter.value), body);
}

export function codeOfMember(member: MemberDeclaration): Code[] {
  if (member.kind === "enumMember") return [];
  return member.kind === "field" ? present(member.value) : codeOfFunction(member.function);
}

/** In source order. */
export function childrenOf(node: Code): readonly Code[] {
  switch (node.kind) {
    case "block":
      return node.statements;
    case "variables":
      return node.variables.flatMap((variable) => variable.value ?? []);
    case "expression":
      return [node.expression];
    case "if":
    case "conditional":
      return present(node.condition, node.then, node.otherwise);
    case "for":
      return present(node.initializer, node.condition, node.step, node.body);
    case "forIn":
      return [node.target, node.collection, node.body];
    case "while":
      return [node.condition, node.body];
    case "doWhile":
      return [node.body, node.condition];
    case "switch":
      return [node.subject, ...node.cases.flatMap(({ value, statements }) => [...present(value), ...statements])];
    case "try":
      return present(node.body, ...node.catches.map((clause) => clause.body), node.finalizer);
    case "return":
    case "throw":
    case "yield":
      return present(node.value);
    case "member":
      return [node.object];
    case "index":
      return [node.object, node.index];
    case "call":
      return [node.callee, ...node.args.items];
    case "new":
      return [...(node.args?.items ?? []), ...present(node.contents)];
    case "closure":
      return codeOfFunction(node.function);
    case "unary":
    case "update":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "typeTest":
      return [node.value, node.type];
    case "assignment":
      return [node.target, node.value];
    case "vector":
      return node.items;
    case "dictionary":
      return node.pairs.flat();
    case "generic":
      return [node.base];
    case "invalid":
      return node.parts;
    case "break":
    case "continue":
    case "name":
    case "literal":
    case "this":
    case "super":
      return [];
  }
}

/** The nodes of one function: closures are among them, but not what is inside closures. */
export function ownNodes(roots: readonly Code[]): Code[] {
  const nodes = [...roots];
  for (const node of nodes) if (node.kind !== "closure") for (const inner of childrenOf(node)) nodes.push(inner);
  return nodes;
}

/** All the code of a file, closures' included. */
export function allCode({ types }: FileNode): Code[] {
  const nodes = types.flatMap(({ members }) => members.flatMap(codeOfMember));
  for (const node of nodes) for (const inner of childrenOf(node)) nodes.push(inner);
  return nodes;
}

/** `a + b - c` nests to the left. Gives its operations innermost first, so that a loop can take a long one. */
export function leftChain(outermost: Binary): [Binary, ...Binary[]] {
  const outer: Binary[] = [];
  let innermost = outermost;
  for (; innermost.left.kind === "binary"; innermost = innermost.left) outer.push(innermost);
  return [innermost, ...outer.reverse()];
}

/** The nodes around an offset, outermost first. */
export function nodesAt(roots: readonly Code[], offset: number): Code[] {
  const path: Code[] = [];
  for (let level = roots; ;) {
    const node = level.findLast((candidate) => touches(candidate, offset));
    if (!node) return path;
    path.push(node);
    level = childrenOf(node);
  }
}
