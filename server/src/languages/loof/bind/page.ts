/** Finds what each name in a page stands for. */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import type { Word } from "../../../kit/lowering.ts";
import {
  type Assignment,
  counterOf,
  type Expression,
  type FunctionLabel,
  type Identifier,
  type Pointer,
  type Statement,
  targetsOf,
} from "../ast.ts";
import { diagnostic } from "../codes.ts";
import type { Page } from "../lower/page.ts";
import { includesBasics } from "../preprocess/context.ts";
import { CONSTANTS, isForeignWord, isFunctionName } from "../vocabulary/functions.ts";
import { expressionsOf, walk } from "../walk.ts";
import { DISCARD } from "../words.ts";
import { type Control, controlOf } from "./control.ts";
import {
  type BoundLink,
  type Callee,
  type LinkedPages,
  type Linking,
  linkPage,
  resolvePointer,
  withLimitedSuggestion,
} from "./links.ts";
import { type Scope, scopesOf, type Variable } from "./scopes.ts";

export type Binding =
  | { readonly kind: "variable"; readonly variable: Variable; readonly isWrite: boolean }
  | { readonly kind: "function"; readonly callee: Callee }
  | { readonly kind: "link"; readonly link: BoundLink }
  | { readonly kind: "constant"; readonly value: number | bigint };

export interface Bound {
  readonly page: Page;
  readonly control: Control;
  /** By the index of a statement. */
  readonly scopes: readonly Scope[];
  readonly links: readonly BoundLink[];
  readonly functions: ReadonlyMap<string, FunctionLabel>;
  /** Every name that stands for something, declarations included. */
  readonly bindings: ReadonlyMap<Word, Binding>;
  readonly diagnostics: readonly Diagnostic[];
}

interface Binder extends Linking {
  readonly scopes: readonly Scope[];
  readonly bindings: Map<Word, Binding>;
  /** The names that any scope of the page sets. */
  readonly assigned: Set<string>;
}

/** `host` is the page in which a REPL input of the debugger is evaluated. */
export function bindPage(project: LinkedPages, page: Page, host?: Bound): Bound {
  const control = controlOf(page);
  const scopes = scopesOf(page, control);
  const cx: Binder = { ...linkPage(project, page, host), scopes, bindings: new Map(), assigned: new Set() };
  const { links, functions, bindings } = cx;
  for (const [name, label] of functions)
    bindings.set(label.name, { kind: "function", callee: { path: cx.home, name } });
  for (const link of links) {
    for (const name of [link.node?.file, link.node?.alias]) if (name) bindings.set(name, { kind: "link", link });
  }
  for (const pass of [declare, bindReads]) {
    page.statements.forEach((statement, index) => {
      const scope = scopes[index];
      if (scope) pass(cx, statement, scope, index);
    });
  }
  return {
    page,
    control,
    scopes,
    links,
    functions,
    bindings,
    diagnostics: [...control.diagnostics, ...cx.diagnostics],
  };
}

export function variableOf({ bindings }: Bound, node: Expression | undefined): Variable | undefined {
  const binding = node?.kind === "name" ? bindings.get(node) : undefined;
  return binding?.kind === "variable" ? binding.variable : undefined;
}

export function calleeOf({ bindings }: Bound, node: Expression | undefined): Callee | undefined {
  const binding = node?.kind === "pointer" ? bindings.get(node.name) : undefined;
  return binding?.kind === "function" ? binding.callee : undefined;
}

/** Whether it works on a variable that has never been set. */
export function setsFreshly({ operator }: Assignment): boolean {
  return operator === "=" || operator === "default" || operator === "<<defaultsTo";
}

function declare(cx: Binder, statement: Statement, scope: Scope, index: number): void {
  const define = (name: string, declaration: Identifier): Variable => {
    let variable = scope.variables.get(name);
    variable ??= {
      name,
      scope,
      slot: scope.variables.size,
      declaration,
      index,
      isRead: false,
      hasDefault: false,
      settings: 0,
    };
    scope.variables.set(name, variable);
    cx.assigned.add(name);
    return variable;
  };
  const targets =
    statement.kind !== "assignment" ? targetsOf(statement) : setsFreshly(statement) ? [statement.target] : [];
  for (const target of targets) {
    if (target.kind === "name" && target.text !== DISCARD && target.text !== "") {
      const variable = define(target.text, target);
      if (statement.kind !== "assignment" || statement.operator === "=") variable.settings++;
      else variable.hasDefault = true;
      cx.bindings.set(target, { kind: "variable", variable, isWrite: true });
    } else if (statement.kind !== "assignment" && target.kind !== "name" && target.kind !== "missing") {
      const message = `'${statement.keyword.text}' sets a variable here, so this must be a name.`;
      cx.diagnostics.push(diagnostic(target, "assignment-target", message));
    }
  }
  if (statement.kind === "assignment") return;
  const [counter, first] = [counterOf(statement, cx.page.edition), statement.args[0]];
  if (counter !== undefined && counter !== DISCARD && first?.kind === "name") define(counter, first).isRead = true;
}

function bindReads(cx: Binder, statement: Statement, scope: Scope): void {
  const changed = statement.kind === "assignment" ? statement.target : undefined;
  const called = statement.kind === "call" || statement.kind === "try" ? statement.args[0] : undefined;
  for (const expression of expressionsOf(statement)) {
    walk(expression, (node) => {
      if (node.kind === "pointer") bindPointer(cx, node, scope);
      if (node.kind !== "name" || node.text === DISCARD || node.text === "" || cx.bindings.has(node)) return;
      const variable = scope.variables.get(node.text);
      const isReserved = (isFunctionName(node.text) || CONSTANTS.has(node.text)) && !isVariableWord(cx, node.text);
      if (variable && !isReserved) {
        variable.isRead = true;
        if (node === changed && statement.kind === "assignment" && statement.operator === "<<clone")
          variable.settings++;
        cx.bindings.set(node, { kind: "variable", variable, isWrite: node === changed });
      } else if (isReserved) {
        bindBuiltIn(cx, node, statement);
      } else if (statement.kind !== "unknown") {
        cx.diagnostics.push(unknownName(cx, node, scope, node === called));
      }
    });
  }
}

function isVariableWord({ page, assigned }: Binder, word: string): boolean {
  return isForeignWord(word, page.edition) && assigned.has(word);
}

function bindBuiltIn(cx: Binder, node: Identifier, statement: Statement): void {
  const value = CONSTANTS.get(node.text);
  if (value !== undefined && !(statement.kind === "assignment" && statement.target === node)) {
    cx.bindings.set(node, { kind: "constant", value });
  } else if (cx.assigned.has(node.text) || value !== undefined) {
    cx.diagnostics.push(
      diagnostic(node, "assignment-target", `'${node.text}' is built in, so it cannot be a variable.`),
    );
  } else {
    cx.diagnostics.push(
      diagnostic(node, "argument-count", `'${node.text}' is a function, and needs a value after it.`),
    );
  }
}

function bindPointer(cx: Binder, node: Pointer, scope: Scope): void {
  if (!node.link && !cx.functions.has(node.name.text) && scope.variables.has(node.name.text)) {
    const message = `This file has no function '${node.name.text}'. To call the variable's value, write 'call_'.`;
    return void cx.diagnostics.push(diagnostic(node.name, "unknown-function", message));
  }
  const { link, callee } = resolvePointer(cx, node);
  if (link && node.link) cx.bindings.set(node.link, { kind: "link", link });
  if (callee) cx.bindings.set(node.name, { kind: "function", callee });
}

function unknownName(cx: Binder, node: Identifier, scope: Scope, isCalled: boolean): Diagnostic {
  const name = node.text;
  if (isCalled && cx.functions.has(name) && !includesBasics(cx.page.expansion)) {
    return diagnostic(
      node,
      "needs-basics",
      `'call ${name}' is a form of Basics.LOOF. Write '$${name}', or include it.`,
    );
  }
  const unknown = `Nothing ${scope.isTopLevel ? "at the top level" : "in this function"} sets '${name}'.`;
  const message = cx.functions.has(name)
    ? `${unknown} The function is written '$${name}'.`
    : cx.scopes[0]?.variables.has(name)
      ? `${unknown} The top level has one, but a function sees only its own variables.`
      : withLimitedSuggestion(cx, unknown, name, scope.variables.keys());
  return diagnostic(node, "unknown-name", message);
}
