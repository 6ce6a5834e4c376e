/** The features of a file as an editor offers them: where to run one, and the form that Onshape would show. */
import type { Condition, Control, Dialog } from "../../../api/dialog.ts";
import type { EntryPoint } from "../../../api/language.ts";
import { argumentsOf, type Call, type Statement } from "../ast.ts";
import { calleesOf, type Frame, type Placed, resolved, textOf } from "../bind/constants.ts";
import { type Dialog as Reading, dialogsIn, type Entry } from "../bind/dialog.ts";
import { annotationText, constantOf, fieldOf, hasHint } from "../bind/fields.ts";
import { isMain } from "../bind/module.ts";
import type { Project } from "../bind/project.ts";

const UNKNOWN: Condition = { kind: "unknown" };
const ALWAYS: Condition = { kind: "all", operands: [] };
const NEVER: Condition = { kind: "any", operands: [] };

/** Predicates and constants may form a cycle. */
const MAX_STEPS = 500;

export function entryPointsIn(project: Project, file: string): EntryPoint[] {
  const mains = project.module(file).globals.filter(isMain);
  return [
    ...mains.map((main) => project.nodeOf(main).name),
    ...dialogsIn(project, file).map(([owner]) => {
      const { start, end } = project.nodeOf(owner).name;
      return { start, end, name: owner.name };
    }),
  ];
}

export function formsIn(project: Project, file: string): Dialog[] {
  return dialogsIn(project, file).map(([owner, reading]) => {
    const { title } = reading.feature;
    return {
      name: owner.name,
      title: (title && textOf(project, { node: title, frame: { owner } })) ?? owner.name,
      controls: new Form(project, reading).controls(reading.entries),
      isComplete: reading.isComplete,
    };
  });
}

class Form {
  #steps = 0;

  constructor(
    private readonly project: Project,
    private readonly reading: Reading,
  ) {}

  controls(entries: readonly Entry[]): Control[] {
    const { project } = this;
    return entries.flatMap((entry): Control | Control[] => {
      if (entry.kind === "group") {
        const collapsed = entry.annotations.get("Collapsed By Default");
        return {
          kind: "group",
          label: annotationText(project, entry.annotations, "Group Name") ?? "",
          isCollapsed: !collapsed || constantOf(project, collapsed) === "true",
          controls: this.controls(entry.entries),
        };
      }
      if (entry.kind === "branch") {
        this.#steps = 0;
        const condition = this.#condition(entry.condition);
        const [consequence, alternative] = [this.controls(entry.consequence), this.controls(entry.alternative)];
        if (condition === ALWAYS || condition === NEVER) return condition === ALWAYS ? consequence : alternative;
        return consequence.length + alternative.length > 0
          ? { kind: "branch", condition, consequence, alternative }
          : [];
      }
      if (hasHint(project, entry, "ALWAYS_HIDDEN")) return [];
      return { ...fieldOf(project, entry), ...(entry.kind === "array" && { items: this.controls(entry.items) }) };
    });
  }

  #condition(placed: Placed): Condition {
    if (this.#steps++ > MAX_STEPS) return UNKNOWN;
    const { node, frame } = resolved(this.project, placed);
    if (node.kind === "unary" && node.operator.text === "!") return not(this.#condition({ node: node.operand, frame }));
    if (node.kind === "call") return this.#call({ node, frame });
    if (node.kind !== "chain") return this.#equals({ node, frame }, "true");
    const [last, links] = [node.links.at(-1), node.links.slice(0, -1)];
    if (!last) return UNKNOWN;
    const left = { node: links.length > 0 ? { ...node, links } : node.first, frame };
    const [right, operator] = [{ node: last.right, frame }, last.operator.text];
    if (operator === "&&" || operator === "||")
      return joined(operator === "&&" ? "all" : "any", [this.#condition(left), this.#condition(right)]);
    if (operator !== "==" && operator !== "!=") return UNKNOWN;
    const [subject, value] = this.reading.keyAt(right) === undefined ? [left, right] : [right, left];
    const equality = this.#equals(subject, constantOf(this.project, value));
    return operator === "==" ? equality : not(equality);
  }

  /** A parameter that is never shown keeps its default. */
  #equals(subject: Placed, value: string | undefined): Condition {
    const { project, reading } = this;
    const name = reading.keyAt(subject);
    const declared = reading.parameters.filter((parameter) => parameter.name === name);
    if (value === undefined) return UNKNOWN;
    if (name !== undefined && declared.some((parameter) => !hasHint(project, parameter, "ALWAYS_HIDDEN")))
      return { kind: "equals", name, value };
    const fixed = declared[0] ? fieldOf(project, declared[0]).value : constantOf(project, subject);
    return fixed === undefined ? UNKNOWN : fixed === value ? ALWAYS : NEVER;
  }

  #call(call: Placed<Call>): Condition {
    const { project } = this;
    const { node, frame } = call;
    const [subject, among] = argumentsOf(node).map((argument) => resolved(project, { node: argument, frame }));
    if (node.callee.kind === "name" && node.callee.name.text === "isIn" && subject && among?.node.kind === "array") {
      const values = among.node.items.map((item) => constantOf(project, { node: item, frame: among.frame }));
      return joined(
        "any",
        values.map((value) => this.#equals(subject, value)),
      );
    }
    const [owner, rival] = calleesOf(project, call);
    if (owner?.node.kind !== "predicate" || rival) return UNKNOWN;
    return this.#holds(project.nodeOf(owner).body, { owner, call });
  }

  /** Of a predicate's statement. */
  #holds(node: Statement | undefined, frame: Frame): Condition {
    switch (node?.kind) {
      case undefined:
      case "variable":
        return ALWAYS;
      case "annotated":
        return this.#holds(node.body, frame);
      case "expression":
        return this.#condition({ node: node.value, frame });
      case "block":
        return joined(
          "all",
          node.statements.map((inner) => this.#holds(inner, frame)),
        );
      case "if": {
        const test = this.#condition({ node: node.condition, frame });
        return joined("any", [
          joined("all", [test, this.#holds(node.consequence, frame)]),
          joined("all", [not(test), this.#holds(node.alternative, frame)]),
        ]);
      }
      default:
        return UNKNOWN;
    }
  }
}

function not(operand: Condition): Condition {
  if (operand === ALWAYS || operand === NEVER) return operand === ALWAYS ? NEVER : ALWAYS;
  return operand.kind === "unknown" ? operand : operand.kind === "not" ? operand.operand : { kind: "not", operand };
}

function joined(kind: "all" | "any", parts: readonly Condition[]): Condition {
  const [neutral, decisive] = kind === "all" ? [ALWAYS, NEVER] : [NEVER, ALWAYS];
  if (parts.includes(decisive)) return decisive;
  const operands = parts.flatMap((part) => (part.kind === kind ? part.operands : part));
  return operands.length > 1 ? { kind, operands } : (operands[0] ?? neutral);
}
