/** The order in which the Lua of a file evaluates it. Where moonc's differs, the steps are those that hold for both. */
import type { Effect, Step } from "../../../api/steps.ts";
import { lazy } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import { conditional, fixed, step } from "../../../kit/steps.ts";
import {
  type Block,
  chainOf,
  type Expression,
  isStatementLike,
  type Node,
  only,
  type Pair,
  type Statement,
} from "../ast.ts";
import { requiredName } from "../bind/modules.ts";
import type { Inference } from "../infer/inference.ts";
import { givesOne, takesNoMore } from "../infer/result-counts.ts";
import { childrenOf, walk } from "../walk.ts";
import { eventEffect, fieldEffect, isReassigned, nameEffect, operatorEffect } from "./effects.ts";

/** Lua allows a function 200, and the compiler needs some. */
const MAX_LOCALS = 170;

/** Where a value stands. All the results of one that is `last` in a list count. */
type Place = "plain" | "last" | "callee" | "object";

/** What is inside a function literal is compiled alike wherever that stands. */
function holdsStatement(node: Node): boolean {
  return node.kind !== "function" && (isStatementLike(node) || childrenOf(node).some(holdsStatement));
}

/** Its steps are made when they are asked for. */
class Body implements Step {
  readonly effect = "write";

  constructor(
    readonly kind: Step["kind"],
    readonly start: number,
    readonly end: number,
    readonly isConditional: boolean,
    private readonly steps: () => readonly Step[],
  ) {}

  get children(): readonly Step[] {
    return this.steps();
  }
}

/** The whole file, since a local of its top level may be used anywhere. */
export function stepsOf(inf: Inference): Step {
  const file = inf.home;
  const { source } = file.node;

  function hasRoom(body: Block): boolean {
    let count = 0;
    walk(body, (node) => {
      count += file.declares.get(node)?.length ?? 0;
      return node.kind !== "function";
    });
    return count <= MAX_LOCALS;
  }

  /** It is no block if it shares the line of its heading, or if a new name in it would be exported. */
  function block(node: Block, isRoomy: boolean, isConditional = true): Step {
    const { start, end, statements } = node;
    const first = statements[0]?.start ?? start;
    const ahead = source.text.slice(source.lineSpan(source.positionAt(first).line).start, first);
    const isBlock =
      isRoomy && ahead.trim() === "" && !statements.some((each) => each.kind === "export" && each.glob === "*");
    const children = (): Step[] => statements.map((each) => statement(each, each === statements.at(-1), isRoomy));
    return new Body(isBlock ? "block" : "statement", start, end, isConditional, lazy(children));
  }

  function statement(node: Statement, isLast: boolean, room: boolean): Step {
    const all = (values: readonly Expression[], isOpen: boolean): Step[] =>
      values.map((each) => value(each, room, isOpen && each === values.at(-1) ? "last" : "plain"));
    const made = (effect: Effect, children: readonly Step[]): Step => step("statement", node, effect, children);
    const declared = file.declares.get(node) ?? [];
    // Its own locals may be in sight in all of it, as a recursive function's name is, but not ahead of it.
    if (declared.some(({ reads }) => reads.some(({ start }) => start < node.end)))
      return made("write", parts(node, room));
    switch (node.kind) {
      case "values":
        return made("none", isLast ? all(node.values, true) : all(node.values, false).map(fixed));
      case "return":
        return made("write", all(node.values, true));
      case "assignment": {
        const values = all(node.values, node.targets.length > node.values.length);
        const [name, given] = [only(node.targets), only(values)];
        const isPlain = name && given && name === only(declared)?.declaration && !node.values.some(holdsStatement);
        if (isPlain) return { ...made("none", values), declares: { name, value: given } };
        return made("write", [...node.targets.flatMap((each) => target(each, room)), ...values]);
      }
      case "update": {
        const [given, { text }] = [value(node.value, room), node.operator];
        const old = conditional(fixed(value(node.target, room)));
        return made("write", [old, text === "or" || text === "and" ? conditional(given) : given]);
      }
      case "import":
        return made("write", [value(node.source, room)]);
      case "export":
        return made("write", node.then ? statement(node.then, false, room).children : []);
      default:
        return made("write", parts(node, room, headOf(node, room)));
    }
  }

  /** What is evaluated of a target. That may be after the value, or in each of its branches. */
  function target(node: Expression, room: boolean): Step[] {
    return parts(node, room).map((each) => (node.kind === "table" ? fixed(each) : each));
  }

  /** The steps inside a node, of which only the head of a construct is sure to be evaluated, once and first. */
  function parts(node: Node, room: boolean, head: readonly Step[] = []): Step[] {
    const inHead = ({ start }: Span): boolean => head.some((each) => each.start === start);
    const rest = childrenOf(node).flatMap((part): Step | Step[] => {
      if (part.kind === "block")
        return block(part, room && !(node.kind === "clauses" || (node.kind === "if" && node.decorates)));
      if (part.kind === "pair") return pair(part, room).map(conditional);
      if (!isValue(part)) return parts(part, room, head).slice(head.length);
      return inHead(part) ? [] : conditional(value(part, room, "last"));
    });
    return [...head, ...rest];
  }

  /** Only a key in square brackets is a value, and the value of `:name` is its key too. */
  function pair(node: Pair, room: boolean): Step[] {
    const [key, given] = [value(node.key, room), value(node.value, room)];
    if (node.key.start === node.value.start) return [fixed(given)];
    return [source.text[node.start] === "[" && key.start > node.start ? key : fixed(key), given];
  }

  function headOf(node: Node | undefined, room: boolean): Step[] {
    const all = (values: readonly (Expression | undefined)[], place?: Place): Step[] =>
      values.flatMap((each) => (each ? value(each, room, each === values.at(-1) ? place : "plain") : []));
    if (node?.kind === "if") return all([node.branches[0]?.condition]);
    if (node?.kind === "switch") return all([node.subject]);
    if (node?.kind === "with") return all(node.values, node.others.length > 0 ? "last" : "plain");
    if (node?.kind === "loop") return headOf(node.head, room);
    if (node?.kind === "comprehension" || node?.kind === "clauses") return headOf(node.clauses[0], room);
    if (node?.kind === "count") return all([node.from, node.to, node.step]);
    return node?.kind === "items" ? all([node.list]) : node?.kind === "iterate" ? all(node.values, "last") : [];
  }

  function value(node: Expression, room: boolean, place: Place = "plain"): Step {
    const made = (effect: Effect, children: readonly Step[] = [], isFixed = false): Step => ({
      ...step("value", node, effect, children),
      isFixed,
    });
    const isCalled = place === "callee";
    switch (node.kind) {
      case "name":
        // Lua may read a local as late as the operator that uses it, after a call that assigns it.
        return made(nameEffect(inf, node, isCalled, place !== "plain"), [], isReassigned(file, node));
      case "parenthesized":
        return made("none", [value(node.value, room)], isReassigned(file, node));
      case "template":
        return made(
          "read",
          node.parts.flatMap((part) => {
            if (part.kind !== "parenthesized") return [];
            return fixed(
              step("value", part, eventEffect(inf, "__tostring", [part.value]), [value(part.value, room, "last")]),
            );
          }),
        );
      case "unary":
        return made(operatorEffect(inf, node.operator, [node.operand]), [value(node.operand, room)]);
      case "binary": {
        const { first, links } = chainOf(node);
        return links.reduce(
          (left, link) => {
            const [{ text }, right] = [link.operator, value(link.right, room)];
            const children = [left, text === "and" || text === "or" ? conditional(right) : right];
            return step("value", link, operatorEffect(inf, text, [link.left, link.right]), children);
          },
          value(first, room),
        );
      }
      case "member":
      case "method": {
        const object = value(node.object, room, isCalled ? place : "object");
        // The `@` of `@name` is no word of its own.
        const children = [node.object.end < node.name.start ? object : fixed(object)];
        const effect = fieldEffect(inf, node.object, node.name.text, isCalled);
        return made(effect, children, isCalled && node.kind === "method");
      }
      case "index":
        return made(fieldEffect(inf, node.object, undefined, false), [
          value(node.object, room, "object"),
          value(node.key, room),
        ]);
      case "call": {
        const args = node.args.map((each) => {
          const isOpen = each === node.args.at(-1) && !takesNoMore(inf, file, node);
          const argument = value(each, room, isOpen ? "last" : "object");
          return each.start === node.callee.end ? fixed(argument) : argument;
        });
        // A module is compiled ahead only if `require "name"` is written out.
        const children = [value(node.callee, room, "callee"), ...args].map((each) =>
          requiredName(file, node) ? fixed(each) : each,
        );
        return made("write", children, place === "last" && !givesOne(inf, file, node));
      }
      case "table": {
        const children = node.items.flatMap((item) =>
          item.kind === "pair" ? pair(item, room) : value(item, room, item === node.items.at(-1) ? "last" : "plain"),
        );
        // With no braces, its lines mean what their indentation says.
        return made("read", children, source.text[node.start] !== "{" && /\n/.test(source.slice(node)));
      }
      case "function":
        return made("read", parts(node, hasRoom(node.body)));
      case "vararg":
        return made("read", [], place === "last");
      case "constant":
      case "number":
      case "string":
        return made("none");
      case "subject":
      case "super":
      case "broken":
        return made("none", [], true);
      default:
        return made("write", parts(node, room, headOf(node, room)), isStatementLike(node));
    }
  }

  return block(file.node.body, hasRoom(file.node.body), false);
}

const NO_VALUES = new Set<Node["kind"]>([
  ...(["block", "pair", "parameter", "count", "items", "iterate", "when", "while", "values", "assignment"] as const),
  ...(["update", "import", "local", "export", "return", "break", "continue", "clauses"] as const),
]);

function isValue(node: Node): node is Expression {
  return !NO_VALUES.has(node.kind);
}
