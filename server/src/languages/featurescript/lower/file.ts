import { syntaxError } from "../../../api/diagnostic.ts";
import type { NodeType, SyntaxNode, SyntaxTree } from "../nodes.generated.ts";
import type * as api from "../../../api/syntax.ts";
import type { Source } from "../../../base/source.ts";
import { defer, type Deferred } from "../../../kit/items.ts";
import { child, childrenOfType, wordIn } from "../../../kit/lowering.ts";
import {
  annotationValue,
  type Declaration,
  type Expression,
  type FileNode,
  type FunctionDeclaration,
  type Import,
  type Statement,
  stringValue,
} from "../ast.ts";
import { diagnostic } from "../codes.ts";
import { type Lowering, missingName, nameIn, typeIn } from "./context.ts";
import { expressionIn, lowerEntries } from "./expressions.ts";
import { isStatement, lowerScript, reportStatements, rewordHeadings, statementsAmong } from "./script.ts";
import { lacksValue, lowerCode, lowerSignature } from "./statements.ts";

const FUNCTION_KINDS: Partial<Record<NodeType, FunctionDeclaration["kind"]>> = {
  operator_declaration: "operator",
  predicate_declaration: "predicate",
};

/** With `isLazy`, bodies and the values of constants are lowered when they are first read. */
export function lowerFile(source: Source, tree: api.SyntaxTree, isLazy = false): FileNode {
  const { root, comments, skipped, diagnostics } = tree as SyntaxTree;
  const cx: Lowering = { text: source.text, diagnostics: [...diagnostics], lambdaDepth: 0 };
  const imports: Import[] = [];
  const declarations: Declaration[] = [];
  const bodies: Deferred<unknown>[] = [];
  let version: number | undefined;

  const header = root.children.find(({ type }) => type === "header");
  const statements = statementsAmong(cx, root.children);
  const isScript = !header && statements.size > 0;
  const strays = isScript ? [] : root.children.filter(isStatement);
  if (isScript) declarations.push(lowerScript(cx, [...statements]));
  // After a syntax error they may be what is left of a function.
  if (diagnostics.length === 0) reportStatements(cx, source, root.children, statements);
  else rewordHeadings(cx, root.children);

  for (const [index, node] of root.children.entries()) {
    if (isStatement(node) || (isScript && statements.has(node))) continue;
    if (node.type === "header") {
      version = Number(wordIn(cx, node, "version").text) || Infinity;
      if (index > 0) cx.diagnostics.push(syntaxError(node, "The header must be the first thing in the file."));
    } else if (node.type === "import_declaration") {
      if (declarations.length > Number(isScript))
        cx.diagnostics.push(diagnostic(node, "misplaced", "Imports must come before all declarations."));
      imports.push(...lowerImport(cx, node));
    } else {
      const id = declarations.length;
      const later: Later = (lower) =>
        (bodies[id] = defer((found) => lower({ text: source.text, diagnostics: found, lambdaDepth: 0 }, node)));
      declarations.push(lowerDeclaration(cx, node, isLazy ? later : undefined));
    }
  }
  const [first] = root.children;
  if (!header && !isScript && first && diagnostics.length === 0) {
    const message = "Onshape needs a header, such as 'FeatureScript 2909;', at the start of the file.";
    cx.diagnostics.push(diagnostic(source.lineSpan(source.positionAt(first.start).line), "missing-header", message));
  }
  return {
    source,
    header: header && { start: header.start, end: header.end },
    version: version ?? Infinity,
    imports,
    declarations,
    comments,
    skipped: [...skipped, ...strays.map(({ start, end }) => ({ start, end }))],
    diagnostics: cx.diagnostics,
    bodyDiagnostics: (id) => bodies[id]?.().diagnostics ?? [],
  };
}

function lowerImport(cx: Lowering, node: SyntaxNode): Import[] {
  const { start, end } = node;
  const entries = lowerEntries(cx, node, true);
  const [path, version] = ["path", "version"].map(
    (key) => entries.find((entry) => stringValue(entry.key) === key)?.value,
  );
  const text = path && stringValue(path);
  if (text === undefined || !version || stringValue(version) === undefined || entries.length > 2) {
    cx.diagnostics.push(syntaxError(node, `An import is written 'import(path : "...", version : "...");'.`));
  }
  if (!path || text === undefined) return [];
  const namespace = child(node, "namespace") && nameIn(cx, node, "namespace");
  const isExported = child(node, "export") !== undefined;
  return [{ start, end, path: { start: path.start, end: path.end, text }, namespace, isExported }];
}

function annotationsOf(cx: Lowering, node: SyntaxNode): Expression[] {
  return childrenOfType(node, "annotation").map((annotation) => expressionIn(cx, annotation, "value"));
}

/** Puts off lowering a part of the declaration. */
type Later = <T>(lower: (cx: Lowering, node: SyntaxNode) => T) => Deferred<T>;

function lowerDeclaration(cx: Lowering, node: SyntaxNode, later: Later | undefined): Declaration {
  const { start, end } = node;
  const annotations = annotationsOf(cx, node);
  const isDeprecated = annotations.some((annotation) => annotationValue(annotation, "Deprecated"));
  const isExported = child(node, "export") !== undefined;
  const heading = { start, end, annotations, isDeprecated, isExported };
  switch (node.type) {
    case "constant_declaration": {
      const name = nameIn(cx, node);
      if (!child(node, "value")) lacksValue(cx, name, "const");
      const type = typeIn(cx, node);
      if (!later) {
        const isData = !/function|=>/.test(cx.text.slice(start, end));
        return { kind: "constant", ...heading, name, type, value: lowerValue(cx, node), isData };
      }
      return Object.assign(new DeferredValue(later(lowerValue)), { kind: "constant", ...heading, name, type } as const);
    }
    case "enum_declaration": {
      const written = childrenOfType(node, "enum_member");
      const members = written.map((member) => ({ start: member.start, end: member.end, name: nameIn(cx, member) }));
      const all = [...annotations, ...written.flatMap((member) => annotationsOf(cx, member))];
      return { kind: "enum", ...heading, annotations: all, name: nameIn(cx, node), members };
    }
    case "type_declaration":
      return {
        kind: "type",
        ...heading,
        name: nameIn(cx, node),
        predicate: typeIn(cx, node, "predicate") ?? missingName(node),
      };
    default: {
      const kind = FUNCTION_KINDS[node.type] ?? "function";
      const written = kind === "operator" ? wordIn(cx, node, "name") : nameIn(cx, node);
      const name = kind === "operator" ? { ...written, text: `operator${written.text}` } : written;
      const signature = lowerSignature(cx, node);
      if (!later) return { kind, ...heading, name, ...signature, ...lowerCode(cx, node) };
      return Object.assign(new DeferredCode(later(lowerCode)), { kind, ...heading, name, ...signature });
    }
  }
}

function lowerValue(cx: Lowering, node: SyntaxNode): Expression {
  return expressionIn(cx, node, "value");
}

/** This and the next are classes for the reason in kit/analyzed-file.ts. */
class DeferredValue {
  constructor(private readonly lowered: Deferred<Expression>) {}

  get value(): Expression {
    return this.lowered().value;
  }
}

class DeferredCode {
  constructor(private readonly lowered: Deferred<ReturnType<typeof lowerCode>>) {}

  get precondition(): Statement | undefined {
    return this.lowered().value.precondition;
  }

  get body(): Statement {
    return this.lowered().value.body;
  }
}
