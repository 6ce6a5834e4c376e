/** Repairs for what C has and Litestone lacks, ahead of the general ones, so that the message names the habit. */
import { braceRepairer } from "../../../model/repairs/brace-repairer.ts";
import type { Site } from "../../../model/repairs/site.ts";
import type { Span } from "../../../model/source.ts";
import type { Repair, Repairer } from "../../../model/syntax.ts";
import { KEYWORDS } from "../words.ts";

export const repairer: Repairer = braceRepairer(KEYWORDS, function* (site) {
  yield* habits(site);
  yield* wrongKeywords(site);
  yield* unfinishedHeads(site);
  yield* betweenDeclarations(site);
});

function* habits(site: Site): Generator<Repair> {
  const { tokens, index } = site;
  const culprit = tokens[index];
  if (!culprit) return;
  const line = tokens.slice(site.firstOnLine(index), site.lastOnLine(index) + 1);
  const replace = (span: Span, insert: string, message: string, blame = span): Repair => ({
    span,
    insert,
    message,
    blame,
  });
  const semicolon = line.find(({ start, text }) => start >= culprit.start && text === ";");
  const rest = { start: culprit.start, end: semicolon?.start ?? site.endOfLine(culprit.start) };
  const opener = tokens.slice(0, index).findLastIndex(({ text }) => /^[;{}]$/.test(text)) + 1;
  const keyword = site.textAt(opener);

  const step = [culprit, tokens[index - 1]].find((token) => token?.text === "++" || token?.text === "--");
  if (step) yield replace(step, "", `There is no '${step.text}'. Write 'x = x ${step.text.charAt(0)} 1'.`);
  if (/^[-+*/%&|^]=$/.test(culprit.text))
    yield replace(culprit, "=", `There is no '${culprit.text}'. Write 'x = x ${culprit.text.charAt(0)} y'.`);
  if (culprit.text === "=" && (keyword === "global" || keyword === "property"))
    yield replace(rest, "", `A ${keyword} takes no initial value. Assign one in a subroutine.`, culprit);
  if (culprit.text === "?")
    yield replace(rest, site.unclosedInStatement(index), "There is no '?:'. Use 'if' and 'else'.", culprit);
  if (culprit.text === "," && index === opener + 2 && /^(var|global|property)$/.test(keyword))
    yield replace(culprit, `;${keyword} `, `'${keyword}' declares one name. Repeat it for the next.`);

  const loop = line.find(({ text }, at) => text === "for" && line[at + 1]?.text === "(");
  if (!loop) return;
  const message = "There is no 'for'. Use 'while', or 'foreach (var x : array)'.";
  for (const { start, end, text } of line)
    if (start >= culprit.start && text === ")") yield replace({ start: loop.start, end }, "while(_)", message, loop);
}

/** A declaration that has no keyword, a type in its place, or the keyword of another place. */
function* wrongKeywords(site: Site): Generator<Repair> {
  const start = site.firstOnLine(site.index);
  const [first, culprit] = [site.tokens[start], site.tokens[site.index]];
  if (!first || !culprit || site.index > start + 1) return;
  const line = site.text.slice(first.start, site.endOfLine(first.start));
  const [, word, sign] = /^(\w+\s+)?[A-Za-z_]\w*\s*([(;=])/.exec(line) ?? [];
  if (sign === undefined || (word === undefined && sign !== "(")) return;
  const isWrong = word !== undefined && /^(var|global|property|function|method)$/.test(first.text);
  if (KEYWORDS.has(first.text) && !isWrong) return;
  const span = { start: first.start, end: word === undefined ? first.start : first.end };
  const choices = sign === "(" ? ["method", "function"] : ["property", "global", "var"];
  for (const keyword of choices) {
    const message = `Here a declaration starts with '${keyword}'${word === undefined || isWrong ? "" : ", and has no type"}.`;
    yield { span, insert: `${keyword} `, message, blame: first };
  }
}

/** The general repairs know nothing of the head of a `foreach`, the parentheses of a `new` or the tail of a `do`. */
function* unfinishedHeads(site: Site): Generator<Repair> {
  for (const index of new Set([site.index, site.firstOnLine(site.index)])) {
    const previous = site.tokens[index - 1];
    if (!previous) continue;
    const span = { start: previous.end, end: previous.end };
    const head = site.tokens.slice(site.firstOnLine(index - 1), index).map(({ text }) => text);
    const written = head.includes("foreach") ? head.length - head.lastIndexOf("foreach") : Infinity;
    const missing = ["foreach", "(", "var", " _", ":", " _"].slice(written).join("");
    const message = "A 'foreach' is written 'foreach (var x : array)'.";
    for (const insert of missing === "" ? [] : [missing, `${missing}){}`])
      yield { span, insert, message, blame: previous };
    if (head.slice(-2).includes("new")) {
      const [name, closers] = [previous.text === "new" ? " _" : "", site.unclosedInStatement(index)];
      for (const ending of ["", ";", `${closers};`, `${closers}{}`])
        yield { span, insert: `${name}()${ending}`, message: "An instance is made by 'new Name()'.", blame: previous };
    }
    if (previous.text === "do" && site.startsLine(index))
      yield { span, insert: "{}while(_)", message: "Expected a statement and 'while' after 'do'.", blame: previous };
  }
}

/** Several braces that are missing ahead of a declaration, or a quote where no string can start. */
function* betweenDeclarations(site: Site): Generator<Repair> {
  const start = site.firstOnLine(Math.max(site.index - 1, 0));
  for (const index of new Set([site.index, start])) {
    const [previous, word] = [site.tokens[index - 1], site.textAt(index)];
    if (!previous || !/^(class|function|global|method|property)$/.test(word)) continue;
    const insert = site.unclosed(index).slice(0, /^(method|property)$/.test(word) ? -1 : undefined);
    const message = `Expected ${insert.length} closing braces after '${previous.text}'.`;
    if (/^}{2,}$/.test(insert))
      yield { span: { start: previous.end, end: previous.end }, insert, message, blame: previous };
  }
  const culprit = site.tokens[site.index];
  if (!culprit?.text.startsWith('"') || !/^[;{}]?$/.test(site.textAt(site.index - 1))) return;
  const span = { start: culprit.start, end: culprit.start + 1 };
  yield { span, insert: "", message: "This string has no closing quote.", blame: span };
}
