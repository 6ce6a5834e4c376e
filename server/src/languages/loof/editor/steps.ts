/** The order in which a page is evaluated, for extracting and inlining a variable. What a macro touched has no inside. */
import type { Effect, Step } from "../../../api/steps.ts";
import type { Span } from "../../../base/source.ts";
import { conditional, fixed, MAX_CHAIN, step } from "../../../kit/steps.ts";
import { type Chain, type Expression, isConditional, isPair, type Statement } from "../ast.ts";
import { closes, opens } from "../bind/blocks.ts";
import { variableOf } from "../bind/page.ts";
import { childrenOf } from "../walk.ts";
import { countsStatements, type Lifetimes, lifetimesIn } from "./lifetimes.ts";
import { typedSpan, verbatimSpan, type View } from "./view.ts";

const UNREPEATABLE = /^(random|chance|timeSince)/;
/** How many of a statement's first values must be written out. */
const WRITTEN_OUT: Partial<Record<Statement["kind"], number>> = { call: 1, try: 1, callOutside: 2 };
const WITHOUT_VALUES: readonly Statement["kind"][] = ["pop", "popImmutable", "label", "skipTo", "skip", "unknown"];

/** Text that is in several pages may mean something else in each. */
export function stepsOf([view, ...others]: readonly View[]): Step | undefined {
  if (!view || others.length > 0 || view.page.path !== view.source.path) return undefined;
  if (!view.bound.control.isSound || countsStatements(view.page)) return undefined;
  const statements = new Steps(view, lifetimesIn(view)).upTo(view.page.statements.length, 0);
  return step("block", { start: 0, end: view.source.text.length }, "none", statements);
}

const squeezed = (text: string): string => text.replace(/\s+/g, "");

class Steps {
  #index = 0;
  /** Where the last statement that was typed in this file ends. */
  #offset = 0;

  constructor(
    private readonly view: View,
    private readonly lifetimes: Lifetimes,
  ) {}

  upTo(end: number, depth: number): Step[] {
    const steps: Step[] = [];
    while (this.#index < end) steps.push(this.#compound(end, depth, false));
    return steps;
  }

  /** The next statement, with what it guards or the block that it opens. */
  #compound(end: number, depth: number, isGuarded: boolean): Step {
    const [index, statement] = [this.#index, this.view.page.statements[this.#index]];
    const head = this.#next(isGuarded ? undefined : end);
    const around = (...rest: Step[]): Step =>
      step("statement", { start: head.start, end: this.#offset }, head.effect, [...head.children, ...rest]);
    if (!statement || !(statement.kind === "if" || opens(statement)) || this.#index === end) return head;
    if (depth === MAX_CHAIN) {
      while (this.#index < end) this.#next();
      return step("statement", around(), "write");
    }
    if (statement.kind === "if") return around(conditional(this.#compound(end, depth + 1, true)));
    const start = this.#offset;
    const statements = this.upTo(this.view.bound.control.partners.get(index) ?? end, depth + 1);
    const closer = this.#next();
    return around(conditional(step("block", { start, end: closer.start }, "none", statements)), ...closer.children);
  }

  /** `blockEnd` is given for one that always runs when its block does. */
  #next(blockEnd?: number): Step {
    const { view } = this;
    const { page, source } = view;
    const index = this.#index++;
    const statement = page.statements[index];
    const span = statement && typedSpan(view, statement);
    if (!statement || !span || span.start < this.#offset)
      return step("statement", { start: this.#offset, end: this.#offset }, "write");
    this.#offset = span.end;
    const expanded = page.expansion.text.slice(statement.start, statement.end);
    if (statement.isBroken || squeezed(source.slice(span)) !== squeezed(expanded))
      return step("statement", span, "write");
    const values = this.#valuesOf(statement, index);
    const lineAt = (offset: number): Span => source.lineSpan(source.positionAt(offset).line);
    if (source.text.slice(lineAt(span.start).start, span.start).trim() !== "")
      return step("statement", span, "write", values.map(conditional));

    const [value] = values;
    const endsLine = /^\s*(\/\/|$)/.test(source.text.slice(span.end, lineAt(span.end).end));
    if (statement.kind === "assignment" && value && endsLine && blockEnd !== undefined) {
      const variable = statement.operator === "=" ? variableOf(view.bound, statement.target) : undefined;
      const name = verbatimSpan(view, statement.target);
      if (name && variable && this.lifetimes.isDeclaredAt(variable, index, blockEnd))
        return { ...step("statement", span, "none", values), declares: { name, value } };
    }
    return step("statement", span, statement.kind === "if" ? "read" : "write", values);
  }

  #valuesOf(statement: Statement, index: number): Step[] {
    const value = (node: Expression): Step => this.#value(node, index);
    if (statement.kind === "assignment") {
      const { target, operator } = statement;
      const given = statement.value ? [value(statement.value)] : [];
      const isDefault = operator === "default" || operator === "<<defaultsTo";
      return [...childrenOf(target).map(value), ...(isDefault ? given.map(conditional) : given)];
    }
    const { kind, args } = statement;
    if (WITHOUT_VALUES.includes(kind)) return [];
    // A loop's head runs for each pass, and `continue` may go straight to its closer.
    if (opens(statement) || closes(statement))
      return args.slice(kind === "loop" || kind === "forEach" ? 1 : 0).map((node) => conditional(value(node)));
    return args.map(value).map((inner, position) => {
      if (position > 0 && (kind === "if" || kind === "skipToIf")) return fixed(inner);
      if (position < (WRITTEN_OUT[kind] ?? 0) || (kind === "assert" && inner.effect === "none")) return fixed(inner);
      return position > 0 && isConditional(statement) ? conditional(inner) : inner;
    });
  }

  #value(node: Expression, index: number): Step {
    const { view } = this;
    const at = (span: Span, effect: Effect, children?: Step[]): Step => {
      const whole = step("value", typedSpan(view, span) ?? { start: 0, end: 0 }, effect, children);
      // Only braces let a value go on over several lines.
      return node.kind === "table" || verbatimSpan(view, span) ? whole : fixed(whole);
    };
    const value = (inner: Expression): Step => this.#value(inner, index);
    const chain = ({ start, first, links }: Chain): Step =>
      links.length > MAX_CHAIN
        ? at(node, "read", [value(first), ...links.map(({ right }) => conditional(value(right)))])
        : links.reduce((left, { right }) => at({ start, end: right.end }, "read", [left, value(right)]), value(first));
    switch (node.kind) {
      case "literal":
        return at(node, "none");
      case "pointer":
        return isPair(node, view.page.edition) ? fixed(at(node, "none")) : at(node, "none");
      case "missing":
        return fixed(at(node, "write"));
      case "name": {
        const variable = variableOf(view.bound, node);
        if (!variable) return at(node, view.bound.bindings.has(node) ? "none" : "read");
        return at(node, this.lifetimes.isPlain(variable, index) ? "local" : "read");
      }
      case "table": {
        const entries = [...node.entries.filter(({ key }) => !key), ...node.entries.filter(({ key }) => key)];
        return at(node, "read", entries.map((entry) => entry.value).map(value));
      }
      // `and` and `or` evaluate both sides too.
      case "chain":
        return chain(node);
      case "apply":
        return at(node, UNREPEATABLE.test(node.name) ? "write" : "read", [value(node.operand)]);
      default:
        return at(node, node.kind === "group" ? "none" : "read", childrenOf(node).map(value));
    }
  }
}
