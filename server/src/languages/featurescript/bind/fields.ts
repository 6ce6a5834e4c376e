/** A dialog's parameter as data: its label, its default, and the values that it may have. */
import type { Field } from "../../../api/dialog.ts";
import { touches } from "../../../base/source.ts";
import { annotationValue, stringValue, ungrouped } from "../ast.ts";
import type { ParameterKind } from "../onshape.ts";
import { NAMED_UNITS, type NamedUnit, quantityText } from "../unit-names.ts";
import { globalsOf, type Placed, resolved, textOf } from "./constants.ts";
import type { Annotations, Parameter } from "./dialog.ts";
import type { Tag } from "./module.ts";
import type { Project } from "./project.ts";

const INPUTS: Record<ParameterKind, Field["input"]> = {
  boolean: "checkbox",
  string: "text",
  enum: "choice",
  query: "selection",
  array: "list",
  length: "quantity",
  angle: "quantity",
  integer: "quantity",
  real: "quantity",
  anything: "quantity",
  button: "button",
  lookupTable: "other",
  featureList: "selection",
  reference: "other",
  other: "other",
};

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
};

/** Constants may form a cycle. */
const MAX_STEPS = 200;

/** Less the items of a list. The value of a quantity is empty if only running could tell it. */
export function fieldOf(project: Project, parameter: Parameter): Field {
  const { name, annotations, kind } = parameter;
  const description = annotationText(project, annotations, "Description");
  return {
    kind: "field",
    input: INPUTS[kind],
    name,
    label: annotationText(project, annotations, "Name") ?? name,
    ...(description !== undefined && { description }),
    ...(hasHint(project, parameter, "READ_ONLY") && { isReadOnly: true }),
    ...valuesOf(project, parameter),
  };
}

function valuesOf(project: Project, parameter: Parameter): Pick<Field, "value"> & Partial<Field> {
  const { kind, annotations, tag, declaredBy } = parameter;
  const written = annotations.get("Default");
  const given = written && constantOf(project, written);
  switch (INPUTS[kind]) {
    case "checkbox":
      return { value: String(given === "true") };
    case "text":
      return { value: given ?? "" };
    case "choice": {
      const choices = tag ? choicesOf(project, tag) : [];
      const isInRow = hasHint(project, parameter, "HORIZONTAL_ENUM");
      return { value: given ?? choices[0]?.value ?? "", choices, ...(isInRow && { isInRow }) };
    }
    case "quantity":
      return kind === "anything" ? { value: given ?? "0" } : quantityOf(project, parameter);
    case "selection": {
      const filter = annotations.get("Filter");
      const hint = filter && project.current(filter.frame.owner.module.path).source.slice(filter.node);
      return { value: "", ...(hint && { hint: hint.replace(/\s+/g, " ") }) };
    }
    case "other":
      return { value: "", hint: declaredBy.node.name.text };
    default:
      return { value: "" };
  }
}

export function annotationText(project: Project, annotations: Annotations, key: string): string | undefined {
  const value = annotations.get(key);
  return value && textOf(project, value);
}

export function hasHint(project: Project, { annotations }: Parameter, hint: string): boolean {
  const written = annotations.get("UIHint");
  if (!written) return false;
  const { node, frame } = resolved(project, written);
  const hints = node.kind === "array" ? node.items : [node];
  return hints.some((item) => constantOf(project, { node: item, frame }) === hint);
}

/** A literal or an enum's member, as an argument would have it. */
export function constantOf(project: Project, placed: Placed): string | undefined {
  const { node, frame } = resolved(project, placed);
  if (node.kind === "literal") return node.value === undefined ? undefined : String(node.value);
  if (node.kind !== "member") return textOf(project, placed);
  const [owner] = globalsOf(project, { node: node.object, frame });
  // An enum that cannot be seen still has its members' names.
  const isEnum = owner
    ? owner.node.kind === "enum"
    : node.object.kind === "name" && /^[A-Z]/.test(node.object.name.text);
  return isEnum ? node.name.text : undefined;
}

function choicesOf(project: Project, tag: Tag): NonNullable<Field["choices"]> {
  const node = project.nodeOf(tag);
  return (node.kind === "enum" ? node.members : []).flatMap((member) => {
    const own = node.annotations.filter((annotation) => touches(member, annotation.start));
    const [label, hidden] = ["Name", "Hidden"].map((key) => own.map((map) => annotationValue(map, key)).find(Boolean));
    if (hidden?.kind === "literal" && hidden.value === true) return [];
    return { value: member.name.text, label: (label && stringValue(label)) ?? member.name.text };
  });
}

/** As in a workspace whose units are millimetres and degrees, or else in the unit that has the bounds. */
function quantityOf(project: Project, { bounds }: Parameter): Pick<Field, "value" | "bounds"> {
  const spec = bounds && untagged(project, bounds);
  if (spec?.node.kind !== "map") return { value: "" };
  const { frame } = spec;
  const entries = spec.node.entries.map(({ key, value }) => {
    const { node, frame: inner } = resolved(project, { node: value, frame });
    const items = node.kind === "array" ? node.items : [node];
    const amounts = items.map((item) => numberOf(project, { node: item, frame: inner }));
    return { unit: unitOf({ node: key, frame }), amounts };
  });
  const range = entries.find(({ amounts }) => amounts.length === 3);
  const shown = entries.find(({ unit }) => unit?.symbol === "mm" || unit?.symbol === "deg") ?? range;
  if (!range || !shown) return { value: "" };
  const scale = (range.unit?.size ?? 1) / (shown.unit?.size ?? 1);
  const [min = NaN, , max = NaN] = range.amounts.map((amount) => amount * scale);
  const value = shown.amounts[1] ?? shown.amounts[0] ?? NaN;
  const text = (amount: number): string => (Number.isNaN(amount) ? "" : quantityText(amount, shown.unit));
  const isBounded = !Number.isNaN(min) && !Number.isNaN(max);
  return { value: text(value), ...(isBounded && { bounds: { min: text(min), max: text(max) } }) };
}

function untagged(project: Project, placed: Placed): Placed {
  const { node, frame } = resolved(project, placed);
  return node.kind === "as" ? resolved(project, { node: node.value, frame }) : { node, frame };
}

function unitOf({ node }: Placed): NamedUnit | undefined {
  const key = ungrouped(node);
  return key.kind === "name" ? NAMED_UNITS.get(key.name.text) : NAMED_UNITS.get(stringValue(key) ?? "");
}

/** NaN for what is not arithmetic on constants. */
function numberOf(project: Project, placed: Placed, budget = { steps: MAX_STEPS }): number {
  const { node, frame } = untagged(project, placed);
  const part = (inner: Placed["node"]): number => numberOf(project, { node: inner, frame }, budget);
  if (budget.steps-- <= 0) return NaN;
  if (node.kind === "literal") return typeof node.value === "number" ? node.value : NaN;
  if (node.kind === "unary") return node.operator.text === "-" ? -part(node.operand) : NaN;
  if (node.kind !== "chain") return NaN;
  return node.links.reduce(
    (left, { operator, right }) => ARITHMETIC[operator.text]?.(left, part(right)) ?? NaN,
    part(node.first),
  );
}
