import type { Diagnostic } from "../../../api/diagnostic.ts";
import { type Edit, type Fix, indentationAt, insertion, lineAround, removal } from "../../../base/edit.ts";
import { contains, type Source, type Span } from "../../../base/source.ts";
import { type Arguments, type Expression, ungrouped } from "../ast.ts";
import { localsOf } from "../bind/locals.ts";
import type { Class } from "../bind/module.ts";
import { isCertain, kindsOf, STRING } from "../infer/types.ts";
import { rightFormOf } from "../repair/borrowed-forms.ts";
import { type Code, find, hasEffect, nodesAt, walk } from "../walk.ts";
import { LEXICON } from "../words.ts";
import { bodyAt, type TypedBody } from "./bindings.ts";
import type { FileView } from "./view.ts";

/** A diagnostic's place. */
interface FixContext {
  readonly file: FileView;
  readonly source: Source;
  readonly body: TypedBody;
  readonly span: Span;
  /** Those that cover the span, outermost first. */
  readonly nodes: readonly Code[];
}

export function fixesFor(file: FileView, { code, span, suggestion }: Diagnostic): Fix[] {
  const { source } = file.node;
  if (code === "syntax-error") return [...spellOut(source, span), ...respell(source, span)];
  const body = bodyAt(file, span.start);
  // A near name is the likelier fix, and the first fix is the preferred one.
  if (!body || suggestion !== undefined) return [];
  const nodes = nodesAt([body.node.body], span.start).filter(({ end }) => end >= span.end);
  const site = { file, source, body, span, nodes };
  switch (code) {
    case "unknown-name":
      return declareName(site);
    case "unknown-member":
      return declareMember(site);
    case "missing-constructor": {
      const [made, node] = [file.scope.find("class", source.slice(span)), nodes.at(-1)];
      return made && node?.kind === "new" ? addMember(site, made, made.name, node.args) : [];
    }
    case "invalid-operands":
      return convertOperand(site);
    case "no-short-circuit":
      return nestIf(site);
    case "repeated-evaluation":
      return evaluateOnce(site);
    case "unused":
      return removeUnused(site);
    default:
      return [];
  }
}

/** `x += y` and `x++`, where naming `x` twice repeats no effect. */
function spellOut(source: Source, span: Span): Fix[] {
  const line = lineAround(source, span.start);
  const [, operator, isStep] = /^([-+*/%&|])(?:=|(\1))$/.exec(source.slice(span)) ?? [];
  const target = /(?:^|[;{})]|\belse\b)\s*([\w.:[\]]+)\s*$/.exec(source.text.slice(line.start, span.start))?.[1];
  const [written, value] = /^\s*([^;"]*?)\s*(?=;)/.exec(source.text.slice(span.end, line.end)) ?? [];
  if (!operator || !target || written === undefined || Boolean(isStep) === Boolean(value)) return [];
  const operand = !value ? "1" : /^[\w.]+$/.test(value) ? value : `(${value})`;
  const text = `= ${target} ${operator} ${operand}`;
  const space = /\s/.test(source.text.charAt(span.start - 1)) ? "" : " ";
  const edits = [{ span: { start: span.start, end: span.end + written.length }, text: space + text }];
  return [{ title: `Change to '${target} ${text}'`, edits }];
}

function respell(source: Source, span: Span): Fix[] {
  const text = rightFormOf(source.slice(span));
  const lacksVar =
    source.slice(span) === "in" &&
    /\(\s*(\w+\s+)$/.exec(source.text.slice(lineAround(source, span.start).start, span.start));
  const declaring = lacksVar ? [insertion(span.start - (lacksVar[1]?.length ?? 0), "var ")] : [];
  return text === undefined ? [] : [{ title: `Change to '${text}'`, edits: [...declaring, { span, text }] }];
}

function declareName({ file, source, body, span, nodes }: FixContext): Fix[] {
  const name = source.slice(span);
  const [holder, statement, node] = [nodes.at(-3), nodes.at(-2), nodes.at(-1)];
  const { owner } = body.routine;
  if (owner && file.scope.member(owner, node?.kind === "call" ? "method" : "property", name))
    return [{ title: `Change to 'this.${name}'`, edits: [insertion(span.start, "this.")] }];
  const isAssigned = statement?.kind === "assignment" && statement.target === node && holder?.kind === "block";
  return isAssigned ? [{ title: `Declare '${name}' here`, edits: [insertion(span.start, "var ")] }] : [];
}

function declareMember(site: FixContext): Fix[] {
  const node = site.nodes.at(-1);
  if (node?.kind !== "member" && node?.kind !== "methodCall") return [];
  const receiver = site.body.types.of(node.object);
  const [owner, other] = site.file.solver.world.classesOf(receiver);
  return owner && !other && isCertain(receiver)
    ? addMember(site, owner, node.name.text, node.kind === "methodCall" ? node.args : undefined)
    : [];
}

/** A property goes after the last one, and a method at the end. A fix can change only its own file. */
function addMember({ file, source }: FixContext, owner: Class, name: string, args: Arguments | undefined): Fix[] {
  const node = owner.path === source.path ? file.node.declarations[owner.index] : undefined;
  if (node?.kind !== "class") return [];
  const outer = indentationAt(source, node.start);
  const own = node.members[0] ? indentationAt(source, node.members[0].start) : "";
  const indent = own.length > outer.length ? own : outer + LEXICON.indent;
  const previous = args ? node.members.at(-1) : node.members.findLast(({ kind }) => kind === "property");
  const after = previous?.end ?? node.body.start + 1;
  const lineEnd = lineAround(source, after).end;
  const offset = /^\s*(\/\/.*)?$/.test(source.text.slice(after, lineEnd)) ? lineEnd : after;
  const text = args
    ? `${previous ? "\n" : ""}\n${indent}method ${name}(${parametersFor(args)}) {\n${indent}}`
    : `\n${indent}property ${name};`;
  const closer = source.text[offset] === "}" ? `\n${outer}` : "";
  const what = !args ? `the property '${name}'` : name === owner.name ? "a constructor" : `the method '${name}'`;
  return [{ title: `Add ${what} to '${owner.name}'`, edits: [insertion(offset, text + closer)] }];
}

function parametersFor({ items }: Arguments): string {
  const names = items.map((item) => (item.kind === "name" ? item.text : item.kind === "member" ? item.name.text : ""));
  return names
    .map((name, index) => (name !== "" && names.indexOf(name) === index ? name : `param${index + 1}`))
    .join(", ");
}

function convertOperand({ source, body, span, nodes }: FixContext): Fix[] {
  const chain = nodes.findLast(
    (node) => node.kind === "chain" && node.links.some(({ operator }) => operator.start === span.start),
  );
  if (chain?.kind !== "chain" || source.slice(span) !== "+") return [];
  const at = chain.links.findIndex(({ operator }) => operator.start === span.start);
  const [previous, right] = [chain.links[at - 1]?.right ?? chain.first, chain.links[at]?.right];
  const isText = (node: Expression): boolean => kindsOf(body.types.of(node)) === STRING;
  if (!right || ![chain.first, previous, right].some(isText)) return [];
  const { start, end } = isText(right) ? { start: chain.start, end: previous.end } : right;
  return [{ title: "Convert with '__tostring'", edits: [insertion(start, "__tostring("), insertion(end, ")")] }];
}

/** Only with no `else`, which both tests would have to lead to. */
function nestIf({ span, nodes }: FixContext): Fix[] {
  const at = nodes.findLastIndex(({ kind }) => kind === "if");
  const [statement, chain] = [nodes[at], nodes[at + 1]];
  if (statement?.kind !== "if" || statement.alternative || chain?.kind !== "chain") return [];
  if (statement.branches.at(-1)?.condition !== chain || chain.links.at(-1)?.operator.text !== "&&") return [];
  const index = chain.links.findIndex(({ right }) => contains(right, span));
  const link = chain.links[index];
  if (link?.operator.text !== "&&") return [];
  const between = { start: (chain.links[index - 1]?.right ?? chain.first).end, end: link.right.start };
  return [{ title: "Test the rest in a nested 'if'", edits: [{ span: between, text: ") if (" }] }];
}

function evaluateOnce({ source, body, span, nodes }: FixContext): Fix[] {
  const at = nodes.findLastIndex((node) => node.kind === "foreach" && node.collection.start === span.start);
  const loop = nodes[at];
  if (loop?.kind !== "foreach" || nodes[at - 1]?.kind !== "block") return [];
  const words = new Set(source.slice(body.node).match(/\w+/g));
  let name = `${loop.name.text}s`;
  for (let count = 2; words.has(name) || LEXICON.reserved.has(name); count++) name = `${loop.name.text}s${count}`;
  const declaration = `var ${name} = ${source.slice(span)};\n${indentationAt(source, loop.start)}`;
  return [
    { title: `Evaluate it once, into '${name}'`, edits: [insertion(loop.start, declaration), { span, text: name }] },
  ];
}

/** Takes its assignments along, but keeps a value that has an effect. */
function removeUnused({ source, body, span }: FixContext): Fix[] {
  const { all, of } = localsOf(body.node);
  const local = all.find(({ name }) => name.start === span.start);
  const inBlocks = new Set<Code>();
  const edits: Edit[] = [];
  walk(body.node.body, (node) => {
    if (node.kind === "block") for (const inner of node.statements) inBlocks.add(inner);
    if (node.kind !== "variable" && node.kind !== "assignment") return;
    const name = node.kind === "variable" ? node.name : node.target;
    if (!("text" in name) || of.get(name) !== local) return;
    if (node.value && find(ungrouped(node.value), hasEffect))
      edits.push({ span: { start: node.start, end: node.value.start }, text: "" });
    else edits.push(inBlocks.has(node) ? removal(source, node) : { span: node, text: "{}" });
  });
  // Two removals on one line may both claim the space between them.
  const apart = edits.map(({ span: { start, end }, text }, index) => ({
    span: { start: Math.max(start, edits[index - 1]?.span.end ?? 0), end },
    text,
  }));
  return local ? [{ title: `Remove '${local.name.text}'`, edits: apart }] : [];
}
