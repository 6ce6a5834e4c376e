/** The typed text before the cursor says what is wanted; the page says what there is. */
import path from "node:path";
import { codeBefore, isInComment } from "../../../model/cursor-text.ts";
import type { Completions, Symbol } from "../../../model/symbol.ts";
import { linksNamed } from "../bind/links.ts";
import { placesOf } from "../bind/control.ts";
import { keysOf, UNKNOWN } from "../infer/types.ts";
import { blankStrings, quoted } from "../preprocess/strings.ts";
import { withExtension } from "../project/layout.ts";
import { CONSTANTS, type FunctionName, FUNCTIONS, MISSPELT } from "../vocabulary/functions.ts";
import { MODULES_BY_NAME } from "../vocabulary/modules.ts";
import { ASSIGNMENTS, COMMANDS } from "../vocabulary/statements.ts";
import { nodesAt } from "../walk.ts";
import { BASICS, BASICS_FILE, BASICS_KEYWORDS, DIRECTIVES, LITERAL_KEYWORDS, OPERATOR_KEYWORDS } from "../words.ts";
import { macroSymbol } from "./macros.ts";
import {
  builtInSymbol,
  evaluatorSymbol,
  fileSymbol,
  functionSymbol,
  keySymbol,
  messageSymbol,
  moduleSymbol,
  variableSymbol,
} from "./symbols.ts";
import { cursorAt, type View } from "./view.ts";

const NOTHING: Completions = { symbols: [], keywords: [] };
const only = (symbols: readonly Symbol[]): Completions => ({ symbols, keywords: [] });
const words = (keywords: readonly string[]): Completions => ({ symbols: [], keywords });

/** The statement so far, as typed and with its strings blanked. */
export function typedBefore(view: View, offset: number): { typed: string; code: string } {
  const line = codeBefore(view.scanned, offset).replace(/^[^]*[\r\n]/, "");
  // A value in a string that is still open is code.
  const opened = /\{`([^`]*)$/.exec(line)?.[1];
  const [whole, blanked] =
    opened === undefined ? [line, blankStrings(line)] : [`x = ${opened}`, `x = ${blankStrings(opened)}`];
  const start = blanked.lastIndexOf(";") + 1;
  return { typed: whole.slice(start).trimStart(), code: blanked.slice(start).trimStart() };
}

export function completionsAt(view: View, offset: number): Completions {
  if (isInComment(view.scanned, offset)) return NOTHING;
  const { typed, code } = typedBefore(view, offset);
  if (/^#\w*$/.test(code)) return words(DIRECTIVES.map((word) => word.slice(1)));
  if (/^\$\w*$/.test(code)) return words(["function", "link"]);
  const file = /^(?:#include|[#$]link)\s+(\S*)$/.exec(code)?.[1];
  if (file !== undefined) return only(filesAfter(view, file));
  if (/^[#$]link\s+\S+\s+\w*$/.test(code)) return words(["as"]);
  if (/^#if_\w+\s+(\S+\s+)?\w*$/.test(code)) return words(["FILE_NAME"]);
  if (/^[#$]|^function\s+\w*$/.test(code) && !code.includes("->")) return NOTHING;

  const isInString = typed.replace(/\\./g, "").split('"').length % 2 === 0;
  if (isInString) return only(stringsAt(view, typed, offset));
  const { page, bound } = view;
  const hasBasics = bound.links.some(({ names }) => names.includes(BASICS));
  if (/^:\w*$/.test(code)) return only(functionsOf(view, `${BASICS}.`));
  const [, sigil, pointer] = /(\$|^(?:call|try)\s+)([\w.]*)$/.exec(code) ?? [];
  if (pointer !== undefined && (sigil === "$" || hasBasics || pointer.includes(".")))
    return only(functionsOf(view, pointer));
  if (/^\w+\s*(\[.*\]\s*)?<<\w*$/.test(code) && !Object.hasOwn(COMMANDS, /^\w+/.exec(code)?.[0] ?? "")) {
    return words(Object.keys(ASSIGNMENTS).flatMap((word) => (word.startsWith("<<") ? word.slice(2) : [])));
  }
  if (/(?<!\.)\.\w*$|(?<!\w)\d\w*$/.test(code)) return NOTHING;
  if (/^function\s+\w+\s+\w*$/.test(code)) return words(page.edition === "upstream" ? ["args:", "throwsErrors"] : []);
  if (/^function\s/.test(code) && !code.includes("throwsErrors")) return words(code.includes("args:") ? ["mut"] : []);

  const { scope } = cursorAt(view, offset);
  const typedAt = offset - (/\w*$/.exec(code)?.[0].length ?? 0);
  const being = view.occurrences().find(({ span, isTyped }) => isTyped && span.start === typedAt)?.name;
  const variables = [...(scope?.variables.values() ?? [])]
    .filter(({ declaration, settings }) => declaration !== being || settings > 1)
    .map((variable) => variableSymbol(view, variable, () => view.certain));
  if (/->|^pop(Immutable)?\s|^(loop|forEach|default)\s+\w*$/.test(code)) return only(variables);
  const macros = page.expansion.macros
    .filter(({ from }) => /^\w+$/.test(from))
    .map((macro) => macroSymbol(view, macro));
  // A line inside a table starts with a value.
  const wordStart = cursorAt(view, typedAt);
  const continuesTable = wordStart.statement !== undefined && wordStart.offset < wordStart.statement.end;
  if (/^\w*$/.test(code) && !continuesTable) {
    const keywords = [...Object.keys(COMMANDS), "default", ...(hasBasics ? BASICS_KEYWORDS : [])];
    return { symbols: [...variables, ...macros], keywords };
  }
  if (followsValue(code)) return words([...OPERATOR_KEYWORDS, ...(hasBasics && /^if_?\W/.test(code) ? ["then"] : [])]);
  return { symbols: [...variables, ...macros, ...builtIns(view)], keywords: LITERAL_KEYWORDS };
}

/** Whether the word at the cursor comes after a whole value, where only an operator can stand. */
function followsValue(code: string): boolean {
  const before = code.replace(/\w*$/, "").trimEnd();
  const word = /\w+$/.exec(before)?.[0];
  if (word === undefined) return /[)\]}\0]$/.test(before);
  return (
    word !== before &&
    !Object.hasOwn(FUNCTIONS, word) &&
    !OPERATOR_KEYWORDS.includes(word) &&
    word !== "throwsErrors" &&
    `:${word}` !== before
  );
}

function builtIns(view: View): Symbol[] {
  return [
    ...(Object.keys(FUNCTIONS) as FunctionName[])
      .filter((name) => !MISSPELT.includes(name))
      .map((name) => evaluatorSymbol(view, name)),
    ...[...CONSTANTS].map(([name, value]) => builtInSymbol(name, "constant", `${name} = ${value}`)),
  ];
}

/** An editor replaces only the word at the cursor, so the labels leave out what is typed up to the last dot. */
function restsOf(names: readonly string[], typed: string): [label: string, name: string][] {
  const done = typed.slice(0, typed.lastIndexOf(".") + 1);
  return names.flatMap((name): [string, string][] => (name.startsWith(done) ? [[name.slice(done.length), name]] : []));
}

function filesAfter({ project, source }: View, typed: string): Symbol[] {
  const { layout } = project;
  const files = layout.pages().filter((file) => file !== source.path);
  const names = [...files.flatMap((file) => [withExtension(path.basename(file)), layout.nameOf(file)]), BASICS_FILE];
  return restsOf(names, typed).flatMap(([label, name]) => {
    const target = layout.resolve(name);
    return target.kind === "file" || target.kind === "built-in" ? fileSymbol(project, label, target.path) : [];
  });
}

function functionsOf({ project, bound, page }: View, typed: string): Symbol[] {
  const linkName = typed.slice(0, Math.max(typed.lastIndexOf("."), 0));
  const file = linkName === "" ? page.path : linksNamed(bound.links, linkName)[0]?.path;
  const functions = file === undefined ? [] : project.functionNames(file).filter((name) => name !== "");
  return [
    ...functions.map((name) => functionSymbol(project, { path: file ?? "", name })),
    ...bound.links.flatMap((link) =>
      restsOf(link.names, typed).map(([label]) => fileSymbol(project, label, link.path)),
    ),
  ];
}

function stringsAt(view: View, typed: string, typedOffset: number): Symbol[] {
  const { page } = view;
  if (/^callOutside\s*"\w*$/.test(typed)) {
    const isOwn = (wrapsResults: boolean): number => Number(wrapsResults === (page.edition === "upstream"));
    return [...MODULES_BY_NAME.values()]
      .sort((a, b) => isOwn(b.wrapsResults) - isOwn(a.wrapsResults))
      .map(moduleSymbol);
  }
  const [, moduleName = "", done = ""] = /^callOutside\s*"(\w+)"\s*,\s*"([\w ]*?)\w*$/.exec(typed) ?? [];
  const module = MODULES_BY_NAME.get(moduleName);
  if (module) {
    const messages = [...module.messages].filter(([name]) => name.startsWith(done));
    return messages.map(([name, message]) => ({
      ...messageSymbol(view, module, name, message),
      name: name.slice(done.length),
    }));
  }

  const { statement, offset } = cursorAt(view, typedOffset);
  if (/^skipTo(If\s.*,)?\s*"[^"]*$/.test(typed)) {
    const below = [...placesOf(page.statements)].filter(
      ([, places]) => (page.statements[places.at(-1) ?? 0]?.start ?? 0) > offset,
    );
    return below.map(([name]) => builtInSymbol(name, "constant", `label ${quoted(name)}`));
  }
  const index =
    statement && nodesAt(statement, offset).findLast((node) => node.kind === "index" && node.index.start < offset);
  if (index?.kind !== "index" || index.index.kind !== "literal") return [];
  const keys = keysOf((view.guessed().types.get(index.object) ?? UNKNOWN).shapes);
  // The key that is being typed into an assignment is no suggestion for itself.
  return [...keys].flatMap(([name, key]) =>
    key.declaration?.page === page && key.declaration.span.start === index.index.start + 1
      ? []
      : keySymbol(view, name, key),
  );
}
