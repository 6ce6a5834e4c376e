/** What a function asks of a call. It has no list of parameters, but only a first statement that pops them. */
import type { TestItem } from "../../../api/testing.ts";
import { getOrCreate } from "../../../base/collections.ts";
import { testFunctions } from "../../../kit/test-functions.ts";
import { type Command, type Expression, type FunctionLabel, isConditional, type Statement, ungrouped } from "../ast.ts";
import type { Page } from "../lower/page.ts";
import { locate } from "../preprocess/expand.ts";
import { expressionsOf, walk } from "../walk.ts";
import { type Bound, setsFreshly, variableOf } from "./page.ts";
import type { Scope, Variable } from "./scopes.ts";

/** The statement with which a function takes its arguments. */
export function headingOf({ statements }: Page, { index }: FunctionLabel): Command | undefined {
  const first = statements[statements[index]?.kind === "setPassedErrors" ? index + 1 : index];
  return first?.kind === "pop" || first?.kind === "popImmutable" ? first : undefined;
}

/** Plain data, so that it can be compared. */
export interface Arity {
  readonly name: string;
  /** The names up to the last that it reads without allowing for null. */
  readonly required: readonly string[];
  /** Absent if it reads the whole table, or goes on to pop more. */
  readonly most: number | undefined;
  /** Whether it fails if nothing at all is passed. */
  readonly pops: boolean;
}

export function aritiesOf(bound: Bound): Arity[] {
  const allowing = new Map<Scope, Set<Variable | undefined>>();
  return [...bound.functions].flatMap(([name, label]) => {
    const [heading, scope] = [headingOf(bound.page, label), bound.scopes[label.index]];
    if (!scope || heading?.isBroken) return [];
    const popsLater = (): boolean => scope.indexes.some((index) => isBarePop(bound.page.statements, index));
    if (!heading) return popsLater() ? [] : { name, required: [], most: 0, pops: false };
    const optional = getOrCreate(allowing, scope, () => allowingForNull(bound, scope));
    const [whole, ...variables] = heading.args.map((argument) => variableOf(bound, argument));
    const count = whole?.isRead
      ? 0
      : variables.findLastIndex((variable) => variable?.isRead && !optional.has(variable)) + 1;
    const required = variables.slice(0, count).map((variable) => variable?.name ?? "_");
    const isOpen = whole?.isRead === true || variables.length === 0;
    return { name, required, most: isOpen ? undefined : variables.length, pops: heading.kind === "pop" };
  });
}

/** One that does not take the result of the statement ahead of it. */
function isBarePop(statements: readonly Statement[], index: number): boolean {
  const [previous, { kind } = {}] = [statements[index - 1], statements[index]];
  return (kind === "pop" || kind === "popImmutable") && !/^(call|try|callOutside)$/.test(previous?.kind ?? "");
}

/** The variables that are given another value, or are tested as they stand: `default A = 1`, `if A`, `A == null`, `typeOf A`. */
function allowingForNull(bound: Bound, { indexes }: Scope): Set<Variable | undefined> {
  const found = new Set<Variable | undefined>();
  const add = (node: Expression | undefined): void => void found.add(variableOf(bound, node && ungrouped(node)));
  for (const index of indexes) {
    const statement = bound.page.statements[index];
    if (!statement) continue;
    if (statement.kind === "assignment") {
      if (setsFreshly(statement)) add(statement.target);
    } else if (statement.kind === "if" || isConditional(statement)) add(statement.args[0]);
    for (const expression of expressionsOf(statement)) {
      walk(expression, (node) => {
        if (node.kind === "apply" && /^(typeOf|not|!!|toBool|is[A-Z]\w*)$/.test(node.name)) add(node.operand);
        if (node.kind !== "chain" || !node.links.some(({ operator }) => /^([=!]==?|or|and)$/.test(operator.text)))
          return;
        for (const operand of [node.first, ...node.links.map(({ right }) => right)]) add(operand);
      });
    }
  }
  return found;
}

/** With the places at which they were typed, which must be in the page's own file. */
export function testsIn({ page, functions }: Bound): TestItem[] {
  const names = [...functions.values()].flatMap((label) => {
    const { source, span } = locate(page.expansion, label.name);
    return source.path === page.path && !headingOf(page, label) ? { ...span, text: label.name.text } : [];
  });
  return testFunctions(names);
}
