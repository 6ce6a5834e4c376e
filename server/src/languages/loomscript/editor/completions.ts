import type { Completions, Symbol } from "../../../api/symbol.ts";
import { codeBefore, isInComment, isInQuotes } from "../../../kit/c-like/cursor.ts";
import type { FileNode } from "../ast.ts";
import type { ClassSymbol } from "../bind/class-symbol.ts";
import type { FileScope } from "../bind/file-scope.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";
import type { Type } from "../bind/types.ts";
import { type Checked, visibleLocals } from "../check/context.ts";
import { type Cursor, cursorAt } from "../check/cursor.ts";
import { isAccessible } from "../check/names.ts";
import { childrenOf, type Code } from "../walk.ts";
import {
  ALIASES,
  EXPRESSION_KEYWORDS,
  MEMBER_KEYWORDS,
  OPERATOR_KEYWORDS,
  PACKAGE_KEYWORDS,
  STATEMENT_KEYWORDS,
} from "../words.ts";
import { fitting } from "./expected-type.ts";
import { importableTypes, importEdit, typesInScope } from "./imports.ts";
import { overridesAt } from "./overrides.ts";
import { seenThrough } from "./references.ts";

const NOTHING: Completions = { symbols: [], keywords: [] };
const TYPE_EXPECTED =
  /(\.<|\.<[\w$.\s]*,|\bnew\s*<|\bimplements\s[\w$.,\s]*,|\b(new|is|as|instanceof|extends|implements)\s)\s*$/;

export function completionsAt(checked: Checked, offset: number): Completions {
  const { node, file } = checked;
  const recent = codeBefore(node, offset);
  const word = /[\w$]*$/.exec(recent)?.[0] ?? "";
  const before = recent.slice(0, recent.length - word.length);
  const wordStart = offset - word.length;
  const cursor = cursorAt(checked, wordStart);
  if (isInComment(node, offset) || isInString(checked, offset) || /^\d/.test(word)) return NOTHING;

  // Half-typed code ends at its last token, and the cursor may be past the spaces after that.
  const anchor = word === "" ? wordStart - (before.length - before.trimEnd().length) : wordStart;
  const isAfterStatement = /[;{}]\s*$/.test(before);
  const fits = isAfterStatement
    ? undefined
    : fitting(checked, anchor === wordStart ? cursor : cursorAt(checked, anchor), anchor);
  if (/\.\s*$/.test(before)) return { symbols: afterDot(checked, before, wordStart), keywords: [], fits };
  if (/\bimport\s+$/.test(before)) return { symbols: packagesBelow(file, ""), keywords: [] };
  if (TYPE_EXPECTED.test(before) || afterColon(checked, before, wordStart) === "type") {
    return {
      symbols: [...typesInScope(file), ...packagesBelow(file, "")],
      keywords: [...ALIASES.keys()].filter((alias) => alias !== "*"),
      fits,
      importable: importable(checked),
    };
  }
  const insertions = overridesAt(checked, cursor, before, { start: wordStart, end: offset });
  if (insertions) return { ...NOTHING, insertions };
  if (/\b(var|const|function|class|struct|interface|enum|delegate|package|get|set)[ \t]+$/.test(before)) return NOTHING;
  if (cursor.nodes.length > 0 || (cursor.member && /=\s*$/.test(before))) {
    const { symbols, keywords } = inCode(checked, cursor, before, wordStart);
    const mayDeclare = cursor.declaration?.isScript && !cursor.nodes.slice(1).some(({ start }) => start < wordStart);
    return {
      symbols,
      keywords: mayDeclare ? [...keywords, "package", ...PACKAGE_KEYWORDS] : keywords,
      fits,
      importable: importable(checked),
    };
  }
  return { symbols: [], keywords: declarationKeywords(node, cursor, wordStart) };
}

function importable(checked: Checked): Completions["importable"] {
  return importableTypes(checked).map((symbol) => ({
    symbol,
    from: symbol.file.packageName,
    edit: importEdit(checked, symbol),
  }));
}

function isInString(checked: Checked, offset: number): boolean {
  const node = cursorAt(checked, offset).nodes.at(-1);
  return node?.kind === "literal" && isInQuotes(checked.node.source, node, offset);
}

/** What the colon just before the word introduces, if there is one. */
function afterColon(checked: Checked, before: string, wordStart: number): "type" | "statement" | "value" | undefined {
  if (!/:\s*$/.test(before)) return undefined;
  const colon = wordStart - before.length + before.lastIndexOf(":");
  const around = cursorAt(checked, colon).nodes.findLast(({ start, end }) => start <= colon && colon < end);
  if (!around || ["variables", "forIn", "closure", "try"].includes(around.kind)) return "type";
  return around.kind === "switch" ? "statement" : "value";
}

function afterDot(checked: Checked, before: string, wordStart: number): Symbol[] {
  const dot = wordStart - before.length + before.lastIndexOf(".");
  const cursor = cursorAt(checked, dot);
  const access = cursor.nodes.findLast(
    (node) => node.kind === "member" && node.object.end <= dot && dot < node.name.start,
  );
  const receiver = access?.kind === "member" ? checked.types.get(access.object) : undefined;
  if (receiver) return membersOf(checked, receiver, cursor.type);
  // In an import or an annotation, what precedes the dot is a package.
  const qualifier = /((?:[\w$]+\s*\.\s*)+)$/.exec(before)?.[1]?.replace(/\s|\.\s*$/g, "");
  return qualifier ? membersOf(checked, { kind: "package", name: qualifier }, cursor.type) : [];
}

function membersOf({ file }: Checked, receiver: Type, from: ClassSymbol | undefined): Symbol[] {
  const usable = (type: ClassSymbol): MemberSymbol[] =>
    type.allMembers().filter((member) => member.name !== "" && isAccessible(from, member));
  switch (receiver.kind) {
    case "package":
      return [...file.typesIn(receiver.name), ...packagesBelow(file, receiver.name)];
    case "typeName":
      return usable(receiver.instance.class).filter(
        ({ isStatic, owner }) => isStatic && (owner.core !== "Object" || owner === receiver.instance.class),
      );
    case "instance": {
      const all = usable(receiver.class);
      const statics = all.filter(({ isStatic, owner }) => isStatic && !owner.core && owner.node.kind !== "enum");
      return [...all.filter(({ isStatic }) => !isStatic), ...statics].map((member) => seenThrough(member, receiver));
    }
    case "null":
    case "unknown":
      return [];
  }
}

function packagesBelow({ assembly }: FileScope, parent: string): Symbol[] {
  const prefix = parent === "" ? "" : `${parent}.`;
  return [...assembly.packagePaths()]
    .filter((name) => name !== "" && name.startsWith(prefix) && !name.includes(".", prefix.length))
    .map((name) => ({
      name: name.slice(prefix.length),
      kind: "module",
      deprecated: false,
      describe: () => `package ${name}`,
      documentation: () => undefined,
      declarations: () => [],
    }));
}

function inCode(
  checked: Checked,
  { scope, member, type, nodes }: Cursor,
  before: string,
  wordStart: number,
): Completions {
  const isStatic = member?.isStatic ?? false;
  const locals = visibleLocals(scope).filter(({ node }) => node.name.end < wordStart || node.kind === "function");
  const members = (type?.allMembers() ?? []).filter(
    (candidate) => candidate.name !== "" && isAccessible(type, candidate) && (candidate.isStatic || !isStatic),
  );
  const symbols = [...locals, ...members, ...typesInScope(checked.file)];
  const values = EXPRESSION_KEYWORDS.filter((keyword) => keyword !== "this" || !isStatic);
  if (/\bfor\s+$/.test(before)) return { symbols: [], keywords: ["each"] };
  if (/\bfor\s*(each\s*)?\(\s*$/.test(before)) return { symbols, keywords: ["var"] };
  const startsStatement =
    afterColon(checked, before, wordStart) === "statement" ||
    /(^|[;{})]|\b(else|do))\s*$|[\w$\]"']\s*\n\s*$/.test(before);
  const followsValue = /[\w$)\]"']\s+$/.test(before) && !/\b(return|throw|case|else|do|in)\s+$/.test(before);
  return {
    symbols,
    keywords: [
      ...values,
      ...(startsStatement ? statementKeywords(nodes, wordStart) : []),
      ...(followsValue ? OPERATOR_KEYWORDS : []),
    ],
  };
}

/** Less those that need a statement around them, or one before them, which is not there. */
function statementKeywords(nodes: readonly Code[], wordStart: number): string[] {
  const around = nodes
    .slice(nodes.findLastIndex(({ kind }) => kind === "closure") + 1)
    .filter(({ start }) => start < wordStart);
  const isIn = (...kinds: Code["kind"][]): boolean => around.some(({ kind }) => kinds.includes(kind));
  const list = around.findLast(({ kind }) => kind === "block" || kind === "switch");
  let previous = list && childrenOf(list).findLast(({ start }) => start < wordStart);
  while (previous?.kind === "if" && previous.otherwise && previous.otherwise.start < wordStart)
    previous = previous.otherwise;
  const isInLoop = isIn("for", "forIn", "while", "doWhile");
  const legal: Readonly<Record<string, boolean>> = {
    continue: isInLoop,
    break: isInLoop || isIn("switch"),
    case: list?.kind === "switch",
    default: list?.kind === "switch",
    else: previous?.kind === "if",
    catch: previous?.kind === "try",
    finally: previous?.kind === "try",
  };
  return STATEMENT_KEYWORDS.filter((keyword) => legal[keyword] ?? true);
}

function declarationKeywords(file: FileNode, { declaration, scope }: Cursor, wordStart: number): readonly string[] {
  if (!declaration || wordStart <= declaration.name.start) return file.package ? PACKAGE_KEYWORDS : ["package"];
  if (declaration.kind === "enum" || declaration.kind === "delegate") return [];
  if (!declaration.body || wordStart <= declaration.body.start) return ["extends", "implements"];
  return scope && wordStart < scope.span.end ? [] : MEMBER_KEYWORDS;
}
