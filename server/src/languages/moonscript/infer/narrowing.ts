/** What a test of `type(x)` tells of `x` in the code that it guards. This is the one place where order counts. */
import { getOrCreate, partitionPoint } from "../../../base/collections.ts";
import { Derived } from "../../../kit/derived.ts";
import { chainOf, type Expression, expressionOf, type Name, type Node, only, type Statement } from "../ast.ts";
import type { BoundFile, Variable } from "../bind/bound.ts";
import { calledName, callsNamed, soleOriginOf, valueOf } from "../bind/values.ts";
import { pathTo } from "../walk.ts";
import type { Inference } from "./inference.ts";
import { BOOLEAN, NIL, NUMBER, optionsOf, type SingleType, STRING, type Type, UNKNOWN } from "./types.ts";

/** From `at` on, the variable's type is one of the names, or with `holds` false none of them. */
interface Test {
  readonly at: number;
  readonly names: readonly string[];
  readonly holds: boolean;
}

const PRIMITIVES = [NIL, BOOLEAN, NUMBER, STRING];
const MAX_NESTING = 20;
/** Each use looks at this many statements ahead of it, in each block around it. */
const MAX_STATEMENTS = 200;
const MAX_USES = 200;
const tested = new Derived<BoundFile, Set<string | undefined>>();

function variableIn(file: BoundFile, node: Expression | undefined): Variable | undefined {
  return node?.kind === "name" ? file.variableOf.get(node) : undefined;
}

/** What Lua's `type` gives. Undefined where that is not known. */
function luaTypeOf(type: SingleType): string | undefined {
  if (type.kind === "opaque") return /^(table|function|thread|userdata)$/.exec(type.name)?.[0];
  if (type.kind === "unknown" || type.kind === "shape") return undefined;
  return type.kind === "function" || PRIMITIVES.includes(type) ? type.kind : "table";
}

/** Whether the file asks for the `type` of a variable of that name. */
export function isTested(file: BoundFile, { text }: Name): boolean {
  return (tested.get(file) ?? getOrCreate(tested, file, () => testedNamesIn(file))).has(text);
}

function testedNamesIn(file: BoundFile): Set<string | undefined> {
  return new Set(callsNamed(file, "type").map(({ args }) => variableIn(file, args[0])?.name));
}

export function narrowed(inf: Inference, file: BoundFile, use: Name, variable: Variable, whole: Type): Type {
  if (!isTested(file, use) || variable.reads.length + variable.writes.length > MAX_USES) return whole;
  // A loop or a closure may assign it after the test, wherever that assignment stands.
  if (!inf.guessing && variable.writes.length > 1) return whole;
  const tests = new TestFinder(file, variable)
    .around(use)
    .filter(({ at }) => !variable.writes.some(({ target }) => at < target.start && target.start < use.start));
  return tests.reduce((type, test) => applied(inf, type, test), whole);
}

function applied(inf: Inference, type: Type, { names, holds }: Test): Type {
  const options = optionsOf(type);
  if (!holds) return inf.union(options.filter((option) => !names.includes(luaTypeOf(option) ?? "")));
  return inf.union(
    names.map((name) => {
      const fitting = options.filter((option) =>
        option.kind === "shape" ? name !== "function" : luaTypeOf(option) === name,
      );
      const otherwise: Type = inf.guessing ? { kind: "opaque", name } : UNKNOWN;
      return PRIMITIVES.find(({ kind }) => kind === name) ?? (fitting.length > 0 ? inf.union(fitting) : otherwise);
    }),
  );
}

function leaves(statement: Statement | undefined): boolean {
  const value = expressionOf(statement);
  return value?.kind === "call"
    ? calledName(value) === "error"
    : /^(return|break|continue)$/.test(statement?.kind ?? "");
}

class TestFinder {
  constructor(
    private readonly file: BoundFile,
    private readonly variable: Variable,
  ) {}

  /** Outermost first. */
  around(use: Name): Test[] {
    const path = pathTo(this.file.node.body, use.start);
    return path.slice(1).flatMap((inner, index) => this.#guarding(path[index] as Node, inner));
  }

  #guarding(node: Node, inner: Node): Test[] {
    if (node.kind === "block") {
      const { statements } = node;
      const end = partitionPoint(statements.length, (index) => (statements[index] as Statement).start < inner.start);
      return statements
        .slice(Math.max(end - MAX_STATEMENTS, 0), end)
        .filter((each) => each.end > this.variable.declaration.start)
        .flatMap((each) => this.#after(each));
    }
    if (node.kind === "if") {
      const found = node.branches.findIndex(({ condition, body }) => condition === inner || body === inner);
      const passed = inner === node.otherwise ? node.branches : node.branches.slice(0, Math.max(found, 0));
      const own = node.branches.find(({ body }) => body === inner);
      return [
        ...passed.flatMap(({ condition, negated }) => this.#when(condition, negated)),
        ...(own ? this.#when(own.condition, !own.negated) : []),
      ];
    }
    if (node.kind === "binary") {
      const link = chainOf(node).links.find(({ right }) => right === inner);
      return link && /^(and|or)$/.test(link.operator.text) ? this.#when(link.left, link.operator.text === "and") : [];
    }
    const at = node.kind === "switch" ? this.#placeOfTest(node.subject) : undefined;
    if (node.kind !== "switch" || at === undefined) return [];
    const own = node.cases.find(({ body }) => body === inner);
    const values = own?.values ?? (inner === node.otherwise ? node.cases.flatMap((each) => each.values) : []);
    const names = values.flatMap((value) => (value.kind === "string" ? value.value : []));
    return names.length === values.length && names.length > 0 ? [{ at, names, holds: own !== undefined }] : [];
  }

  /** `return unless type(x) == "string"`, and `assert type(x) == "string"`. */
  #after(statement: Statement): Test[] {
    const value = expressionOf(statement);
    if (value?.kind === "call") return calledName(value) === "assert" ? this.#when(value.args[0], true) : [];
    const branch = value?.kind === "if" && !value.otherwise ? only(value.branches) : undefined;
    return branch && leaves(branch.body.statements.at(-1)) ? this.#when(branch.condition, branch.negated) : [];
  }

  /** What is so when a condition has this outcome. */
  #when(condition: Expression | undefined, outcome: boolean, depth = 0): Test[] {
    const when = (part: Expression, result = outcome): Test[] => this.#when(part, result, depth + 1);
    if (depth > MAX_NESTING) return [];
    if (condition?.kind === "parenthesized") return when(condition.value);
    if (condition?.kind === "unary") return condition.operator === "not" ? when(condition.operand, !outcome) : [];
    if (condition?.kind !== "binary") return [];
    const { operator, left, right } = condition;
    if (operator.text === (outcome ? "and" : "or")) return [...when(left), ...when(right)];
    const [subject, name] = left.kind === "string" ? [right, left] : [left, right];
    const at = this.#placeOfTest(subject);
    if (at === undefined || name.kind !== "string" || !/^[=!~]=$/.test(operator.text)) return [];
    return [{ at, names: [name.value], holds: outcome === (operator.text === "==") }];
  }

  /** Where `type x` is asked, if the expression is that call or a variable that holds its result. */
  #placeOfTest(node: Expression): number | undefined {
    const value = node.kind === "parenthesized" ? node.value : (valueOf(soleOriginOf(this.file, node)) ?? node);
    const isTest = value.kind === "call" && value.callee.kind === "name" && value.callee.text === "type";
    return isTest && variableIn(this.file, value.args[0]) === this.variable ? value.start : undefined;
  }
}
