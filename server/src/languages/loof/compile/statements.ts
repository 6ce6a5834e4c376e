import { braces, literal } from "../../../execution/javascript-text.ts";
import {
  type Command,
  constantOf,
  counterOf,
  type Expression,
  isConditional,
  rangeOf,
  returnsRaw,
  type Statement,
  ungrouped,
  valuesOf,
} from "../ast.ts";
import type { Bound } from "../bind/page.ts";
import { DISCARD } from "../words.ts";
import { emitAssignment, emitPop } from "./assignments.ts";
import type { Address, Emitter } from "./emitter.ts";
import { emitCondition, emitExpression, emitList } from "./expressions.ts";
import { guardsInPlace, type Routine } from "./routines.ts";

/** What a debug build adds. Each gives lines of code, or none. */
export interface Hooks {
  before(bound: Bound, index: number): string;
  /** For a statement that never jumps. */
  after(bound: Bound, index: number): string;
  /** When a call starts in the routine. */
  onCall(routine: Routine): string;
  /** For each statement, the site at which a frame is shown while it runs; -1 for none. */
  sitesOf(bound: Bound): readonly number[];
}

export interface RoutineContext {
  readonly hooks: Hooks | undefined;
  /** Whether it may run past the page's last statement. */
  readonly mayEnd: boolean;
  readonly out: Emitter;
  readonly routine: Routine;
  /** The code that names the function and the entry at which a call starts, and the number to resume at. */
  readonly entryAt: (address: Address) => { run: string; entry: string; resume: string };
}

/** The body of a routine's `switch`. In it, `f` is the frame and `at` is the case to go to. */
export function emitCases(cx: RoutineContext): string[] {
  const { bound, indexes, cases } = cx.routine;
  const lines: string[] = [];
  let inlined = -1;
  for (const index of indexes) {
    const number = cases.get(index);
    // Nothing reaches what is above the first case.
    if (index === inlined || (number === undefined && lines.length === 0)) continue;
    if (number !== undefined) lines.push(`case ${number}:`);
    const isInPlace = guardsInPlace(bound, index, (other) => cases.has(other));
    lines.push(emitStatement(cx, index, isInPlace));
    if (isInPlace) inlined = index + 1;
  }
  return lines;
}

/** Every statement goes through here. The frame always knows which one is running. */
function emitStatement(cx: RoutineContext, index: number, holdsNext = false): string {
  const { out, routine } = cx;
  const statement = routine.bound.page.statements[index];
  out.releaseTemporaries();
  if (!statement) return `${out.call("reachEnd", "f", String(cx.mayEnd))};`;
  const start = `f.at = ${index};${cx.hooks?.before(routine.bound, index) ?? ""}`;
  if (statement.kind === "if") {
    const condition = emitGuard(out, statement);
    if (holdsNext) return `${start}\nif (${condition}) ${braces([emitStatement(cx, index + 1)])}`;
    return `${start}\nif (!(${condition})) ${braces([emitJump(cx, index)])}`;
  }
  const [condition] = statement.kind !== "assignment" && isConditional(statement) ? statement.args : [];
  const head = condition && emitCondition(out, condition);
  const action = emitAction(cx, statement, index);
  return `${start}\n${head ? `if (${head}) ${braces([action])}` : action}${cx.hooks?.after(routine.bound, index) ?? ""}`.trimEnd();
}

function emitGuard(out: Emitter, { args: [condition, inversion] }: Command): string {
  const code = condition ? emitCondition(out, condition) : "true";
  return inversion ? `${code} !== ${emitCondition(out, inversion)}` : code;
}

function emitJump({ routine }: RoutineContext, index: number): string {
  const target = routine.bound.control.jumps.get(index);
  return target === undefined ? "" : `at = ${routine.cases.get(target)};\ncontinue;`;
}

/** What a statement does once its condition, if it has one, has held. */
function emitAction(cx: RoutineContext, statement: Statement, index: number): string {
  const { out, routine } = cx;
  if (statement.kind === "assignment") return emitAssignment(out, statement);
  const values = valuesOf(statement);
  const value = (position = 0): string => {
    const node = values[position];
    return node ? emitExpression(out, node) : "undefined";
  };
  switch (statement.kind) {
    case "if":
    case "label":
    case "unknown":
      return "";
    case "push":
      return `${out.helper("stack")}.push(${value()});`;
    case "pop":
    case "popImmutable":
      return emitPop(out, statement);
    case "call":
    case "try":
      return emitCall(cx, statement, index);
    case "callOutside":
      return `${out.call("callOutside", emitList(out, values))};`;
    case "return":
    case "returnIf":
    case "returnRaw":
    case "returnRawIf": {
      const isWrapped = values.length > 0 && !returnsRaw(statement, out.edition);
      return `return ${out.call("leave", "f", isWrapped ? out.call("table", emitList(out, values)) : value())};`;
    }
    case "end": {
      const opener = routine.bound.page.statements[routine.bound.control.partners.get(index) ?? -1];
      if (opener?.kind !== "skip" || constantOf(opener.args[0]) !== true) return "";
      return `${out.call("fail", literal("The function reached its end with no 'return'."), '"ReachedFunctionEnd"')};`;
    }
    case "skip":
    case "skipTo":
    case "skipToIf":
    case "repeat":
    case "repeatIf":
    case "continue":
    case "continueIf":
    case "break":
    case "breakIf":
      return emitJump(cx, index);
    case "while":
      return `if (!(${emitGuard(out, statement)})) ${braces([emitJump(cx, index)])}`;
    case "loop":
    case "forEach":
      return emitLoop(cx, statement, index);
    case "error":
    case "errorIf":
      return `${out.call("raise", value(), value(1))};`;
    case "TODO:":
      return `${out.call("raise", value(), out.call("table", '["TODO"]'))};`;
    case "assert":
      return `if (!(${emitGuard(out, statement)})) ${out.call("fail", '"The assertion failed."', '"AssertionFail"')};`;
    case "setPassedErrors":
      return `f.passes = ${emitTags(out, values[0]) ?? out.call("tagsOf", value())};`;
    case "setGlobal":
      return `${out.helper("machine")}.global = ${value()};`;
    case "getGlobal":
      return `${out.helper("stack")}.push(${out.call("table", `[${out.helper("machine")}.global]`)});`;
  }
}

/** Tags that are written out are made once, and not at each call. */
function emitTags(out: Emitter, node: Expression | undefined): string | undefined {
  const tags = node?.kind === "table" ? node.entries.map(({ key, value }) => (key ? null : constantOf(value))) : [null];
  return tags.every((tag) => typeof tag === "string") ? out.hoist(literal(tags)) : undefined;
}

function emitCall({ out, routine, entryAt }: RoutineContext, { kind, args }: Command, index: number): string {
  const [target, ...rest] = args;
  const start = `f.resume = ${routine.cases.get(index + 1)};\n`;
  const listOf = (nodes: readonly Expression[]): string => (nodes.length > 0 ? emitList(out, nodes) : "undefined");
  if (target?.kind !== "pointer") {
    const frame = out.temporary();
    const entering = `${frame} = ${out.call("enterValue", "f", emitList(out, args), String(kind === "try"))};\n`;
    return `${start}${entering}${kind === "try" ? "" : `if (${frame}.entry.routine.run(${frame}, ${frame}.resume)) `}break run;`;
  }
  const { run, entry, resume } = entryAt(out.addressOf(target));
  if (kind === "call")
    return `${start}if (${run}(${out.call("enter", "f", entry, listOf(rest))}, ${resume})) break run;`;
  const [tags, ...passed] = rest;
  return `${start}${out.call("enterTry", "f", entry, tags ? emitExpression(out, tags) : "null", listOf(passed))};\nbreak run;`;
}

const BORROWED: readonly string[] = ["toChars", "keysOf", "valuesOf"];

function emitLoop(cx: RoutineContext, statement: Command, index: number): string {
  const { out } = cx;
  const [first, source] = statement.args;
  if (first?.kind !== "name" || !source) return "";
  const name = counterOf(statement, out.edition) ?? DISCARD;
  const [last, counter, next, held] = [out.orNull(name), out.target(name), out.temporary(), out.temporary()];
  const leave = braces([`${counter} = null;`, emitJump(cx, index)]);

  if (statement.kind === "forEach") {
    const node = ungrouped(source);
    const table =
      node.kind === "apply" && BORROWED.includes(node.name)
        ? `${out.helper("borrowing")}.${node.name}(${emitExpression(out, node.operand)})`
        : emitExpression(out, node);
    return [
      `${next} = ${out.call("nextIndex", `${held} = ${table}`, last)};`,
      `if (${next} === null) ${leave}`,
      `${counter} = ${next};`,
      `${out.target(first.text)} = ${out.call("get", held, next)};`,
    ].join("\n");
  }
  const { start, end = source, step } = rangeOf(statement);
  return [
    `${held} = ${step ? emitExpression(out, step) : "1"};`,
    `${next} = ${last} === null ? ${start ? emitExpression(out, start) : "0"} : ${out.compute("add", counter, held)};`,
    `if (!${out.call("isInRange", next, emitExpression(out, end), held)}) ${leave}`,
    `${counter} = ${next};`,
  ].join("\n");
}
