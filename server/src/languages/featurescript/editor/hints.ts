import type { InlayHint } from "../../../api/inlay-hint.ts";
import type { Span } from "../../../base/source.ts";
import { parameterHints } from "../../../kit/parameter-hints.ts";
import { type Call, type ConstantDeclaration, type Expression, ungrouped, type Variable } from "../ast.ts";
import { constraint, typeName } from "../bind/describe.ts";
import { featureOf } from "../bind/features.ts";
import { isOverload, type Overload } from "../bind/module.ts";
import type { Checked } from "../check/context.ts";
import { allNodes } from "../walk.ts";

export function inlayHints(checked: Checked, range: Span): InlayHint[] {
  return allNodes(checked.declarations, range)
    .flatMap((node) => {
      if (node.kind === "variable" || node.kind === "constant") return typeHint(checked, node);
      return node.kind === "call"
        ? parameterHints(checked.node.source, node.args.items, parameterNames(checked, node))
        : [];
    })
    .sort((a, b) => a.offset - b.offset);
}

function overloadsOf({ bindings }: Checked, { callee }: Call): Overload[] {
  const binding = callee.kind === "name" ? bindings.get(callee.name) : undefined;
  return binding?.kind === "global" ? binding.globals.filter(isOverload) : [];
}

/** Where the call may go to several overloads, only the names that they agree on. */
function parameterNames(checked: Checked, call: Call): string[] {
  const lists = overloadsOf(checked, call).map(({ node }) => node.parameters.map(({ name }) => name.text));
  const [first = checked.types.get(call.callee)?.signature?.parameters.map(({ name }) => name) ?? []] = lists;
  return first
    .map((name, index) => (lists.every((other) => other[index] === name) ? name : ""))
    .slice(call.receiver ? 1 : 0);
}

function typeHint(checked: Checked, node: Variable | ConstantDeclaration): InlayHint[] {
  const { bindings, inference } = checked;
  const { name, value } = node;
  const binding = bindings.get(name);
  const [global] = binding?.kind === "global" ? binding.globals : [];
  const type = binding?.kind === "local" ? binding.type : global && inference.valueOf(global);
  const isFeature = node.kind === "constant" && featureOf(node) !== undefined;
  const isTold = node.type !== undefined || value?.kind === "as" || value?.kind === "lambda" || isFeature;
  if (!type || isTold || name.text === "" || type.kind === "undefined" || typeName(type) === "") return [];
  // A constraint is checked when the program runs, so it must hold for every value that the variable gets.
  const isInsertable =
    !type.isGuess &&
    !(binding?.kind === "local" && binding.local.isAssigned) &&
    (!type.tag || inference.scope.names.find(type.tag.name).includes(type.tag)) &&
    value !== undefined &&
    isDefined(checked, value);
  const isObvious = value !== undefined && showsType(value, typeName(type));
  return [{ offset: name.end, kind: "type", label: constraint(typeName(type)), isInsertable, isObvious }];
}

/** As `12`, `[a, b]`, `a is number`, `Side.LEFT` and `vector(1, 2)` do. */
function showsType(written: Expression, type: string): boolean {
  const node = ungrouped(written);
  const spells = (named: Expression): boolean =>
    named.kind === "name" && named.name.text.toLowerCase() === type.toLowerCase();
  if (node.kind === "unary") return showsType(node.operand, type);
  if (node.kind === "member") return spells(node.object);
  if (node.kind === "call") return spells(node.callee);
  return ["literal", "array", "map", "box", "is"].includes(node.kind);
}

/** Types do not tell whether a value may be `undefined` instead. */
function isDefined(checked: Checked, written: Expression): boolean {
  const node = ungrouped(written);
  if (node.kind === "chain") return node.links.at(-1)?.operator.text !== "??";
  if (node.kind !== "call") return ["literal", "array", "map", "box", "unary", "is", "as"].includes(node.kind);
  const overloads = overloadsOf(checked, node);
  return (
    overloads.length > 0 && overloads.every((overload) => overload.node.result ?? overload.node.kind === "predicate")
  );
}
