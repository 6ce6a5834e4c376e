import {
  type Clause,
  type Comprehension,
  type Expression,
  filterOf,
  type Iteration,
  type Loop,
  type Node,
} from "../ast.ts";
import { destructure } from "./assignments.ts";
import { assignTo, type Code, type Emitter, scoped, type Sink, wrap } from "./emitter.ts";
import { expression, list, neverNil } from "./expressions.ts";
import { statements, values } from "./statements.ts";

/** Lua 5.1 has no `goto`, so `continue` is a `break` out of a loop that runs once. */
export function loopBody(em: Emitter, node: Node, body: () => Code): Code {
  const jumps = em.file.jumps.get(node);
  const flag = jumps?.size === 2 ? em.fresh("stop") : undefined;
  em.breakFlags.push(flag);
  const code = body();
  em.breakFlags.pop();
  if (!jumps?.has("continue")) return code;
  const once = wrap("repeat", code, "until true");
  return flag ? [`local ${flag} = false`, once, `if ${flag} then break end`] : [once];
}

function isSettledLocal(em: Emitter, node: Expression): boolean {
  const variable = node.kind === "name" ? em.file.variableOf.get(node) : undefined;
  return variable !== undefined && variable.role !== "global" && variable.writes.length === 1;
}

function iteration(em: Emitter, head: Iteration, body: () => Code): Code {
  const mark = em.mark(head);
  const names = head.targets.map((target) => (target.kind === "name" ? em.name(target) : em.fresh("item")));
  const inside = (): Code => [
    ...head.targets.flatMap((target, index) => destructure(em, target, names[index] ?? "")),
    ...body(),
  ];
  if (head.kind === "iterate") return [wrap(`${mark}for ${names.join(", ")} in ${list(em, head.values)} do`, inside())];

  const locals: string[] = [];
  const keep = (hint: string, node: Expression, use?: (lua: string) => string): string => {
    if (isSettledLocal(em, node)) return expression(em, node);
    const name = em.fresh(hint);
    locals.push(`${mark}local ${name} = ${use ? neverNil(em, node, use) : expression(em, node)}`);
    return name;
  };
  const range = (counter: string, to: string): string => {
    const step = head.step ? `, ${expression(em, head.step)}` : "";
    return `${mark}for ${counter} = ${head.from ? expression(em, head.from) : 1}, ${to}${step} do`;
  };
  if (head.kind === "count") return [wrap(range(names.join(), head.to ? expression(em, head.to) : "nil"), inside())];

  const items = keep("list", head.list, head.to ? undefined : (lua) => `#${lua}`);
  const length = `#${em.unnamed(items)}`;
  let to = head.to?.kind === "number" ? head.to.text : length;
  if (head.to && head.to.kind !== "number") {
    const max = keep("max", head.to);
    to = `${max} < 0 and ${length} + ${max} or ${max}`;
  }
  const index = em.fresh("index");
  // Only where the length has not been taken can the first index fail.
  const item = `${head.to ? em.unnamed(items) : items}[${index}]`;
  return scoped(locals, [wrap(range(index, to), [`local ${names.join(", ")} = ${item}`, ...inside()])]);
}

export function clauses(em: Emitter, [first, ...rest]: readonly Clause[], body: () => Code): Code {
  if (!first) return body();
  const inner = (): Code => clauses(em, rest, body);
  return first.kind === "when"
    ? [wrap(`if ${list(em, [first.condition])} then`, inner())]
    : iteration(em, first, () => em.hooks?.pass(em, inner()) ?? inner());
}

/** Builds a list from the values that `fill` puts into the sink that it is given. */
function collect(em: Emitter, sink: Sink, fill: (append: Sink) => Code): Code {
  const [items, count] = [em.fresh("items"), em.fresh("count")];
  const put = (value: string): Code => [`${items}[${count}] = ${value}`, `${count} = ${count} + 1`];
  return scoped([`local ${items}, ${count} = {}, 1`], [...fill({ put, collects: true }), ...sink.put(items)]);
}

function collectingBody(em: Emitter, node: Loop, append: Sink): Code {
  const { edition } = em.file.node;
  const body = node.body.statements;
  const last = body.at(-1);
  const alwaysGivesOne =
    last?.kind === "values" && !last.values.some(({ kind }) => ["if", "switch", "do"].includes(kind));
  if (edition !== "reference" && (alwaysGivesOne || (!edition && filterOf(node)))) return statements(em, body, append);
  const value = em.fresh("value");
  const stored = edition === "reference" ? [wrap(`if ${value} ~= nil then`, append.put(value))] : append.put(value);
  return [`local ${value}`, ...statements(em, body, assignTo(value)), ...stored];
}

export function loop(em: Emitter, node: Loop, sink: Sink | undefined): Code {
  const { head } = node;
  const around = (body: () => Code): Code => {
    const once = (): Code => loopBody(em, node, body);
    const inside = (): Code => em.hooks?.pass(em, once(), node) ?? once();
    return head.kind === "while"
      ? [wrap(`while ${expression(em, head.condition)} do`, inside())]
      : iteration(em, head, inside);
  };
  if (!sink) return around(() => statements(em, node.body.statements));
  return collect(em, sink, (append) => around(() => collectingBody(em, node, append)));
}

export function comprehension(em: Emitter, node: Comprehension, sink: Sink | undefined): Code {
  if (!node.keyed) {
    if (!sink) return clauses(em, node.clauses, () => values(em, node.values));
    return collect(em, sink, (append) => clauses(em, node.clauses, () => append.put(list(em, node.values))));
  }
  const table = em.fresh("table");
  const addItem = (): Code => {
    const [key, value] = node.values;
    if (key && value) return [`${table}[${list(em, [key])}] = ${list(em, [value])}`];
    const names = [em.fresh("key"), em.fresh("value")];
    return [`local ${names.join(", ")} = ${list(em, node.values)}`, `${table}[${names[0]}] = ${names[1]}`];
  };
  return scoped([`local ${table} = {}`], [...clauses(em, node.clauses, addItem), ...(sink?.put(table) ?? [])]);
}
