import { getOrCreate } from "../../../base/collections.ts";
import {
  type Block,
  type Declaration,
  type Expression,
  expressionOf,
  type Import,
  isConstruct,
  lastWordOf,
  leavesOf,
  type Name,
  type Node,
  only,
  type Statement,
} from "../ast.ts";
import { diagnostic } from "../codes.ts";
import { type Binder, matchesGlob } from "./binder.ts";
import type { Origin, Variable, Write } from "./bound.ts";
import { bindClauses, bindConstruct, bindExpression, contain } from "./expressions.ts";

export function bindBlock(b: Binder, block: Block): void {
  b.inScope(block, () => bindStatements(b, block.statements));
}

export function bindStatements(b: Binder, statements: readonly Statement[]): void {
  statements.forEach((statement, index) => {
    const before = statements[index - 1]?.kind;
    if (before === "return" || before === "break" || before === "continue") {
      b.file.diagnostics.push(diagnostic(statement, "unreachable", `This never runs: it follows a '${before}'.`));
    }
    if (statement.kind === "local" && statement.glob) {
      for (const name of statements.slice(index + 1).flatMap(namesAssignedBy)) {
        if (matchesGlob(statement.glob, name.text) && !b.find(name.text, true)) {
          b.declare(name, "local", statement.end, statement);
        }
      }
    }
    bindStatement(b, statement);
  });
}

function namesIn(targets: readonly Expression[]): Name[] {
  return targets.flatMap((target) => leavesOf(target).flatMap(({ leaf }) => (leaf.kind === "name" ? [leaf] : [])));
}

function decoratedBy(statement: Statement): Statement | undefined {
  if (statement.kind === "clauses") return statement.body.statements[0];
  const value = expressionOf(statement);
  return value?.kind === "if" && value.decorates ? value.branches[0]?.body.statements[0] : undefined;
}

/** The names that a statement assigns in the block that holds it. */
export function namesAssignedBy(statement: Statement): Name[] {
  const inner = decoratedBy(statement);
  if (inner) return inner.kind === "assignment" ? namesIn(inner.targets) : [];
  if (statement.kind === "assignment") return namesIn(statement.targets);
  if (statement.kind === "import") return statement.names.map(({ name }) => name);
  if (statement.kind === "update") return namesIn([statement.target]);
  const value = expressionOf(statement);
  return value?.kind === "class" && value.name?.kind === "name" ? [value.name] : [];
}

/** One construct alone is compiled in place; among other values it becomes a function. */
export function bindValues(b: Binder, values: readonly Expression[], collects: boolean): void {
  const value = only(values);
  if (value && isConstruct(value)) bindConstruct(b, value, collects);
  else for (const each of values) bindExpression(b, each);
}

export function bindStatement(b: Binder, statement: Statement): void {
  b.observe(statement);
  // The names that a decorated assignment makes outlive the decorator.
  if (decoratedBy(statement)) {
    for (const name of namesAssignedBy(statement)) b.ensure(name, "local", statement.start, statement);
  }
  switch (statement.kind) {
    case "values":
      return bindValues(b, statement.values, false);
    case "assignment":
      return bindAssignment(b, statement, statement.targets, statement.values);
    case "update": {
      const { target, value } = statement;
      if (target.kind === "name") b.read({ ...target });
      bindExpression(b, value);
      const isNew = target.kind === "name" && !b.find(target.text, true);
      bindTarget(b, target, { kind: "update", update: statement }, statement);
      const made = isNew && b.file.variableOf.get(target);
      if (made) b.file.shadowing.add(made);
      return;
    }
    case "return":
      getOrCreate(b.file.returns, b.place.owner, () => []).push(statement.values);
      return bindValues(b, statement.values, true);
    case "break":
    case "continue":
      return bindJump(b, statement.kind, statement);
    case "local":
    case "export":
      return bindDeclaration(b, statement);
    case "import":
      return bindImport(b, statement);
    case "clauses":
      return bindClauses(b, statement, () => b.within({ loop: statement }, () => bindBlock(b, statement.body)));
  }
}

/** The new locals of `at` are visible in the values only if those are one function or construct. */
export function bindAssignment(
  b: Binder,
  at: Node,
  targets: readonly Expression[],
  values: readonly Expression[],
): void {
  const value = only(values);
  const declareLocals = (): void => {
    if (at.kind === "assignment" && at.isLocal) for (const name of namesIn(targets)) b.declare(name, "local", at.start);
  };
  const isRecursive =
    value && (value.kind === "function" || isConstruct(value)) && targets.every(({ kind }) => kind !== "table");
  if (isRecursive) {
    declareLocals();
    for (const name of namesIn(targets)) b.ensure(name, "local", at.start, at);
  }
  const [first] = targets;
  if (value?.kind === "function" && first?.kind === "member") b.file.holders.set(value, { owner: first.object });
  const title = first && lastWordOf(first);
  if (value?.kind === "function" && title) b.file.titles.set(value, title);
  const early = b.file.declares.get(at)?.length ?? 0;
  const logged = b.readLog.length;
  if (at.kind === "assignment") bindValues(b, values, true);
  else for (const each of values) bindExpression(b, each);
  if (!isRecursive) declareLocals();
  targets.forEach((target, position) => bindTarget(b, target, { kind: "value", values, position }, at));
  if (at.kind === "assignment") for (const each of values) contain(b, each, at);
  for (const variable of b.file.declares.get(at)?.slice(early) ?? []) {
    if (b.readLog.includes(variable.name, logged)) b.file.shadowing.add(variable);
  }
}

/** With `fresh`, each name is a new variable of that role, as for parameters. */
export function bindTarget(b: Binder, target: Expression, origin: Origin, at: Node, fresh?: Variable["role"]): void {
  // Most targets are one name.
  if (target.kind === "name") bindName(b, target, "local", origin, at, fresh);
  else bindLeaves(b, target, origin, at, fresh);
}

function bindLeaves(b: Binder, target: Expression, origin: Origin, at: Node, fresh?: Variable["role"]): void {
  const leaves = leavesOf(target);
  for (const { leaf, path } of leaves) {
    if (leaf.kind !== "name") bindExpression(b, leaf);
    const key = path.at(-1);
    if (typeof key === "object") bindExpression(b, key);
  }
  bindOuterKeys(b, target);
  for (const { leaf, path } of leaves) {
    const part = path.reduce((of, key): Origin => ({ kind: "part", of, key }), origin);
    if (leaf.kind !== "name") b.writeField(leaf, part);
    else bindName(b, leaf, "pattern", part, fresh ? target : at, fresh);
  }
}

function bindName(
  b: Binder,
  name: Name,
  role: "local" | "pattern",
  origin: Origin,
  at: Node,
  fresh?: Variable["role"],
): void {
  if (name.text === "") return;
  const from = at.kind === "assignment" || at.kind === "update" ? at.end : name.end;
  const variable = fresh
    ? b.declare(name, fresh, 0, role === "pattern" ? at : undefined)
    : b.ensure(name, role, from, at);
  b.write(variable, name, origin);
}

/** The keys that lead to nested patterns, each once however many names lie below it. */
function bindOuterKeys(b: Binder, pattern: Expression): void {
  for (const item of pattern.kind === "table" ? pattern.items : []) {
    if (item.kind === "pair" && item.value.kind === "table") bindExpression(b, item.key);
    bindOuterKeys(b, item.kind === "pair" ? item.value : item);
  }
}

function bindJump(b: Binder, kind: "break" | "continue", at: Statement): void {
  const { loop } = b.place;
  if (typeof loop === "object") getOrCreate(b.file.jumps, loop, () => new Set()).add(kind);
  else if (loop) b.misplaced(at, `'${kind}' cannot leave an expression that is used as an argument or an operand.`);
  else b.misplaced(at, `'${kind}' needs a loop around it in the same function.`);
}

function bindDeclaration(b: Binder, statement: Declaration): void {
  const { kind, names, glob, then } = statement;
  if (kind === "export" && glob) b.place.scope.exports = glob;
  for (const name of names) {
    if (kind === "local") b.declare(name, "local", statement.end, statement);
    else b.export(name);
  }
  if (then) bindStatement(b, then);
}

function bindImport(b: Binder, statement: Import): void {
  const logged = b.readLog.length;
  bindExpression(b, statement.source);
  const textOf = ({ source }: Import): string => b.file.node.source.slice(source);
  for (const { name } of statement.names) {
    const visible = b.file.node.edition === "reference" ? undefined : b.find(name.text, true);
    // Importing the same thing again changes nothing.
    const differs = ({ origin }: Write): boolean =>
      origin.kind !== "import" || textOf(origin.from) !== textOf(statement);
    if (visible && visible.role !== "global" && visible.writes.some(differs)) {
      const message = `This import assigns the existing variable '${name.text}' instead of making a new one.`;
      b.file.diagnostics.push(diagnostic(name, "import-overwrite", message));
    }
    const variable = visible ?? b.declare(name, "import", statement.end, statement);
    if (!visible && b.readLog.includes(name.text, logged)) b.file.shadowing.add(variable);
    b.write(variable, name, { kind: "import", from: statement, name: name.text });
  }
}
