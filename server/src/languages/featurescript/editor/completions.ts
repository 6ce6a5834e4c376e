import type { Completions, Symbol } from "../../../api/symbol.ts";
import { codeBefore, isInComment, isInQuotes } from "../../../kit/c-like/cursor.ts";
import { declarationIndexAt } from "../ast.ts";
import { localsOf } from "../bind/locals.ts";
import { type Global, isTag } from "../bind/module.ts";
import type { Project } from "../bind/project.ts";
import type { Names } from "../bind/scope.ts";
import type { Checked } from "../check/context.ts";
import { checkAround } from "../check/file.ts";
import { type Code, nodesAt } from "../walk.ts";
import { STANDARD_TYPES } from "../words.ts";
import { fitting } from "./expected-type.ts";
import { importable, pathsAt } from "./imports.ts";
import { declarationKeywords, keywordsInCode } from "./keywords.ts";
import { mapCursorAt } from "./map-cursor.ts";
import { keyAt, keyInsertions, valueInsertions } from "./map-entries.ts";
import { membersAt } from "./members.ts";
import { bareSymbol, namespaceSymbol, symbolOf } from "./symbols.ts";
import { idsAt, parameterTemplates, templates } from "./templates.ts";

const NOTHING: Completions = { symbols: [], keywords: [] };
const TYPE_EXPECTED = /\b(is|as|returns)\s+(\w+\s*::\s*)?$/;
const NEW_NAME = /\b(var|const|function|predicate|enum|type)[ \t]+$|@$/;

/** Only there can a map's key or its value start. */
const IN_ENTRY = /([{,:[(]|&&|\|\|)\s*(["'][\w ]*|\w*)$|:\s*\w+\.\w*$/;
/** Only there does it matter what callers pass: after a dot, in a map's value, and in a comparison. */
const NEEDS_FIELDS = /(\.|["']\s*:|[=!]=)\s*\w*$/;

const isNamed = ({ node }: Global): boolean => node.kind !== "operator";
const isValue = (global: Global): boolean => isNamed(global) && global.node.kind !== "type";
const isCallable = (global: Global): boolean => isNamed(global) && !isTag(global);
const isPredicate = ({ node }: Global): boolean => node.kind === "predicate";

export function completionsAt(project: Project, file: string, offset: number): Completions {
  const node = project.current(file);
  const recent = codeBefore(node, offset);
  const checked = checkAround(project, file, offset, NEEDS_FIELDS.test(recent));
  const { inference } = checked;
  const { scope } = inference;
  const word = /\w*$/.exec(recent)?.[0] ?? "";
  const before = recent.slice(0, recent.length - word.length);
  const wordStart = offset - word.length;
  const nodes = nodesAt(node.declarations, offset);
  const innermost = nodes.at(-1);
  if (isInComment(node, offset)) return NOTHING;
  const paths = pathsAt(checked, offset);
  if (paths) return { ...NOTHING, paths };
  const span = {
    start: wordStart,
    end: offset + (/^\w*/.exec(node.source.text.slice(offset, offset + 100))?.[0].length ?? 0),
  };
  const cursor = IN_ENTRY.test(recent) ? mapCursorAt(node, offset) : undefined;
  if (cursor && cursor.key === undefined) {
    const insertions = keyInsertions(checked, cursor);
    if (insertions.length > 0 || cursor.quote !== "") return { ...NOTHING, insertions };
  }
  const key = cursor && keyAt(checked, cursor);
  const locals = localsAt(checked, wordStart);
  const values = cursor?.key === undefined ? [] : valueInsertions(checked, cursor, key, locals);
  const isInString = innermost?.kind === "literal" && isInQuotes(node.source, innermost, offset);
  const isInImport = node.imports.some(({ start, end }) => start < wordStart && offset < end);
  if (isInString || cursor?.quote || /["']$/.test(before))
    return { ...NOTHING, insertions: [...values, ...idsAt(checked, before, span)] };
  if (isInImport || /^\d/.test(word) || NEW_NAME.test(before)) return NOTHING;

  // Half-typed code ends at its last token, and the cursor may be past the spaces after that.
  const anchor = word === "" ? wordStart - (before.length - before.trimEnd().length) : wordStart;
  const startsStatement = /[;{}]\s*$/.test(before);
  const fits = startsStatement ? undefined : fitting(checked, anchor, key?.type);
  if (/\.\s*$/.test(before))
    return { ...membersAt(checked, wordStart - before.length + before.lastIndexOf("."), word), keywords: [], fits };

  const prefix = /(\w+)\s*::\s*$/.exec(before)?.[1];
  const names = prefix === undefined ? scope.names : scope.namespaces.get(prefix);
  const globals = (wanted: (global: Global) => boolean): Symbol[] => [
    ...(names ? globalsIn(checked, names, wanted) : []),
    ...(prefix === undefined ? [...scope.namespaces.keys()].map((name) => namespaceSymbol(inference, name)) : []),
  ];
  if (TYPE_EXPECTED.test(before))
    return {
      symbols: [...globals(isTag), ...(prefix === undefined ? beyondPrelude(checked, /^[A-Z].*[a-z]/) : [])],
      keywords: prefix === undefined ? STANDARD_TYPES : [],
      importable: prefix === undefined ? importable(checked, word, (kind) => kind === "type" || kind === "enum") : [],
    };
  if (/\btypecheck\s+$/.test(before)) return { symbols: globals(isPredicate), keywords: [] };
  if (prefix !== undefined) return { symbols: globals(isNamed), keywords: [], fits };
  if (/\bnew\s+$/.test(before)) return { symbols: [], keywords: ["box"] };
  if (/->\s*$/.test(before)) {
    return { symbols: [...locals, ...globals(isCallable)], keywords: [] };
  }
  // `:` and `>` ask for completions only as the ends of `::` and `->`.
  if (/[:>]$/.test(recent)) return NOTHING;
  if (!isInCode(nodes, wordStart) && !/=\s*$/.test(before))
    return { symbols: [], keywords: declarationKeywords(node, before, wordStart) };
  return {
    insertions: startsStatement ? parameterTemplates(checked, span) : values,
    template: /^\s*\(/.test(node.source.text.slice(span.end, span.end + 20))
      ? undefined
      : templates(checked, word, locals),
    symbols: [...locals, ...globals(isValue), ...beyondPrelude(checked, /./)],
    keywords: keywordsInCode(nodesAt(node.declarations, wordStart), before, wordStart),
    fits,
    importable: importable(checked, word, (kind) => kind !== "type"),
  };
}

function isInCode([, outermost]: readonly Code[], offset: number): boolean {
  return (
    outermost !== undefined && outermost.kind !== "variable" && (outermost.kind !== "block" || offset < outermost.end)
  );
}

/** The innermost first. */
function localsAt({ node, bindings, inference }: Checked, offset: number): Symbol[] {
  const declaration = node.declarations[declarationIndexAt(node, offset)];
  return (
    (declaration ? localsOf(declaration).all : [])
      .filter(({ visible, node: { name } }) => visible.start <= offset && offset <= visible.end && name.text !== "")
      // A variable whose value is yet to be typed seems to end ahead of the cursor.
      .filter(({ visible }) => /\S/.test(node.source.text.slice(visible.start, offset)))
      .flatMap((local) => bindings.get(local.node.name) ?? [])
      .map((binding) => symbolOf(inference, binding))
      .reverse()
  );
}

function globalsIn({ inference }: Checked, names: Names, wanted: (global: Global) => boolean): Symbol[] {
  return names.grouped(wanted).map((globals) => symbolOf(inference, { kind: "global", globals }));
}

/** Of these names only the spelling is known. */
function beyondPrelude({ inference }: Checked, spelling: RegExp): Symbol[] {
  return (inference.scope.names.usesPrelude ? [...inference.project.namesBeyondPrelude] : [])
    .filter((name) => spelling.test(name))
    .map((name) => {
      const kind = /^[a-z]/.test(name) ? "function" : /[a-z]/.test(name) ? "struct" : "constant";
      return bareSymbol(name, kind, `${name} // in Onshape's standard library`);
    });
}
