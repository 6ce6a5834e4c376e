import type { Diagnostic } from "../../../api/diagnostic.ts";
import { type Fix, indentationAt, insertion, lineAround, removal, startsLine } from "../../../base/edit.ts";
import { contains, type Span } from "../../../base/source.ts";
import { type Block, type Expression, type Node, only, type Statement } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import type { Inference } from "../infer/inference.ts";
import { definitionsOf } from "../infer/members.ts";
import { optionsOf } from "../infer/types.ts";
import { pathTo, walk } from "../walk.ts";
import { importables, importEdit, importFrom } from "./imports.ts";
import { scopeWhere, visibleIn } from "./scopes.ts";

/** The tables of Lua's library from which it is usual to import. */
const IMPORTED_FROM = ["table", "math", "string"];

export function fixesFor(inf: Inference, { code, span }: Diagnostic): Fix[] {
  const file = inf.home;
  const path = pathTo(file.node.body, span.start);
  switch (code) {
    case "unknown-name":
      return addImport(inf, span);
    case "used-before-declaration":
      return declareAhead(file, path, span);
    case "unused":
      return removeUnused(file, path, span);
    case "unreachable":
      return removeUnreachable(file, path, span);
    case "needs-instance":
      return passSelf(file, path, span);
    case "filtering-loop":
      return skipTheRest(file, path, span);
    default:
      return [];
  }
}

function addImport(inf: Inference, span: Span): Fix[] {
  const { project, home: file } = inf;
  const name = file.node.source.slice(span);
  const own = importables(project, file, (offered) => offered === name).map((found) => ({
    title: `Import '${name}' from "${found.module}"`,
    edits: [importEdit(file, found, span.start)],
  }));
  const standard = IMPORTED_FROM.filter((table) => {
    const library = project.standardModule(table);
    const options = library ? optionsOf(inf.typeOf(library.file, library.pair.value)) : [];
    return options.some((type) => definitionsOf(inf, type, name).length > 0);
  });
  return [
    ...own,
    ...standard.map((table) => ({
      title: `Import '${name}' from ${table}`,
      edits: [importFrom(file, name, table, span.start)],
    })),
  ];
}

/** The block that holds a statement of the path, innermost first. */
function statementsOn(path: readonly Node[]): { block: Block; statement: Statement }[] {
  return path
    .flatMap((block, index) =>
      block.kind === "block" && path[index + 1] ? [{ block, statement: path[index + 1] as Statement }] : [],
    )
    .reverse();
}

function declareAhead(file: BoundFile, path: readonly Node[], span: Span): Fix[] {
  const { source } = file.node;
  const name = source.slice(span);
  const scope = scopeWhere(file, (each) => contains(each.span, span));
  const later = visibleIn(scope, Infinity).find((variable) => variable.name === name);
  const around = later && statementsOn(path).find(({ block }) => later.declaration.end <= block.end);
  if (!around || !startsLine(file.node.source, around.statement)) return [];
  const { start } = around.statement;
  return [
    { title: `Add 'local ${name}'`, edits: [insertion(start, `local ${name}\n${indentationAt(source, start)}`)] },
  ];
}

function removeUnused(file: BoundFile, path: readonly Node[], span: Span): Fix[] {
  const { source } = file.node;
  const [{ block, statement } = {}] = statementsOn(path);
  const variable = file.variables.find(({ declaration }) => declaration.start === span.start);
  if (!block || !statement || !variable || variable.writes.some(({ target }) => target.start !== span.start)) return [];
  const title = `Remove '${variable.name}'`;
  const names: readonly Span[] =
    statement.kind === "import"
      ? statement.names.map(({ name, bound }) => ({ start: name.start - Number(bound), end: name.end }))
      : statement.kind === "local"
        ? statement.names
        : [];
  const index = names.findIndex(({ end }) => end === span.end);
  const [before, own, after] = [names[index - 1], names[index], names[index + 1]];
  const part = own && (after ? { start: own.start, end: after.start } : before && { start: before.end, end: own.end });
  if (part) return [{ title, edits: [{ span: part, text: "" }] }];

  // The last statement gives its block's value, and a block may not be empty.
  const isLast = block !== file.node.body && block.statements.at(-1) === statement;
  const value =
    statement.kind === "assignment" && only(statement.targets)?.start === span.start
      ? only(statement.values)
      : undefined;
  if (isLast || !(own ?? value)) return [];
  if (!value || !hasEffect(value)) return [{ title, edits: [removal(source, statement)] }];
  const head = { start: statement.start, end: value.start };
  const isFinal = block.statements.at(-1) === statement;
  return value.kind === "call" && !isFinal
    ? [{ title: `${title}, and keep the call`, edits: [{ span: head, text: "" }] }]
    : [];
}

function hasEffect(value: Expression): boolean {
  const nodes: Node[] = [];
  walk(value, (node) => {
    nodes.push(node);
    return node.kind !== "function";
  });
  return nodes.some(({ kind }) =>
    ["call", "assignment", "update", "class", "return", "break", "continue"].includes(kind),
  );
}

function removeUnreachable(file: BoundFile, path: readonly Node[], span: Span): Fix[] {
  const last = statementsOn(path)
    .find(({ statement }) => statement.start === span.start && statement.end === span.end)
    ?.block.statements.at(-1);
  return last
    ? [{ title: "Remove the code that never runs", edits: [removal(file.node.source, { ...span, end: last.end })] }]
    : [];
}

function passSelf({ node: { source } }: BoundFile, path: readonly Node[], { start }: Span): Fix[] {
  const replace = (title: string, at: number, text: string): Fix[] => [
    { title, edits: [{ span: { start: at, end: at + 1 }, text }] },
  ];
  if (path.some((node) => node.kind === "member" && node.name.start === start))
    return source.text[start - 1] === "." ? replace("Call it with '\\'", start - 1, "\\") : [];
  // A method is seldom the innermost of several functions.
  const around =
    path.find((node, index) => node.kind === "function" && path[index - 1]?.kind === "pair") ??
    path.findLast(({ kind }) => kind === "function");
  if (around?.kind !== "function") return [];
  const arrow = source.text.indexOf("->", around.parameters.at(-1)?.end ?? around.start);
  return replace("Change '->' to '=>'", arrow, "=");
}

function skipTheRest(file: BoundFile, path: readonly Node[], span: Span): Fix[] {
  const { source } = file.node;
  const test = path.find((node) => node.kind === "if" && node.branches[0]?.condition.start === span.start);
  if (test?.kind !== "if" || test.decorates) return [];
  const body = test.branches.at(-1)?.body.statements.at(-1);
  const outer = indentationAt(source, test.start);
  const edit =
    body && startsLine(file.node.source, body)
      ? insertion(lineAround(source, test.end).end, `\n${outer}else\n${indentationAt(source, body.start)}continue`)
      : insertion(test.end, " else continue");
  return [{ title: "Add 'else continue'", edits: [edit] }];
}
