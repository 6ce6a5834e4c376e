import type { Completions } from "../../../api/symbol.ts";
import { codeBefore, isInComment, isInQuotes } from "../../../kit/c-like/cursor.ts";
import { isScript, scriptOf } from "../ast.ts";
import { localsAt } from "../bind/locals.ts";
import type { Class, Entity } from "../bind/module.ts";
import { nodesAt } from "../walk.ts";
import { BUILTINS, DECLARATION_KEYWORDS, EXPRESSION_KEYWORDS, MEMBER_KEYWORDS, STATEMENT_KEYWORDS } from "../words.ts";
import { type Binding, bodyAt, localBinding, type TypedBody } from "./bindings.ts";
import { fitsAt } from "./expected-type.ts";
import { membersAfter } from "./members.ts";
import { symbolOf } from "./symbols.ts";
import type { FileView } from "./view.ts";

const NOTHING: Completions = { symbols: [], keywords: [] };
const NEW_NAME = /\b(var|global|property|class|function)[ \t]+$/;
const STATEMENT_START = /([;{}]|\b(else|do))\s*$/;

/** The cursor, and the code that leads up to it. */
interface Cursor {
  readonly offset: number;
  /** What has been typed of a name, which may be nothing. */
  readonly word: string;
  readonly wordStart: number;
  /** The code ahead of the word. */
  readonly before: string;
  /** The end of the last token ahead of the word. */
  readonly codeEnd: number;
}

interface Offer {
  readonly bindings?: readonly Binding[];
  readonly keywords?: readonly string[];
}

export function completionsAt(file: FileView, offset: number): Completions {
  const cursor = cursorAt(file, offset);
  const { word, before, codeEnd } = cursor;
  const ahead = bodyAt(file, codeEnd);
  const body =
    ahead && scriptOf(file.node) && isOutside(file, ahead, cursor.wordStart) ? bodyAt(file, cursor.wordStart) : ahead;
  if (takesNoName(file, body, cursor)) return NOTHING;

  const isInBody = body && !isOutside(file, body, cursor.wordStart);
  const { bindings = [], keywords = [] } =
    afterIntroducer(file, cursor) ?? (isInBody ? inBody(file, body, cursor) : betweenBodies(file, cursor));
  const offered = new Map(bindings.map((binding) => [symbolOf(file, binding), binding]));
  // A repair puts what is missing right after the last token.
  const fits = body && !STATEMENT_START.test(before) ? fitsAt(file, body, word ? offset : codeEnd) : undefined;
  return { symbols: [...offered.keys()], keywords, fits: fits && ((symbol) => fits(offered.get(symbol) as Binding)) };
}

function cursorAt({ node }: FileView, offset: number): Cursor {
  const recent = codeBefore(node, offset);
  const word = /\w*$/.exec(recent)?.[0] ?? "";
  const before = recent.slice(0, recent.length - word.length);
  const wordStart = offset - word.length;
  return { offset, word, wordStart, before, codeEnd: before.trimEnd().length - before.length + wordStart };
}

/** `// a‸`, `"a‸"`, `1‸` and `var a‸`. */
function takesNoName({ node }: FileView, body: TypedBody | undefined, { offset, word, before }: Cursor): boolean {
  const innermost = body && nodesAt([body.node.body], offset).at(-1);
  const isInString = innermost?.kind === "string" && isInQuotes(node.source, innermost, offset);
  return isInComment(node, offset) || isInString || /^\d/.test(word) || NEW_NAME.test(before);
}

/** `method ‸`, `class B : ‸`, `new ‸` and `console::‸`, where the last tokens alone decide. */
function afterIntroducer(file: FileView, { word, wordStart, before }: Cursor): Offer | undefined {
  const { scope } = file;
  if (/\bmethod\s+$/.test(before)) {
    const owner = classAt(file, wordStart);
    return { bindings: owner && overridable(file, owner, word) };
  }
  const child = /\bclass\s+(\w+)\s*:\s*$/.exec(before)?.[1];
  if (child !== undefined) return { bindings: entities(scope.all("class").filter(({ name }) => name !== child)) };
  if (/\bnew\s+$/.test(before)) return { bindings: entities(scope.all("class")) };
  const namespace = /(\w+)\s*::\s*$/.exec(before)?.[1];
  if (namespace !== undefined) return { bindings: hostNames(file, namespace, word) };
  // `:` asks for completions only as the end of `::`.
  return word === "" && before.endsWith(":") ? {} : undefined;
}

/** `class A { ‸ }`, but nothing in `function f(‸)`. */
function betweenBodies(file: FileView, { wordStart, before }: Cursor): Offer {
  const isInHeading = /(\([\w\s,]*|\bclass\s[\w\s:]*)$/.test(before);
  return isInHeading ? {} : { keywords: classAt(file, wordStart) ? MEMBER_KEYWORDS : DECLARATION_KEYWORDS };
}

/** `door.‸`, `foreach (‸`, and else a statement or a value, as in `return ‸`. */
function inBody(file: FileView, body: TypedBody, { wordStart, before, codeEnd }: Cursor): Offer {
  const { scope } = file;
  if (/\.\s*$/.test(before)) return { bindings: afterDot(file, body, codeEnd - 1) };
  if (/\bforeach\s*\(\s*$/.test(before)) return { keywords: ["var"] };
  const locals = localsAt(body.node, wordStart).reverse();
  return {
    bindings: [
      ...locals.map((local) => localBinding(body, local)),
      ...entities([...scope.all("global"), ...scope.all("function")]),
      ...[...BUILTINS.values()]
        .filter(({ receiver }) => !receiver)
        .map((builtin): Binding => ({ kind: "builtin", builtin })),
      ...namespaces(file),
    ],
    keywords: [
      ...EXPRESSION_KEYWORDS.filter((keyword) => keyword !== "this" || body.routine.owner),
      ...(startsStatement(body, before, codeEnd) ? STATEMENT_KEYWORDS : []),
      ...(isScript(body.node) && body.node.body.statements.every((one) => wordStart <= one.start || one.end <= codeEnd)
        ? DECLARATION_KEYWORDS
        : []),
      ...(followsIf(body, codeEnd) ? ["else"] : []),
    ],
  };
}

/** `codeEnd` is the end of the last token before the cursor's word. */
function startsStatement({ node }: TypedBody, before: string, codeEnd: number): boolean {
  if (!/\)\s*$/.test(before)) return STATEMENT_START.test(before);
  const closed = nodesAt([node.body], codeEnd - 1).findLast(({ end }) => end >= codeEnd);
  return closed !== undefined && ["if", "while", "do", "foreach"].includes(closed.kind);
}

function followsIf({ node }: TypedBody, codeEnd: number): boolean {
  return nodesAt([node.body], codeEnd - 1).some((inner) => {
    const last = inner.kind === "if" ? inner.branches.at(-1)?.body : undefined;
    return last?.end === codeEnd && last.start < codeEnd;
  });
}

function entities(found: readonly Entity[]): Binding[] {
  return found.map((entity) => ({ kind: "entity", entity }));
}

/** A block whose closing brace is not typed yet goes on past its last token. */
function isOutside({ node }: FileView, { node: routine }: TypedBody, offset: number): boolean {
  if (isScript(routine)) return false;
  const { body } = routine;
  const isClosed = node.source.text[body.end - 1] === "}" && body.statements.at(-1)?.end !== body.end;
  return offset <= body.start || body.start === body.end || (offset >= body.end && isClosed);
}

function classAt({ node: file, module }: FileView, offset: number): Class | undefined {
  return module.entities.findLast((entity): entity is Class => {
    const node = file.declarations[entity.index];
    if (node?.kind !== "class" || offset <= node.body.start) return false;
    const isClosed = file.source.text[node.end - 1] === "}" && node.members.at(-1)?.end !== node.end;
    return offset < node.end || (!isClosed && file.source.text.slice(node.end, offset).trim() === "");
  });
}

/** The inherited methods that the class does not have yet, less its ancestors' constructors. */
function overridable({ scope }: FileView, owner: Class, typed: string): Binding[] {
  const parent = scope.parentOf(owner);
  const inherited = parent ? scope.membersOf(parent, "method") : [];
  const isFree = (name: string): boolean => name === typed || !owner.members.method.has(name);
  return entities([
    ...(isFree(owner.name) ? [owner] : []),
    ...inherited.filter(({ name, owner: declarer }) => isFree(name) && name !== declarer.name),
  ]);
}

function afterDot(file: FileView, body: TypedBody, dot: number): Binding[] {
  for (const node of nodesAt([body.node.body], dot).toReversed()) {
    if (node.kind !== "member" && node.kind !== "methodCall" && node.kind !== "builtin") continue;
    if (node.object && node.object.end <= dot && dot < node.name.start)
      return membersAfter(file, body, node.object, node);
  }
  return [];
}

/** What the program uses comes first, most used first and in the program's own spelling. */
function byUse<Used extends { name: string; uses: number }>(
  used: ReadonlyMap<string, Used> | undefined,
  listed: ReadonlyMap<string, { name: string }> | undefined,
  typed: string,
): { name: string; used?: Used }[] {
  const isOnlyTyped = (key: string, { name, uses }: Used): boolean => name === typed && uses === 1 && !listed?.has(key);
  return [
    ...[...(used ?? [])]
      .filter(([key, found]) => !isOnlyTyped(key, found))
      .sort(([, a], [, b]) => b.uses - a.uses)
      .map(([, found]) => ({ name: found.name, used: found })),
    ...[...(listed ?? [])].filter(([key]) => !used?.has(key)).map(([, { name }]) => ({ name })),
  ];
}

function namespaces(file: FileView): Binding[] {
  return byUse(file.hostUses(), file.hostView.namespaces, "").map(({ name }) => ({ kind: "namespace", name }));
}

function hostNames(file: FileView, namespace: string, typed: string): Binding[] {
  const key = namespace.toLowerCase();
  const listed = file.hostView.namespaces.get(key)?.functions;
  return byUse(file.hostUses().get(key)?.names, listed, typed).map(({ name, used }) => ({
    kind: "host",
    namespace,
    name,
    isFunction: Boolean(listed?.has(name.toLowerCase()) || used?.counts.size),
  }));
}
