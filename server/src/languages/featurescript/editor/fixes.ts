import type { Diagnostic } from "../../../api/diagnostic.ts";
import { type Fix, insertion, removal } from "../../../base/edit.ts";
import type { Source, Span } from "../../../base/source.ts";
import type { Declaration, Variable } from "../ast.ts";
import { localsOf } from "../bind/locals.ts";
import { type Global, isOverload, isTag } from "../bind/module.ts";
import type { Checked } from "../check/context.ts";
import { type Code, contains, identifierOf, nodesAt } from "../walk.ts";
import { candidatesFor, importEdit, UMBRELLAS } from "./imports.ts";

/** Of the standard library whose names we know. */
const VERSION = 2960;

export function fixesFor(checked: Checked, { code, span, fixes }: Diagnostic): Fix[] {
  const { source, declarations } = checked.node;
  const text = source.slice(span);
  const change = (to: string): Fix => ({ title: `Change to '${to}'`, edits: [{ span, text: to }] });
  const nodes = nodesAt(declarations, Math.min(span.start + 1, span.end));
  switch (code) {
    case "unknown-name":
    case "unknown-type": {
      const used = nodes.map(identifierOf).findLast((found) => found?.name.start === span.start);
      const tag = used && code === "unknown-type" ? checked.inference.scope.findType(used) : undefined;
      if (tag) return [change(typeof tag === "string" ? tag : tag.name)];
      return !used || used.namespace ? [] : imports(checked, text, code === "unknown-type");
    }
    case "ambiguous-key":
      return [change(`"${text}"`), change(`(${text})`)];
    case "function-as-value":
      return lambdasFor(checked, nodes.at(-1)).map(change);
    case "missing-header":
      return [{ title: "Add the header", edits: [insertion(0, `FeatureScript ${VERSION};\n`)] }];
    case "const-assignment":
      return makeVariable(nodes);
    case "precedence":
      return fixes ? [] : parenthesize(nodes, span);
    case "unused":
      return removeUnused(checked, nodes, span);
    default:
      return [];
  }
}

function imports({ node, inference }: Checked, name: string, isType: boolean): Fix[] {
  const { project, path: file } = inference;
  const isWanted = (global: Global): boolean => (isType ? isTag(global) : global.node.kind !== "type");
  const brings = (written: string): boolean => {
    const target = project.library.resolve(file, written);
    if (target.kind !== "file" && target.kind !== "prelude") return false;
    return project.exports(target.path).find(name).some(isWanted) && !project.loads(target.path).has(file);
  };
  const declaring = candidatesFor(inference)
    .filter((candidate) => project.exportedNames(candidate.file).some((exported) => exported.name === name))
    .filter(({ written }) => brings(written));
  const tabs = new Map(declaring.map(({ written, tab }) => [written, tab]));
  const isBeyondPrelude = !project.library.copyFor(file) && project.namesBeyondPrelude.has(name);
  const umbrella = UMBRELLAS.find(brings) ?? (isBeyondPrelude ? UMBRELLAS[1] : undefined);
  return [...new Set([...(umbrella ? [umbrella] : []), ...tabs.keys()])].map((written) => ({
    title: `Import ${written}`,
    edits: [importEdit(node, written, tabs.get(written))],
  }));
}

/** One for each count of parameters. */
function lambdasFor({ node, inference }: Checked, used: Code | undefined): string[] {
  if (used?.kind !== "name") return [];
  const overloads = inference.scope.findValue(used).filter(isOverload);
  const lists = new Map(overloads.toReversed().map(({ node: { parameters } }) => [parameters.length, parameters]));
  return [...lists.values()].reverse().map((parameters) => {
    // A parameter must not hide the function.
    const names = parameters.map(({ name }) => (name.text === used.name.text ? `${name.text}_` : name.text)).join(", ");
    return `(${names}) => ${node.source.slice(used)}(${names})`;
  });
}

function makeVariable(nodes: readonly Code[]): Fix[] {
  const [declaration, used] = [nodes[0] as Declaration | undefined, nodes.at(-1)];
  const local = declaration && used && localsOf(declaration).of.get(used);
  if (!local) return [];
  const { start, name } = local.node;
  return [
    {
      title: `Declare '${name.text}' with 'var'`,
      edits: [{ span: { start, end: start + "const".length }, text: "var" }],
    },
  ];
}

/** Spells out how the code groups now. The warning is on the operator, the number or the inner condition. */
function parenthesize(nodes: readonly Code[], span: Span): Fix[] {
  const inner = nodes.toReversed().flatMap((node): Span[] => {
    if (node.kind === "conditional")
      return node.alternative.kind === "conditional" && node.alternative.start === span.start ? [node.alternative] : [];
    if (node.kind === "unary") return node.start === span.start ? [node.operand] : [];
    if (node.kind !== "chain") return [];
    const link = node.links.find(({ operator }) => operator.start === span.start);
    if (link) return [{ start: node.start, end: link.right.end }];
    return node.first.kind === "literal" && node.first.start === span.start && node.first.end === span.end
      ? [span]
      : [];
  });
  return inner
    .slice(0, 1)
    .map(({ start, end }) => ({ title: "Add parentheses", edits: [insertion(start, "("), insertion(end, ")")] }));
}

function removeUnused({ node: { source, comments } }: Checked, nodes: readonly Code[], span: Span): Fix[] {
  const declaration = nodes[0] as Declaration | undefined;
  const title = `Remove '${source.slice(span)}'`;
  if (declaration?.name.start === span.start) {
    const doc = comments.findLast(({ end }) => end <= declaration.start);
    const isDocumented =
      doc && source.text.startsWith("/**", doc.start) && source.text.slice(doc.end, declaration.start).trim() === "";
    return [
      {
        title,
        edits: [removal(source, { start: isDocumented ? doc.start : declaration.start, end: declaration.end })],
      },
    ];
  }
  const index = nodes.findLastIndex((node) => node.kind === "variable" && node.name.start === span.start);
  const variable = nodes[index] as Variable | undefined;
  // Without the statement, the next one would become the body of an `if` or a loop.
  if (!declaration || !variable || nodes[index - 1]?.kind !== "block") return [];
  if (localsOf(declaration).of.get(variable)?.isAssigned) return [];
  const { value } = variable;
  if (!value || value.kind === "lambda" || !contains(value, ({ kind }) => kind === "call" || kind === "builtin"))
    return [{ title, edits: [removal(source, withSemicolon(source, variable))] }];
  // There an expression by itself would be a condition.
  const isAsserted = nodes.some(
    (node) =>
      node.kind === "predicate" || ("precondition" in node && node.precondition && nodes.includes(node.precondition)),
  );
  if (isAsserted || source.text[value.start] === "{") return [];
  return [
    {
      title: `${title}, and keep its value's effects`,
      edits: [{ span: { start: variable.start, end: value.start }, text: "" }],
    },
  ];
}

function withSemicolon({ text }: Source, { start, end }: Span): Span {
  const semicolon = /\s*;/y;
  semicolon.lastIndex = end;
  return { start, end: semicolon.test(text) ? semicolon.lastIndex : end };
}
