import { syntaxError } from "../../../model/diagnostic.ts";
import type { Source } from "../../../model/source.ts";
import { child, childrenOfType, type SyntaxNode, type SyntaxTree } from "../../../model/syntax.ts";
import { annotationValue, type Declaration, type Expression, type FileNode, type Import, stringValue } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import { type Lowering, missingName, nameIn, tokenIn, typeIn } from "./context.ts";
import { expressionIn, lowerEntries } from "./expressions.ts";
import { lowerFunction, lowerVariable } from "./statements.ts";

export function lowerFile(source: Source, { root, comments, skipped, diagnostics }: SyntaxTree): FileNode {
  const cx: Lowering = { text: source.text, diagnostics: [...diagnostics], lambdaDepth: 0 };
  const imports: Import[] = [];
  const declarations: Declaration[] = [];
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
      declarations.push(lowerDeclaration(cx, node));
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
    diagnostics: cx.diagnostics,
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

function lowerDeclaration(cx: Lowering, node: SyntaxNode): Declaration {
  const { start, end } = node;
  const annotations = annotationsOf(cx, node);
  const isDeprecated = annotations.some((annotation) => annotationValue(annotation, "Deprecated"));
  const heading = { start, end, annotations, isDeprecated, isExported: child(node, "export") !== undefined };
  switch (node.type) {
    case "constant_declaration": {
      const { name, type, value = { kind: "missing", start: end, end } } = lowerVariable(cx, node);
      return { kind: "constant", ...heading, name, type, value };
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
    case "operator_declaration": {
      const sign = tokenIn(cx, node, "name");
      return {
        kind: "operator",
        ...heading,
        name: { ...sign, text: `operator${sign.text}` },
        ...lowerFunction(cx, node),
      };
    }
    default: {
      const kind = node.type === "predicate_declaration" ? "predicate" : "function";
      return { kind, ...heading, name: nameIn(cx, node), ...lowerFunction(cx, node) };
    }
  }
}
