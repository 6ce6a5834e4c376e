import type { Completions, Symbol } from "../../../api/symbol.ts";
import { indentationAt, widthOf } from "../../../base/edit.ts";
import { type Source, type Span, touches } from "../../../base/source.ts";
import type { Word } from "../../../kit/lowering.ts";
import type { Expression, Member, Method, Node } from "../ast.ts";
import { requiredName } from "../bind/modules.ts";
import type { Inference } from "../infer/inference.ts";
import { memberNames } from "../infer/members.ts";
import { publishedTables } from "../infer/modules.ts";
import { STANDARD_MODULES } from "../project/modules.ts";
import { pathTo } from "../walk.ts";
import { isName } from "../words.ts";
import { expectedType, fitting } from "./expected-type.ts";
import { importables, importEdit, moduleNamesFor } from "./imports.ts";
import { keywordsAt } from "./keywords.ts";
import { memberCompletions, STEPS_FOR_LIST } from "./member-completions.ts";
import { isMention } from "./mentions.ts";
import { accessAt } from "./references.ts";
import { scopeWhere, visibleIn } from "./scopes.ts";
import { globalSymbol, offeredSymbol, opaqueSymbol, variableSymbol } from "./symbols.ts";

const NOTHING: Completions = { symbols: [], keywords: [] };

export function completionsAt(inf: Inference, offset: number): Completions {
  const { source, comments, body } = inf.home.node;
  if (comments.some(({ start, end }) => start < offset && offset <= end)) return NOTHING;
  const path = pathTo(body, offset, "before");
  const [node, parent] = path.slice(-2).reverse();
  if (node && isInModuleName(inf, node, parent, offset)) return modulePaths(inf, node);
  if (isNewName(node, parent, path.at(-3))) return NOTHING;
  const access = accessAt(path, offset);
  if (access) return afterAccess(inf, access, path, offset);
  const membersOf = (object: Expression): Completions => ({
    ...memberCompletions(inf, { object, methodsOnly: false }),
    keywords: [],
  });
  // `@`
  if (node?.kind === "name" && source.text[offset - 1] === "@") return membersOf(node);
  // `import ins from table`
  const importing = [node, parent].find((each) => each?.kind === "import");
  if (importing && offset < importing.source.start) return membersOf(importing.source);
  if (isInText(node, parent, offset) || followsLostDot(source, offset)) return NOTHING;
  return namesAndKeywords(inf, path, offset);
}

/** `require "lapis.` */
function isInModuleName({ home }: Inference, node: Node, parent: Node | undefined, offset: number): boolean {
  if (parent?.kind !== "call" || requiredName(home, parent) !== node) return false;
  return node.start < offset && (offset < node.end || isOpen(home.node.source, node));
}

/** `door.op`, `door\op` and `@op`. */
function afterAccess(inf: Inference, access: Member | Method, path: readonly Node[], offset: number): Completions {
  const isAfterAt = inf.home.node.source.text[offset - 1] === "@";
  // In a bare `@@`, what looks like the name is the second `@`.
  const isBare = isAfterAt && access.name.end === offset;
  const object = isBare ? access : access.object;
  const { symbols, guesses } = memberCompletions(inf, {
    object,
    methodsOnly: access.kind === "method" && inf.home.node.source.text[access.name.start - 1] !== "@",
    typed: access.name,
    initial: isBare || offset === access.name.start ? "" : access.name.text.charAt(0).toLowerCase(),
  });
  const isOutdone = !isBare && symbols.length > 0 && !symbols.some(({ name }) => name === access.name.text);
  return {
    symbols: [...symbols, ...(isOutdone ? usedElsewhere(inf, access.name, offset) : [])],
    guesses,
    keywords: [],
    // After the members: asked first, the type of `a` in `a = a\` would wait for itself.
    fits: fitting(inf, expectedType(inf, path, offset)),
  };
}

/** `door.op` in text that the parser had to pass over. */
function followsLostDot({ text }: Source, offset: number): boolean {
  return /(?<!\.)[.\\]\w*$/.test(text.slice(Math.max(0, offset - 100), offset));
}

/** `size = wi` */
function namesAndKeywords(inf: Inference, path: readonly Node[], offset: number): Completions {
  const keywords = keywordsAt(inf.home.node.source, offset);
  // A new name, or the one keyword that must come.
  if (!keywords.some((word) => ["nil", "and"].includes(word))) return { symbols: [], keywords };
  const node = path.at(-1);
  const symbols = [...namesAt(inf, offset), ...(node?.kind === "name" ? usedElsewhere(inf, node, offset) : [])];
  const fits = fitting(inf, expectedType(inf, path, offset));
  inf.hurry(STEPS_FOR_LIST);
  return { symbols, keywords, fits, importable: importableAt(inf, offset) };
}

/** A parameter, also `@name`, or a key. The key of `:name` is a variable too. */
function isNewName(node: Node | undefined, parent: Node | undefined, grandparent: Node | undefined): boolean {
  if (parent?.kind === "pair") return parent.key === node && node.kind === "string" && node.end < parent.value.end;
  const [target, owner] = parent?.kind === "member" ? [parent, grandparent] : [node, parent];
  return owner?.kind === "parameter" && owner.target === target;
}

/** A global or a member that nothing defines is still a whole word if the file spells it in another place too. */
function usedElsewhere(inf: Inference, { text, start, end }: Word, offset: number): Symbol[] {
  if (!/^\w+$/.test(text) || offset !== end) return [];
  for (const { index } of inf.home.node.source.text.matchAll(new RegExp(`\\b${text}\\b`, "g"))) {
    const other = { text, start: index, end: index + text.length };
    if (index !== start && isMention(inf.home, other)) return [opaqueSymbol(inf, text)];
  }
  return [];
}

/** Whether the string still lacks its closing quote. */
function isOpen(source: Source, { start, end }: Span): boolean {
  return end - start < 2 || source.text[end - 1] !== source.text[start];
}

function modulePaths({ project, home: file }: Inference, { start, end }: Span): Completions {
  const span = { start: start + 1, end: isOpen(file.node.source, { start, end }) ? end : end - 1 };
  return { ...NOTHING, paths: { span, choices: [...moduleNamesFor(project, file), ...STANDARD_MODULES] } };
}

/** Once a letter is typed only the names that start with it, since a project may have thousands. */
function importableAt(inf: Inference, offset: number): Completions["importable"] {
  const { project, home: file } = inf;
  const initial =
    /\w*$/
      .exec(file.node.source.text.slice(Math.max(0, offset - 100), offset))?.[0]
      .charAt(0)
      .toLowerCase() ?? "";
  return importables(project, file, (name) => name.toLowerCase().startsWith(initial)).map((found) => ({
    symbol: offeredSymbol(inf, project.modules.bound(found.file), found),
    from: found.module,
    edit: importEdit(file, found, offset),
  }));
}

function isInText(node: Node | undefined, parent: Node | undefined, offset: number): boolean {
  if (node?.kind === "number") return offset > node.start;
  if (node?.kind !== "string" || (parent?.kind === "pair" && parent.key === node)) return false;
  return parent?.kind === "template" || (node.start < offset && offset < node.end);
}

function namesAt(inf: Inference, offset: number): Symbol[] {
  const { home: file, project } = inf;
  const { text } = file.node.source;
  // A block ends at its last token, but a cursor below that is still in it if it is indented enough.
  const codeEnd = file.node.comments.reduceRight(
    (end, comment) => (comment.start < end && end <= comment.end ? text.slice(0, comment.start).trimEnd().length : end),
    text.slice(0, offset).trimEnd().length,
  );
  const widthAt = (at: number): number => widthOf(indentationAt(file.node.source, at));
  const reaches = ({ start, end }: Span): boolean =>
    end === codeEnd && (!text.slice(end, offset).includes("\n") || widthAt(offset) > widthAt(start));
  const scope = scopeWhere(file, ({ span }) => touches(span, offset) || reaches(span));
  const locals = visibleIn(scope, offset).filter(
    ({ declaration }) => declaration.implied ?? !touches(declaration, offset),
  );
  const globals = [
    ...file.exports.keys(),
    ...project.index("defines", "own").all(inf.root).keys(),
    ...project.index("defines", "libraries").all(inf.root).keys(),
    ...publishedTables(inf).flatMap((table) => memberNames(inf, table)),
    ...project.libraryFor(file).keys(),
    ...project.allowedIn(file),
  ];
  return [
    ...locals.map((variable) => variableSymbol(inf, file, variable)),
    ...globals.filter(isName).map((name) => globalSymbol(inf, name) ?? opaqueSymbol(inf, name)),
  ];
}
