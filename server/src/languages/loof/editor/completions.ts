/** The typed text before the cursor says what is wanted; the page says what there is. */

import type { Completions, Symbol } from "../../../api/symbol.ts";
import { lazy } from "../../../base/collections.ts";
import { touches } from "../../../base/source.ts";
import { codeBefore, isInComment } from "../../../kit/c-like/cursor.ts";
import { opens } from "../bind/blocks.ts";
import { placesOf } from "../bind/control.ts";
import { linksNamed } from "../bind/links.ts";
import { inferCertainly } from "../infer/results.ts";
import { keysOf, UNKNOWN, UNSEEN } from "../infer/types.ts";
import { blankStrings, quoted } from "../strings.ts";
import { CONSTANTS, type FunctionName, FUNCTIONS, isFunctionName, MISSPELT } from "../vocabulary/functions.ts";
import { ANY } from "../vocabulary/kinds.ts";
import { MODULES_BY_NAME } from "../vocabulary/modules.ts";
import { ASSIGNMENTS, COMMANDS } from "../vocabulary/statements.ts";
import { expressionsAt } from "../walk.ts";
import { BASICS, BASICS_KEYWORDS, DIRECTIVES, LITERAL_KEYWORDS, OPERATOR_KEYWORDS } from "../words.ts";
import { builtInSymbol, evaluatorSymbol, messageSymbol, moduleSymbol } from "./built-ins.ts";
import { expectedAfter } from "./expected-type.ts";
import { importable, pathChoices } from "./imports.ts";
import { isWord, macroSymbol } from "./macros.ts";
import { fileSymbol, functionSymbol, keySymbol, variableSymbol } from "./symbols.ts";
import { cursorAt, type View } from "./view.ts";

const NOTHING: Completions = { symbols: [], keywords: [] };
const only = (symbols: readonly Symbol[]): Completions => ({ symbols, keywords: [] });
const words = (keywords: readonly string[]): Completions => ({ symbols: [], keywords });

/** The statement so far, as typed and with its strings blanked. */
function typedBefore(view: View, offset: number): { typed: string; code: string } {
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
  if (file !== undefined)
    return {
      ...NOTHING,
      paths: {
        span: {
          start: offset - file.length,
          end: offset + (/^[\w.]*/.exec(view.source.text.slice(offset, offset + 200))?.[0].length ?? 0),
        },
        choices: pathChoices(view),
      },
    };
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
    return { ...only(functionsOf(view, pointer)), importable: pointer.includes(".") ? [] : importable(view) };
  if (/^\w+\s*(\[.*\]\s*)?<<\w*$/.test(code) && !Object.hasOwn(COMMANDS, /^\w+/.exec(code)?.[0] ?? "")) {
    return words(Object.keys(ASSIGNMENTS).flatMap((word) => (word.startsWith("<<") ? word.slice(2) : [])));
  }
  if (/(?<!\.)\.\w*$|(?<!\w)\d\w*$/.test(code)) return NOTHING;
  if (/^function\s+\w+\s+\w*$/.test(code)) return words(page.edition === "upstream" ? ["args:", "throwsErrors"] : []);
  if (/^function\s/.test(code) && !code.includes("throwsErrors")) return words(code.includes("args:") ? ["mut"] : []);

  const { scope, offset: expanded } = cursorAt(view, offset);
  const typedAt = offset - (/\w*$/.exec(code)?.[0].length ?? 0);
  const inference = lazy(() => inferCertainly(view.project, bound, scope));
  // `-> Story` and `forEach Item, Items, i` make up a name, which no similar one should replace.
  const setter = scope?.variables.get(view.source.text.slice(typedAt, offset));
  if (setter && touches(setter.declaration, expanded) && page.statements[setter.index]?.kind !== "assignment")
    return NOTHING;
  // The name that is being typed is no suggestion for itself.
  const known = [...(scope?.variables.values() ?? [])].filter(
    ({ declaration, settings }) => typedAt === offset || !touches(declaration, expanded) || settings > 1,
  );
  const variables = known.map((variable) => variableSymbol(view, variable, inference));
  if (/->|^pop(Immutable)?\s|^(loop|forEach|default)\s+\w*$/.test(code)) return only(variables);
  const macros = page.expansion.macros.filter(isWord).map((macro) => macroSymbol(view, macro));
  // A line inside a table starts with a value.
  const wordStart = cursorAt(view, typedAt);
  const continuesTable = wordStart.statement !== undefined && wordStart.offset < wordStart.statement.end;
  if (/^\w*$/.test(code) && !continuesTable) {
    const legal = Object.keys(COMMANDS).filter((word) => isLegalAt(view, word, expanded));
    const keywords = [...legal, "default", ...(hasBasics ? BASICS_KEYWORDS : [])];
    return { symbols: [...variables, ...macros], keywords };
  }
  if (followsValue(code)) return words([...OPERATOR_KEYWORDS, ...(hasBasics && /^if_?\W/.test(code) ? ["then"] : [])]);
  const expected = expectedAfter(code);
  const fits = ({ name, kind }: Symbol): boolean => {
    const variable = scope?.variables.get(name);
    const kinds = variable
      ? inference().variables.get(variable)?.kinds
      : kind === "function" && isFunctionName(name)
        ? FUNCTIONS[name].result.kinds
        : 0;

    return variable ? ((kinds ?? 0) & (expected | UNSEEN)) !== 0 : kinds !== ANY && ((kinds ?? 0) & expected) !== 0;
  };
  return {
    symbols: [...variables, ...macros, ...builtIns(view)],
    keywords: LITERAL_KEYWORDS,
    fits: expected === ANY ? undefined : fits,
  };
}

/** A closer needs a block of its kind, a `break` a loop, and a `return` a function. */
function isLegalAt({ page, bound }: View, word: string, offset: number): boolean {
  if (!/^(end|repeat|break|continue|return)/.test(word)) return true;
  const { statements, labels } = page;
  if (word.startsWith("return")) return labels.some(({ start }) => start < offset);
  return statements.some((statement, index) => {
    const closer = statements[bound.control.partners.get(index) ?? -1];
    return (
      opens(statement) === (word === "end" ? "skip" : "loop") &&
      statement.start < offset &&
      (!closer || offset <= closer.end)
    );
  });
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
    !before.endsWith(`<<${word}`) &&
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
    statement &&
    expressionsAt(statement, offset).findLast((node) => node.kind === "index" && node.index.start < offset);
  if (index?.kind !== "index" || index.index.kind !== "literal") return [];
  const keys = keysOf((view.guessed().types.get(index.object) ?? UNKNOWN).shapes);
  // The key that is being typed into an assignment is no suggestion for itself.
  return [...keys].flatMap(([name, key]) =>
    key.declaration?.page === page && key.declaration.span.start === index.index.start + 1
      ? []
      : keySymbol(view, name, key),
  );
}
