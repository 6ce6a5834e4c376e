import { syntaxError } from "../../../api/diagnostic.ts";
import { insertion } from "../../../base/edit.ts";
import type { Source } from "../../../base/source.ts";
import { child, childrenIn, childrenOfType, spanOf, type Word, wordIn, wordOf } from "../../../kit/lowering.ts";
import type {
  Expression,
  FileNode,
  Import,
  MemberDeclaration,
  Metadata,
  MethodDeclaration,
  TypeDeclaration,
} from "../ast.ts";
import { diagnostic } from "../codes.ts";
import type { NodeType, SyntaxNode, SyntaxTree } from "../nodes.generated.ts";
import { expectSemicolon, type Lowering, lowerType, nameIn, typeIn, unsupported, wordAt } from "./context.ts";
import { deferIn, DeferredField } from "./deferred.ts";
import { lowerExpression, optionalExpressionIn } from "./expressions.ts";
import { lowerFunction, lowerMethod } from "./functions.ts";
import { stringValue } from "./literals.ts";
import { isStatement, lowerScript, reportStrayMethod } from "./script.ts";

const TYPE_DECLARATIONS: ReadonlySet<NodeType> = new Set([
  "class_declaration",
  "enum_declaration",
  "delegate_declaration",
]);

export function lowerFile(source: Source, tree: SyntaxTree, isLazy: boolean): FileNode {
  const cx: Lowering = { text: source.text, diagnostics: [...tree.diagnostics], locals: [], isLazy };
  const [block, ...otherBlocks] = childrenOfType(tree.root, "package_declaration");
  const imports: Import[] = [];
  const types: TypeDeclaration[] = [];
  const statements: SyntaxNode[] = [];
  const strayMethods: SyntaxNode[] = [];

  const lowerItems = (items: readonly SyntaxNode[], fileLocal: boolean): void => {
    for (const item of items) {
      if (item.type === "package_declaration") lowerItems(child(item, "body")?.children ?? [], false);
      else if (item.type === "import_declaration") imports.push(lowerImport(cx, item));
      else if (TYPE_DECLARATIONS.has(item.type)) types.push(lowerTypeDeclaration(cx, item, fileLocal));
      else if (item.type === "method_declaration") strayMethods.push(item);
      else if (isStatement(item)) statements.push(item);
    }
  };
  lowerItems(tree.root.children, block !== undefined);

  const isScript = !block && statements.length > 0;
  if (isScript) types.unshift(lowerScript(cx, statements));
  // After a syntax error they may be what is left of a class.
  const isWhole = tree.diagnostics.length === 0;
  if (isWhole) for (const method of strayMethods) reportStrayMethod(cx, method);
  for (const other of otherBlocks) {
    cx.diagnostics.push(syntaxError(packageName(cx, other), "A file holds exactly one 'package' block."));
  }
  if (!block && !isScript && types[0] && isWhole) {
    const message = "This file has no 'package' block. Loom's compiler requires one, even if it is 'package { ... }'.";
    cx.diagnostics.push(diagnostic(types[0].name, "missing-package", message));
  }
  const declared = block && { start: block.start, end: block.end, name: packageName(cx, block) };
  return {
    source,
    package: declared,
    imports,
    types,
    statements: statements.map(spanOf),
    comments: tree.comments,
    skipped: [...tree.skipped, ...[...strayMethods, ...(isScript ? [] : statements)].map(spanOf)],
    diagnostics: cx.diagnostics,
  };
}

/** The unnamed package's name stands on the keyword. */
function packageName(cx: Lowering, block: SyntaxNode): Word {
  const name = child(block, "name");
  if (!name) return { start: block.start, end: block.start + "package".length, text: "" };
  return { start: name.start, end: name.end, text: name.children.map((part) => wordOf(cx, part).text).join(".") };
}

function lowerImport(cx: Lowering, node: SyntaxNode): Import {
  const alias = child(node, "alias");
  if (alias) unsupported(cx, alias, "renaming an import", "Write the type's full name instead.");
  expectSemicolon(cx, node);
  const path = childrenIn(node, "path").map((part) => wordAt(cx, part));
  return { start: node.start, end: node.end, path, wildcard: child(node, "wildcard") !== undefined };
}

function lowerMetadata(cx: Lowering, node: SyntaxNode): Metadata {
  const entries = childrenOfType(node, "metadata_entry").map(
    (pair) => [wordIn(cx, pair, "key").text, stringValue(wordIn(cx, pair, "value").text)] as const,
  );
  return { name: wordIn(cx, node, "name").text, entries };
}

function attributes(cx: Lowering, node: SyntaxNode): Pick<TypeDeclaration, "start" | "end" | "modifiers" | "metadata"> {
  return {
    start: node.start,
    end: node.end,
    modifiers: childrenOfType(node, "modifier").map((modifier) => wordAt(cx, modifier).text),
    metadata: childrenOfType(node, "metadata").map((tag) => lowerMetadata(cx, tag)),
  };
}

function lowerTypeDeclaration(cx: Lowering, node: SyntaxNode, fileLocal: boolean): TypeDeclaration {
  const kind = typeKind(node);
  const name = nameIn(cx, node);
  const body = child(node, "body");
  const items = body?.children ?? [];

  return {
    kind,
    name,
    ...attributes(cx, node),
    bases: childrenIn(node, "extends").map((type) => lowerType(cx, type)),
    interfaces: childrenIn(node, "implements").map((type) => lowerType(cx, type)),
    members: kind === "enum" ? lowerEnumMembers(cx, items) : items.flatMap((item) => lowerMember(cx, item, name.text)),
    body: body && spanOf(body),
    function: kind === "delegate" ? lowerFunction(cx, node) : undefined,
    fileLocal,
  };
}

function typeKind(node: SyntaxNode): TypeDeclaration["kind"] {
  if (node.type === "enum_declaration") return "enum";
  if (node.type === "delegate_declaration") return "delegate";
  const keyword = child(node, "kind")?.type;
  return keyword === "struct" || keyword === "interface" ? keyword : "class";
}

function lowerEnumMembers(cx: Lowering, items: readonly SyntaxNode[]): MemberDeclaration[] {
  let value = -1;
  return items.map((item) => {
    const given = optionalExpressionIn(cx, item, "value");
    const number = given?.kind === "literal" && typeof given.value === "number" ? given.value : undefined;
    if (given && number === undefined) {
      cx.diagnostics.push(diagnostic(given, "invalid-declaration", "An enum's value must be a number literal."));
    }
    value = number ?? value + 1;
    const { start, end } = item;
    return {
      kind: "enumMember",
      start,
      end,
      name: nameIn(cx, item),
      modifiers: ["public", "static"],
      metadata: [],
      value,
    };
  });
}

function lowerMember(cx: Lowering, node: SyntaxNode, className: string): MemberDeclaration[] {
  const { modifiers, metadata } = attributes(cx, node);

  if (node.type === "method_declaration") {
    const name = nameIn(cx, node);
    const kind = methodKind(node, name.text === className, modifiers);
    const { function: code, bodyDiagnostics } = lowerMethod(cx, node);
    return [{ kind, start: node.start, end: node.end, name, modifiers, metadata, function: code, bodyDiagnostics }];
  }
  expectSemicolon(cx, node);
  const keyword = child(node, "kind");
  const declarators = childrenOfType(node, "declarator");
  return declarators.map((declarator, index) => {
    const name = nameIn(cx, declarator);
    const type = typeIn(cx, declarator, "type");
    if (!keyword) reportMissingVar(cx, name);
    const start = index === 0 ? node.start : declarator.start;
    const end = index === declarators.length - 1 ? node.end : declarator.end;
    const constant = keyword?.type === "const";
    const value = deferIn(cx, child(declarator, "value"), lowerInitializer);
    return new DeferredField({ start, end, name, modifiers, metadata, constant, type }, value);
  });
}

function lowerInitializer(cx: Lowering, node: SyntaxNode | undefined): Expression | undefined {
  return node && lowerExpression(cx, node);
}

function reportMissingVar(cx: Lowering, name: Word): void {
  const message = "Missing 'var'. Loom's compiler requires it.";
  const fixes = [{ title: "Add 'var'", edits: [insertion(name.start, "var ")] }];
  cx.diagnostics.push(diagnostic(name, "missing-var", { message, fixes }));
}

function methodKind(node: SyntaxNode, namedAsClass: boolean, modifiers: readonly string[]): MethodDeclaration["kind"] {
  const accessor = child(node, "accessor");
  if (accessor) return accessor.type === "get" ? "getter" : "setter";
  if (child(node, "name")?.type === "operator_name") return "operator";
  if (!namedAsClass) return "method";
  return modifiers.includes("static") ? "staticConstructor" : "constructor";
}
