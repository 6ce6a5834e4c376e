/** The order in which a body is evaluated, for extracting and inlining a variable. */
import type { Step } from "../../../api/steps.ts";
import type { Span } from "../../../base/source.ts";
import { spanOf } from "../../../kit/lowering.ts";
import { conditional, fixed, MAX_CHAIN, step } from "../../../kit/steps.ts";
import type { Assignment, Chain, Expression, ForEach, Statement, Variable } from "../ast.ts";
import { type Locals, localsOf } from "../bind/locals.ts";
import { eachChild, find, hasEffect } from "../walk.ts";
import { bodyAt } from "./bindings.ts";
import type { FileView } from "./view.ts";

export function stepsAt(file: FileView, offset: number): Step | undefined {
  const node = bodyAt(file, offset)?.node;
  return node && new Steps(localsOf(node)).statement(node.body);
}

function writes({ effect, children }: Step): boolean {
  return effect === "write" || children.some(writes);
}

class Steps {
  /** Those whose collection may change something. Each read of a loop's variable evaluates it again. */
  readonly #writingLoops = new Set<Span>();

  constructor(private readonly locals: Locals) {}

  readonly statement = (node: Statement): Step => {
    switch (node.kind) {
      case "block":
        return step("block", node, "none", node.statements.map(this.statement));
      case "variable":
        return this.#variable(node);
      case "assignment":
        return step("statement", node, "write", operandsOfAssignment(node).map(this.value));
      case "expression":
        return step("statement", node, "none", [fixed(this.value(node.value))]);
      case "return":
        return step("statement", node, "write", node.value && [this.value(node.value)]);
      case "if": {
        const parts = node.branches.flatMap(({ condition, body }) => [this.value(condition), this.statement(body)]);
        if (node.alternative) parts.push(this.statement(node.alternative));
        const children = parts.map((part, index) => (index === 0 ? part : conditional(part)));
        return step("statement", node, "read", children);
      }
      case "while":
      case "do": {
        const parts = [this.value(node.condition), this.statement(node.body)].map(conditional);
        return step("statement", node, "read", node.kind === "do" ? parts.reverse() : parts);
      }
      case "foreach":
        return this.#forEach(node);
    }
  };

  readonly value = (node: Expression): Step => {
    switch (node.kind) {
      case "integer":
      case "float":
      case "string":
      case "null":
      case "this":
        return step("value", node, "none");
      case "group":
        return step("value", node, "none", [this.value(node.value)]);
      case "name": {
        const local = this.locals.of.get(node);
        if (local && local.role !== "loop") return step("value", node, "local");
        return step("value", node, local && this.#writingLoops.has(local.scope) ? "write" : "read");
      }
      case "chain":
        return this.#chain(node);
      case "lookup": {
        const operands = [node.object, ...(node.args?.items ?? []), node.key];
        return step("value", node, node.args ? "write" : "read", operands.map(this.value));
      }
      // Only a name that is written out can be built.
      case "hostLookup":
        return step("value", node, "write", [fixed(this.value(node.key)), ...node.args.items.map(this.value)]);
      case "invalid":
        return fixed(step("value", node, "write", node.parts.map(this.value).map(conditional)));
      default: {
        const operands: Step[] = [];
        eachChild(node, (operand) => operands.push(this.value(operand as Expression)));
        return step("value", node, hasEffect(node) ? "write" : "read", operands);
      }
    }
  };

  /** A variable is visible in its own value, where a loop may have left something in it. */
  #variable(node: Variable): Step {
    if (!node.value) return step("statement", node, "none");
    const value = this.value(node.value);
    const local = this.locals.of.get(node.name);
    if (find(node.value, (inner) => inner.kind === "name" && this.locals.of.get(inner) === local))
      return step("statement", node, "write", [conditional(value)]);
    return { ...step("statement", node, "none", [value]), declares: { name: spanOf(node.name), value } };
  }

  #forEach(node: ForEach): Step {
    const collection = this.value(node.collection);
    if (writes(collection)) this.#writingLoops.add(node);
    return step("statement", node, "read", [collection, this.statement(node.body)].map(conditional));
  }

  /** `&&` and `||` evaluate both sides too. */
  #chain(node: Chain): Step {
    const first = this.value(node.first);
    if (node.links.length > MAX_CHAIN)
      return step("value", node, "read", [first, ...node.links.map(({ right }) => conditional(this.value(right)))]);
    return node.links.reduce(
      (left, { right }) => step("value", { start: node.start, end: right.end }, "read", [left, this.value(right)]),
      first,
    );
  }
}

/** A property's value is evaluated before its receiver, and an element's after its array and index. */
function operandsOfAssignment({ target, value }: Assignment): Expression[] {
  if (target.kind === "member") return [value, target.object];
  if (target.kind === "lookup") return [value, target.object, target.key];
  return target.kind === "index" ? [target.object, target.index, value] : [value];
}
