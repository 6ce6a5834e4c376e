/** Repairs for languages with braces, semicolons and C's comments. */
import type { Span } from "./source.ts";
import type { Repair, Repairer } from "./syntax.ts";

interface Token extends Span {
  readonly text: string;
}

/** The tokens around a syntax error. */
interface Site {
  readonly text: string;
  readonly tokens: readonly Token[];
  /** The index of the token that cannot be parsed; the tokens' length at the end of the text. */
  readonly index: number;
}

const TOKEN =
  /\/\/[^\r\n]*|\/\*[^]*?\*\/|("(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|[\w$]+|\/\*|&&|\|\||\+\+|--|[-+*/%&|^<>=!]=+|\S)/gu;
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const PLACEHOLDER = " _";

/** `keywords` are the reserved words that can begin a line. */
export function braceRepairer(keywords: ReadonlySet<string>): Repairer {
  return function* (text, offset) {
    const site = siteAt(text, offset);
    const { tokens, index } = site;
    const [previous, next] = [tokens[index - 1], tokens[index]];
    const lineStart = firstOnLine(site, Math.max(index - 1, 0));

    yield* unclosedLiterals(site);
    // A line that opens with a keyword is rarely the unfinished one; the line above it is.
    if (lineStart > 0 && lineStart < index && keywords.has(tokens[lineStart]?.text ?? "") && index - lineStart <= 2) {
      yield* insertions(site, lineStart);
    }
    if (next && previous && /^[)\]]$/.test(next.text) && !unclosed(site, index).startsWith(next.text)) {
      yield removal(next, next);
    }
    yield* insertions(site, index);
    if (next) yield removal(next, next);
    if (previous) yield removal(previous, previous);
    if (lineStart > 0 && lineStart < index) yield* insertions(site, lineStart);
    yield* lineRemovals(site);
  };
}

function siteAt(text: string, offset: number): Site {
  const tokens: Token[] = [];
  let index: number | undefined;
  for (const { 1: word, index: start } of text.matchAll(TOKEN)) {
    if (word === undefined) continue;
    const token = { start, end: start + word.length, text: word };
    if (token.end > offset) index ??= tokens.length;
    const last = tokens.at(-1);
    tokens.push(token);
    // Repairs reach no further than the line of the error.
    if (index !== undefined && tokens.length > index + 1 && last && breaksLine(text, last, token)) break;
  }
  return { text, tokens, index: index ?? tokens.length };
}

function breaksLine(text: string, before: Token, after: Token): boolean {
  return /[\r\n]/.test(text.slice(before.end, after.start));
}

function startsLine({ text, tokens }: Site, index: number): boolean {
  const [before, token] = [tokens[index - 1], tokens[index]];
  return !before || !token || breaksLine(text, before, token);
}

function firstOnLine(site: Site, index: number): number {
  while (!startsLine(site, index)) index--;
  return index;
}

function lastOnLine(site: Site, index: number): number {
  while (!startsLine(site, index + 1)) index++;
  return index;
}

/** The closers of the brackets that are open before token `index`, innermost first. */
function unclosed({ tokens }: Site, index: number): string {
  const open: string[] = [];
  for (const { text } of tokens.slice(0, index)) {
    if (Object.hasOwn(CLOSERS, text)) open.push(CLOSERS[text] ?? "");
    else if (text === open.at(-1)) open.pop();
  }
  return open.reverse().join("");
}

/** The same, up to the innermost brace. */
function unclosedInStatement(site: Site, index: number): string {
  return unclosed(site, index).replace(/}.*/, "");
}

/** Ways to go on where token `index` begins. */
function* insertions(site: Site, index: number): Generator<Repair> {
  const previous = site.tokens[index - 1];
  if (!previous) return;
  const insertion = (insert: string, expected: string): Repair => ({
    span: { start: previous.end, end: previous.end },
    insert,
    message: `Expected ${expected} after ${quote(previous)}.`,
    blame: previous,
  });
  const all = unclosed(site, index);
  const closers = unclosedInStatement(site, index);
  const first = closers.charAt(0);
  const endings = new Set(["", first, closers, ";", `${closers};`, `${closers}{}`]);

  if (!/[)\];{}"']$|\d$/.test(previous.text)) {
    const operand = previous.text === "." || /\w$/.test(previous.text) ? "a name" : "a name or a value";
    const afterWord = /[\w$]$/.test(previous.text);
    if (afterWord && first) yield insertion(first, `'${first}'`);
    for (const ending of [...endings, "(){}", "{}"]) yield insertion(PLACEHOLDER + ending, operand);
  }
  for (const ending of endings) if (ending) yield insertion(ending, `'${ending.charAt(0)}'`);
  for (const token of [",", ":", "(", "{", "(){}", "{}", `:${PLACEHOLDER}`, `(${PLACEHOLDER}){}`]) {
    yield insertion(token, `'${token.charAt(0)}'`);
  }
  if (all.startsWith("}")) yield insertion("}", "'}'");
  const throughBrace = /^[^}]*}[^}]*/.exec(all)?.[0];
  if (throughBrace) yield insertion(throughBrace, `'${all.charAt(0)}'`);
  if (all && index === site.tokens.length) {
    yield insertion(all, `'${all.charAt(0)}'`);
    yield insertion(PLACEHOLDER + all, "a name or a value");
  }
}

/** A comment with no end, or a quote whose string runs on to some later quote or to the end of the text. */
function* unclosedLiterals(site: Site): Generator<Repair> {
  const { text, tokens, index } = site;
  const near = Math.max(index - 3, 0);
  for (const [distance, token] of tokens.slice(near, index + 1).entries()) {
    const blame = { start: token.start, end: token.start + token.text.search(/[\r\n]|$/) };
    if (token.text === "/*") {
      const insert = unclosed(site, near + distance);
      yield { span: { start: token.start, end: text.length }, insert, message: "This comment has no end.", blame };
    } else if (/^["']($|.*[\r\n])/.test(token.text)) {
      const end = token.start + text.slice(token.start).search(/[\r\n]|$/);
      const closers = unclosedInStatement(site, near + distance);
      for (const ending of [`${closers};`, `${closers}{`, ""]) {
        const insert = token.text.charAt(0) + ending;
        yield { span: { start: end, end }, insert, message: "This string has no closing quote.", blame };
      }
    }
  }
}

/** The last resort: drop the rest of the line, or all of it, but keep the braces in balance. */
function* lineRemovals(site: Site): Generator<Repair> {
  const { tokens, index } = site;
  const culprit = tokens[index];
  if (!culprit) return;
  const last = lastOnLine(site, index);
  const drop = (from: number, to: number, before = ""): Repair => {
    const dropped = tokens.slice(from, to + 1);
    let braces = dropped.map(({ text }) => (text === "{" || text === "}" ? text : "")).join("");
    while (braces.includes("{}")) braces = braces.replace("{}", "");
    return {
      ...removal({ start: dropped[0]?.start ?? 0, end: dropped.at(-1)?.end ?? 0 }, culprit),
      insert: before + braces,
    };
  };
  const closers = unclosedInStatement(site, index);
  for (const before of new Set([closers, PLACEHOLDER + closers, `${closers};`, `${PLACEHOLDER}${closers};`])) {
    yield drop(index, last, before);
  }
  yield drop(firstOnLine(site, index), last);
  if (index > 0 && startsLine(site, index)) yield drop(firstOnLine(site, index - 1), index - 1);
}

function removal(span: Span, culprit: Token): Repair {
  return { span, insert: "", message: `Unexpected ${quote(culprit)}.`, blame: culprit };
}

function quote({ text }: Token): string {
  if (/^["']./.test(text)) return "string";
  if (/^\p{C}/u.test(text))
    return `character U+${(text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  return `'${text}'`;
}
