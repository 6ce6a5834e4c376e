import {
  type Class,
  type Clause,
  type Construct,
  type Expression,
  type FunctionLiteral,
  type If,
  isConstruct,
  type Item,
  type Iteration,
  type Name,
  type Node,
  type Pair,
  type Statement,
  type Table,
} from "../ast.ts";
import { childrenOf } from "../walk.ts";
import type { Binder } from "./binder.ts";
import type { Container } from "./bound.ts";
import { bindAssignment, bindBlock, bindStatement, bindStatements, bindTarget, namesAssignedBy } from "./statements.ts";

export function bindExpression(b: Binder, node: Expression | undefined): void {
  if (!node) return;
  if (isConstruct(node)) return bindWrapped(b, node);
  switch (node.kind) {
    case "name":
      return b.read(node);
    case "vararg":
      if (!b.place.variadic) b.misplaced(node, "'...' can only be used in a function that has it as a parameter.");
      for (const construct of b.place.constructs) b.file.usesVararg.add(construct);
      return;
    case "subject":
      if (b.place.with) b.file.subjects.set(node, b.place.with);
      else b.misplaced(node, "Outside a 'with' block, this needs a value directly before it, with no space.");
      return;
    case "super":
      if (b.place.class) b.file.supers.set(node, b.place.class);
      return;
    case "function":
      return bindFunction(b, node);
    case "table":
      for (const item of node.items) {
        if (item.kind === "pair") bindPair(b, item, node);
        else bindContained(b, item, node);
      }
      return;
    case "string":
    case "number":
    case "constant":
      return;
    case "member":
    case "method":
      b.file.accesses.push(node);
      return bindExpression(b, node.object);
    case "call":
      b.file.calls.push(node);
      bindExpression(b, node.callee);
      for (const argument of node.args) bindContained(b, argument, node);
      return;
    default:
      for (const part of childrenOf(node)) bindExpression(b, part as Expression);
  }
}

/** Here it is a function that is called at once, so a class's name does not outlive it. */
function bindWrapped(b: Binder, node: Construct): void {
  b.within({ loop: b.place.loop && "wrapped" }, () => b.inScope(node, () => bindConstruct(b, node, true)));
}

/** Notes what holds a function, or something that may have a function in it. */
export function contain(b: Binder, node: Item, container: Container): void {
  const { kind } = node.kind === "pair" ? node.value : node;
  if (kind === "function" || kind === "table" || kind === "call") b.file.containers.set(node, container);
}

function bindContained(b: Binder, node: Expression, container: Container): void {
  contain(b, node, container);
  bindExpression(b, node);
}

function bindPair(b: Binder, pair: Pair, owner: Table | Class): void {
  const { key, value } = pair;
  if (owner.kind === "class") b.observe(pair);
  contain(b, pair, owner);
  if (value.kind === "function") {
    b.file.holders.set(value, { owner, pair });
    if (key.kind === "string") b.file.titles.set(value, { start: key.start, end: key.end, text: key.value });
  }
  bindExpression(b, pair.key);
  bindContained(b, pair.value, pair);
}

function bindSelf(b: Binder, self: Name, owner: FunctionLiteral | Class): void {
  b.write(b.declare(self, "parameter", 0), self, { kind: "self", owner });
}

function bindFunction(b: Binder, node: FunctionLiteral): void {
  for (const name of node.using ?? []) b.read(name);
  const bind = (): void => {
    if (node.self) bindSelf(b, node.self, node);
    // A default sees every plain parameter, and the names in the patterns before it.
    for (const parameter of node.parameters) {
      const { target } = parameter;
      const name: Name | undefined =
        target.kind === "member" ? { kind: "name", ...target.name } : target.kind === "name" ? target : undefined;
      if (!name) continue;
      const variable = b.declare(name, "parameter", 0);
      b.write(variable, name, { kind: "parameter", owner: node, parameter });
      b.file.parameters.set(parameter, variable);
    }
    for (const parameter of node.parameters) {
      bindExpression(b, parameter.initial);
      const origin = { kind: "parameter", owner: node, parameter } as const;
      if (parameter.target.kind !== "name") bindTarget(b, parameter.target, origin, parameter, "parameter");
    }
    b.observe(node);
    bindStatements(b, node.body.statements);
  };
  const using = node.using && new Set(node.using.map(({ text }) => text));
  b.within({ owner: node, variadic: node.variadic, constructs: [], loop: undefined }, () =>
    b.inScope(node, bind, using),
  );
}

/** `collects` tells whether a loop's values are used. */
export function bindConstruct(b: Binder, node: Construct, collects: boolean): void {
  if (node.kind === "loop" && collects) b.file.collecting.push(node);
  b.within({ constructs: [...b.place.constructs, node] }, () => {
    switch (node.kind) {
      case "if":
        return bindBranches(b, node, 0);
      case "switch":
        bindExpression(b, node.subject);
        b.observe(node);
        for (const { values, body } of node.cases) {
          for (const value of values) bindExpression(b, value);
          bindBlock(b, body);
        }
        return node.otherwise && bindBlock(b, node.otherwise);
      case "with":
        return b.inScope(node, () => {
          bindAssignment(b, node, node.target ? [node.target, ...node.others] : [], node.values);
          b.within({ with: node }, () => bindStatements(b, node.body.statements));
        });
      case "do":
        return bindBlock(b, node.body);
      case "loop":
        return b.inScope(node, () => {
          if (node.head.kind === "while") bindExpression(b, node.head.condition);
          else bindIteration(b, node.head);
          b.observe(node);
          b.within({ loop: node }, () => bindBlock(b, node.body));
        });
      case "comprehension":
        return bindClauses(b, node, () => node.values.forEach((value) => bindExpression(b, value)));
      case "class":
        return bindClass(b, node);
    }
  });
}

/** A name that a condition assigns is visible in the branches after it too. */
function bindBranches(b: Binder, node: If, first: number): void {
  for (const [index, { target, condition, body }] of node.branches.entries()) {
    if (index < first) continue;
    b.observe(body);
    if (target) {
      return b.inScope({ start: target.start, end: node.end }, () => {
        bindAssignment(b, target, [target], [condition]);
        bindBlock(b, body);
        bindBranches(b, node, index + 1);
      });
    }
    bindExpression(b, condition);
    bindBlock(b, body);
  }
  if (node.otherwise) bindBlock(b, node.otherwise);
}

function bindIteration(b: Binder, head: Iteration): void {
  for (const part of childrenOf(head).slice(head.targets.length)) bindExpression(b, part as Expression);
  head.targets.forEach((target, position) => bindTarget(b, target, { kind: "loop", head, position }, head, "loop"));
}

export function bindClauses(b: Binder, node: Node & { readonly clauses: readonly Clause[] }, inside: () => void): void {
  b.inScope(node, () => {
    for (const clause of node.clauses) {
      if (clause.kind === "when") bindExpression(b, clause.condition);
      else bindIteration(b, clause);
    }
    if (node.kind === "comprehension") b.observe(node);
    inside();
  });
}

function bindClass(b: Binder, node: Class): void {
  b.file.classes.push(node);
  if (node.name) bindTarget(b, node.name, { kind: "value", values: [node], position: 0 }, node.name);
  bindExpression(b, node.parent);
  const statements = node.lines.filter((line): line is Statement => line.kind !== "pair");
  b.inScope(node, () => {
    // Methods see the locals of the body wherever those stand.
    for (const statement of statements) {
      for (const name of statement.kind === "local" ? statement.names : []) b.declare(name, "local", node.start, node);
    }
    for (const name of statements.flatMap(namesAssignedBy)) b.ensure(name, "local", node.start, node);
    const inClass = (pair: Pair | undefined, bind: () => void): void =>
      b.within({ class: { owner: node, pair }, loop: undefined }, bind);
    for (const line of node.lines) {
      if (line.kind === "pair" && !line.isStatic) inClass(line, () => bindPair(b, line, node));
    }
    b.inScope(node, () => {
      bindSelf(
        b,
        { kind: "name", start: node.start, end: node.start + "class".length, text: "self", implied: true },
        node,
      );
      for (const line of node.lines) {
        if (line.kind === "pair") {
          if (line.isStatic) inClass(line, () => bindPair(b, line, node));
        } else if (line.kind !== "local") {
          inClass(undefined, () => bindStatement(b, line));
        }
      }
    });
  });
}
