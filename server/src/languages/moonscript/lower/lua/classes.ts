/**
 * Finds the class in the Lua that a MoonScript compiler made of one. Every version of moonc, and ours, gives a block with
 *
 *     local _parent_0 = Shape
 *     local _base_0 = { area = function(self) end }
 *     _class_0 = setmetatable({ __init = function(self) end, __base = _base_0, __name = "Circle", __parent = _parent_0 }, {})
 */
import {
  type Assignment,
  type Class,
  type Expression,
  keyOf,
  only,
  type Pair,
  pairsOf,
  type Statement,
} from "../../ast.ts";

/** The statement that makes the class's table, and what it says. */
interface Head {
  readonly statement: Assignment;
  readonly name: string;
  readonly base: string;
  readonly pairs: ReadonlyMap<string | undefined, Pair>;
}

/** What the compiler assigns for every class. */
const WIRING: readonly string[] = ["__index", "__class"];

function textOf(node: Expression | undefined): string | undefined {
  return node?.kind === "name" ? node.text : undefined;
}

function headOf(statement: Statement): Head | undefined {
  if (statement.kind !== "assignment") return undefined;
  const [name, value] = [textOf(only(statement.targets)), only(statement.values)];
  if (name === undefined || value?.kind !== "call" || textOf(value.callee) !== "setmetatable") return undefined;
  const pairs = new Map(pairsOf(value.args[0]).map((pair) => [keyOf(pair), pair]));
  const base = textOf(pairs.get("__base")?.value);
  return base !== undefined && pairs.has("__name") ? { statement, name, base, pairs } : undefined;
}

/** The statements of a block, with a `class` in place of those that build one. */
export function withClass(statements: readonly Statement[]): readonly Statement[] {
  const [head] = statements.flatMap((statement) => headOf(statement) ?? []);
  if (!head) return statements;
  const assignmentOf = (name: string | undefined): Assignment | undefined =>
    statements.find(
      (statement): statement is Assignment =>
        name !== undefined && statement.kind === "assignment" && textOf(statement.targets[0]) === name,
    );
  const base = assignmentOf(head.base);
  // From `local self = _class_0` on, `self` is the class.
  const selfAt = assignmentOf("self")?.start ?? Infinity;
  const members = new Map(statements.map((statement) => [statement, memberOf(head, statement, selfAt)]));
  const lines = [
    ...pairsOf(base?.values[0]),
    ...constructorOf(head.pairs.get("__init")),
    ...[...members.values()].filter((pair) => pair !== undefined),
  ].filter((pair) => !WIRING.includes(keyOf(pair) ?? "") && !onlyPassesOn(pair));
  const [title, parent] = [head.pairs.get("__name")?.value, assignmentOf(textOf(head.pairs.get("__parent")?.value))];
  const made: Class = {
    kind: "class",
    start: statements[0]?.start ?? head.statement.start,
    end: statements.at(-1)?.end ?? head.statement.end,
    name: undefined,
    title: title?.kind === "string" ? title.value : undefined,
    parent: parent?.values.find(({ kind }) => kind !== "constant"),
    lines,
  };
  return statements.flatMap((statement): Statement | [] => {
    if (statement === head.statement) return { ...head.statement, values: [made] };
    if (statement === base || statement === parent) return { ...statement, values: [] };
    return members.get(statement) ? [] : statement;
  });
}

function constructorOf(pair: Pair | undefined): Pair[] {
  return pair?.key.kind === "string" ? [{ ...pair, key: { ...pair.key, value: "new" } }] : [];
}

/** The constructor of a subclass that wrote none: `function(self, ...) return parent.__init(self, ...) end`. */
function onlyPassesOn(pair: Pair): boolean {
  const { value } = pair;
  if (keyOf(pair) !== "new" || value.kind !== "function" || !value.variadic || value.parameters.length > 0)
    return false;
  return only(value.body.statements)?.kind === "return";
}

/** `_base_0.area = ...`, `_class_0.count = ...` and `self.count = ...` as pairs. */
function memberOf(head: Head, statement: Statement, selfAt: number): Pair | undefined {
  const [target, value] = statement.kind === "assignment" ? [only(statement.targets), only(statement.values)] : [];
  if (target?.kind !== "member" || !value) return undefined;
  const owner = textOf(target.object);
  const isStatic = owner === head.name || (owner === "self" && statement.start > selfAt);
  if (!isStatic && owner !== head.base) return undefined;
  const { start, end, text } = target.name;
  const key = { kind: "string", start, end, lua: undefined, value: text } as const;
  const pair: Pair = { kind: "pair", start: statement.start, end: statement.end, key, value, isStatic };
  return isStatic && text === "__init" ? constructorOf({ ...pair, isStatic: false })[0] : pair;
}
