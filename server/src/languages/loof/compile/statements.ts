import { braces, literal } from "../../../kit/js/text.ts";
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
import { emitCode, emitCondition, emitExpression, emitList, emitNumber, emitRead } from "./expressions.ts";
import { asComparable, boxed, operate, value } from "./operators.ts";
import type { Routine } from "./routines.ts";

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
  /** The code that names the function and the entry point at which a call starts, and the number to resume at. */
  readonly entryAt: (address: Address) => { run: string; entry: string; resume: string };
}

/** The body of a routine's `switch`. In it, `f` is the frame and `at` is the case to go to. */
export function emitCases(cx: RoutineContext): string[] {
  const { bound, indexes, cases, structure } = cx.routine;
  const { statements } = bound.page;
  const lines: string[] = [];
  let inlined = -1;
  for (const index of indexes) {
    const number = cases.get(index);
    // Nothing reaches what is above the first case.
    if (index === inlined || (number === undefined && lines.length === 0)) continue;
    if (number !== undefined) lines.push(`case ${number}:`);
    const holdsNext = structure.guards.has(index);
    if (holdsNext) inlined = index + 1;
    const [opener, partner = -1] = [holdsNext ? inlined : index, bound.control.partners.get(index)];
    const code = cx.out.scoped(() => emitStatement(cx, index, holdsNext));
    if (structure.blocks.has(opener)) {
      lines.push(
        ...(statements[opener]?.kind === "skip"
          ? [`b${opener}: {`, code]
          : [`b${index}: for (;;) {`, code, `c${index}: {`]),
      );
    } else if (partner < index && structure.blocks.has(partner)) {
      lines.push(...(statements[index]?.kind === "end" ? [code, "}"] : ["}", code, "break;", "}"]));
    } else {
      lines.push(code);
    }
  }
  return lines;
}

/** Every statement goes through here. The frame always knows which one is running. */
function emitStatement(cx: RoutineContext, index: number, holdsNext = false): string {
  const { out, routine } = cx;
  const statement = routine.bound.page.statements[index];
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

function emitJump({ routine: { bound, cases, structure } }: RoutineContext, index: number): string {
  const { jumps, partners } = bound.control;
  const target = jumps.get(index);
  if (target === undefined) return "";
  const isAround = (opener = -1): boolean =>
    structure.blocks.has(opener) && opener <= index && index <= (partners.get(opener) ?? -1);
  const [closedAbove, closedHere] = [partners.get(target - 1), partners.get(target)];
  if (target <= index && isAround(target)) return `continue b${target};`;
  if (target > index && (closedAbove ?? Infinity) < target && isAround(closedAbove)) return `break b${closedAbove};`;
  if (/^continue/.test(bound.page.statements[index]?.kind ?? "") && isAround(closedHere))
    return `break c${closedHere};`;
  return `at = ${cases.get(target)};\ncontinue run;`;
}

/** What a statement does once its condition, if it has one, has held. */
function emitAction(cx: RoutineContext, statement: Statement, index: number): string {
  const { out, routine } = cx;
  if (statement.kind === "assignment") return emitAssignment(out, statement);
  const values = valuesOf(statement);
  const given = (position = 0): string => {
    const node = values[position];
    return node ? emitExpression(out, node) : "undefined";
  };
  switch (statement.kind) {
    case "if":
    case "label":
    case "unknown":
      return "";
    case "push":
      return `${out.helper("stack")}.push(${given()});`;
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
      return `return ${out.call("leave", "f", isWrapped ? out.call("table", emitList(out, values)) : given())};`;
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
      return `${out.call("raise", given(), given(1))};`;
    case "TODO:":
      return `${out.call("raise", given(), out.call("table", '["TODO"]'))};`;
    case "assert":
      return `if (!(${emitGuard(out, statement)})) ${out.call("fail", '"The assertion failed."', '"AssertionFail"')};`;
    case "setPassedErrors":
      return `f.passes = ${emitTags(out, values[0]) ?? out.call("tagsOf", given())};`;
    case "setGlobal":
      return `${out.helper("machine")}.global = ${given()};`;
    case "getGlobal":
      return `${out.helper("stack")}.push(${out.call("table", `[${out.helper("machine")}.global]`)});`;
  }
}

/** Tags that are written out are made once, and not at each call. */
function emitTags(out: Emitter, node: Expression | undefined): string | undefined {
  const tags =
    node?.kind === "table" ? node.entries.map((entry) => (entry.key ? null : constantOf(entry.value))) : [null];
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
      `${out.target(first.text)} = ${emitRead(out, { setUp: "", table: held, index: next, key: undefined })};`,
    ].join("\n");
  }
  const { start, end = source, step } = rangeOf(statement);
  const [from, by] = [start ? emitExpression(out, start) : "0", step ? emitCode(out, step) : emitNumber(out, 1, false)];
  const constant = step ? constantOf(step) : 1;
  const isFixed = typeof constant === "number";
  const sum = operate(out, "+", value(counter), () => (isFixed ? by : value(held)));
  const [at, limit] = [
    asComparable(out, value(next), "'Start' in 'loop'"),
    asComparable(out, emitCode(out, end), "'End' in 'loop'"),
  ];
  // Only the later edition includes the end.
  const test = (sign: string): string => `${at} ${sign}${out.edition === "upstream" ? "=" : ""} ${limit}`;
  const isDown = (): string => `${asComparable(out, value(held), "'Step' in 'loop'")} < 0`;
  return [
    isFixed ? "" : `${held} = ${boxed(out, by)};`,
    `${next} = ${last} === null ? ${from} : ${boxed(out, sum)};`,
    `if (!(${isFixed ? test(constant < 0 ? ">" : "<") : `${isDown()} ? ${test(">")} : ${test("<")}`})) ${leave}`,
    `${counter} = ${next};`,
  ].join("\n");
}
