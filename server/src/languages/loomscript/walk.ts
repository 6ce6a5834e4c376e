import { walker } from "../../kit/walk.ts";
import type { Binary, Expression, FunctionNode, MemberDeclaration, Statement } from "./ast.ts";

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

function eachChild(node: Code, visit: (child: Code | undefined) => void): void {
  switch (node.kind) {
    case "block":
      return node.statements.forEach(visit);
    case "variables":
      return node.variables.forEach(({ value }) => visit(value));
    case "expression":
      return visit(node.expression);
    case "if":
    case "conditional":
      return [node.condition, node.then, node.otherwise].forEach(visit);
    case "for":
      return [node.initializer, node.condition, node.step, node.body].forEach(visit);
    case "forIn":
      return [node.target, node.collection, node.body].forEach(visit);
    case "while":
      return [node.condition, node.body].forEach(visit);
    case "doWhile":
      return [node.body, node.condition].forEach(visit);
    case "switch":
      visit(node.subject);
      return node.cases.forEach(({ value, statements }) => [value, ...statements].forEach(visit));
    case "try":
      return [node.body, ...node.catches.map((clause) => clause.body), node.finalizer].forEach(visit);
    case "return":
    case "throw":
    case "yield":
      return visit(node.value);
    case "member":
      return visit(node.object);
    case "index":
      visit(node.object);
      return visit(node.index);
    case "call":
      visit(node.callee);
      return node.args.items.forEach(visit);
    case "new":
      node.args?.items.forEach(visit);
      return visit(node.contents);
    case "closure":
      return codeOfFunction(node.function).forEach(visit);
    case "unary":
    case "update":
      return visit(node.operand);
    case "binary":
      visit(node.left);
      return visit(node.right);
    case "typeTest":
      visit(node.value);
      return visit(node.type);
    case "assignment":
      visit(node.target);
      return visit(node.value);
    case "vector":
      return node.items.forEach(visit);
    case "dictionary":
      return node.pairs.forEach((pair) => pair.forEach(visit));
    case "generic":
      return visit(node.base);
    case "invalid":
      return node.parts.forEach(visit);
    case "break":
    case "continue":
    case "name":
    case "literal":
    case "this":
    case "super":
      return;
  }
}

export const { allNodes, childrenOf, nodesAt } = walker<Code>(eachChild);

/** The nodes of one function: closures are among them, but not what is inside closures. */
export const { allNodes: ownNodes } = walker<Code>((node, visit) => {
  if (node.kind !== "closure") eachChild(node, visit);
});

/** `a + b - c` nests to the left. Gives its operations innermost first, so that a loop can take a long one. */
export function leftChain(outermost: Binary): [Binary, ...Binary[]] {
  const outer: Binary[] = [];
  let innermost = outermost;
  for (; innermost.left.kind === "binary"; innermost = innermost.left) outer.push(innermost);
  return [innermost, ...outer.reverse()];
}
