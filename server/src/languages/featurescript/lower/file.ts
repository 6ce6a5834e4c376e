import { syntaxError } from "../../../api/diagnostic.ts";
import type { SyntaxNode, SyntaxTree } from "../../../api/syntax.ts";
import type { Source } from "../../../base/source.ts";
import { child, childrenOfType } from "../../../kit/lowering.ts";
import {
  annotationValue,
  type ConstantDeclaration,
  type Declaration,
  type Expression,
  type FileNode,
  type FunctionDeclaration,
  type Import,
  stringValue,
} from "../ast.ts";
import { diagnostic } from "../codes.ts";
import { defer, type Deferred, type Lowering, missingName, nameIn, tokenIn, typeIn } from "./context.ts";
import { expressionIn, lowerEntries } from "./expressions.ts";
import { lacksValue, lowerCode, lowerSignature } from "./statements.ts";

const FUNCTION_KINDS: Readonly<Record<string, FunctionDeclaration["kind"]>> = {
  operator_declaration: "operator",
  predicate_declaration: "predicate",
};

/** With `isLazy`, bodies and the values of constants are lowered when they are first read. */
export function lowerFile(
  source: Source,
  { root, comments, skipped, diagnostics }: SyntaxTree,
  isLazy = false,
): FileNode {
  const cx: Lowering = { text: source.text, diagnostics: [...diagnostics], lambdaDepth: 0 };
  const imports: Import[] = [];
  const declarations: Declaration[] = [];
  const deferred: Deferred<unknown>[] = [];
  let version: number | undefined;

  for (const [index, node] of root.children.entries()) {
    if (node.type === "header") {
      version = Number(tokenIn(cx, node, "version").text) || Infinity;
      if (index > 0) cx.diagnostics.push(syntaxError(node, "The header must be the first thing in the file."));
    } else if (node.type === "import_declaration") {
      if (declarations.length > 0)
        cx.diagnostics.push(diagnostic(node, "misplaced", "Imports must come before all declarations."));
      imports.push(...lowerImport(cx, node));
    } else {
      declarations.push(lowerDeclaration(cx, node, isLazy ? deferred : undefined));
    }
  }
  const [first] = root.children;
  const header = root.children.find(({ type }) => type === "header");
  if (version === undefined && first && diagnostics.length === 0) {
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
    skipped,
    get diagnostics() {
      return [...cx.diagnostics, ...deferred.flatMap((part) => part().diagnostics)];
    },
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

function lowerDeclaration(cx: Lowering, node: SyntaxNode, deferred: Deferred<unknown>[] | undefined): Declaration {
  const { start, end } = node;
  const annotations = annotationsOf(cx, node);
  const isDeprecated = annotations.some((annotation) => annotationValue(annotation, "Deprecated"));
  const heading = { start, end, annotations, isDeprecated, isExported: child(node, "export") !== undefined };
  switch (node.type) {
    case "constant_declaration": {
      const name = nameIn(cx, node);
      if (!child(node, "value")) lacksValue(cx, name, "const");
      const type = typeIn(cx, node);
      if (!deferred) return { kind: "constant", ...heading, name, type, value: lowerValue(cx, node) };
      return withValue({ kind: "constant", ...heading, name, type }, defer(cx.text, node, lowerValue, deferred));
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
      const written = kind === "operator" ? tokenIn(cx, node, "name") : nameIn(cx, node);
      const name = kind === "operator" ? { ...written, text: `operator${written.text}` } : written;
      const signature = lowerSignature(cx, node);
      if (!deferred) return { kind, ...heading, name, ...signature, ...lowerCode(cx, node) };
      return withCode({ kind, ...heading, name, ...signature }, defer(cx.text, node, lowerCode, deferred));
    }
  }
}

function lowerValue(cx: Lowering, node: SyntaxNode): Expression {
  return expressionIn(cx, node, "value");
}

function withValue(heading: Omit<ConstantDeclaration, "value">, value: Deferred<Expression>): ConstantDeclaration {
  return {
    ...heading,
    get value() {
      return value().value;
    },
  };
}

type Code = ReturnType<typeof lowerCode>;

function withCode(heading: Omit<FunctionDeclaration, keyof Code>, code: Deferred<Code>): FunctionDeclaration {
  return {
    ...heading,
    get precondition() {
      return code().value.precondition;
    },
    get body() {
      return code().value.body;
    },
  };
}
