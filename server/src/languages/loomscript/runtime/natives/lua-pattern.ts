/** Lua's patterns, which `String.find` takes. JavaScript's regular expressions lack `%b`, so this matches directly. */
import { fail } from "../values.ts";

const CLASSES: Readonly<Record<string, RegExp>> = {
  a: /[A-Za-z]/,
  c: /[^ -~\x80-\xff]/,
  d: /\d/,
  l: /[a-z]/,
  p: /[!-/:-@[-`{-~]/,
  s: /[ \t-\r]/,
  u: /[A-Z]/,
  w: /[A-Za-z\d]/,
  x: /[\dA-Fa-f]/,
  z: /\0/,
};

/** One character's worth of pattern: an escape, a set, or the character itself. */
const SINGLE = /%[^]|\[\^?(?:%[^]|[^%])(?:%[^]|[^%\]])*\]|[^%[]/y;

interface Capture {
  readonly start: number;
  /** Absent while the capture is open. */
  readonly value?: string | number;
}

/** The captures of the first match, or undefined if there is none. A position capture is a number from 1. */
export function findPattern(subject: string, pattern: string): (string | number)[] | undefined {
  const anchored = pattern.startsWith("^");
  for (let start = 0; start <= (anchored ? 0 : subject.length); start++) {
    const captures = match(subject, pattern, start, anchored ? 1 : 0, []);
    if (captures) return captures.map(({ value }) => value ?? malformed(pattern, "a '(' is never closed"));
  }
  return undefined;
}

function malformed(pattern: string, reason: string): never {
  return fail(`The pattern "${pattern}" is malformed: ${reason}.`);
}

function singleAt(pattern: string, offset: number): string {
  SINGLE.lastIndex = offset;
  return (
    SINGLE.exec(pattern)?.[0] ??
    malformed(pattern, pattern[offset] === "[" ? "a '[' is never closed" : "it ends too early")
  );
}

function matchesSingle(character: string, single: string): boolean {
  if (character === "") return false;
  if (single.length === 1) return single === "." || single === character;
  if (single.startsWith("%")) {
    const letter = single.charAt(1);
    const members = CLASSES[letter.toLowerCase()];
    return members ? members.test(character) === (letter === letter.toLowerCase()) : letter === character;
  }
  const negated = single.startsWith("[^");
  const items = single.slice(negated ? 2 : 1, -1).match(/%[^]|[^]-[^]|[^]/g) ?? [];
  const holds = (item: string): boolean =>
    item.length === 2 ? matchesSingle(character, item) : item.charAt(0) <= character && character <= item.slice(-1);
  return items.some(holds) !== negated;
}

/** Where the text that opens with `open` at `at` is closed again, or -1. */
function balancedEnd(subject: string, at: number, open: string, close: string): number {
  if (subject[at] !== open) return -1;
  for (let depth = 1, index = at + 1; index < subject.length; index++) {
    depth += subject[index] === close ? -1 : subject[index] === open ? 1 : 0;
    if (depth === 0) return index + 1;
  }
  return -1;
}

function match(
  subject: string,
  pattern: string,
  at: number,
  offset: number,
  captures: readonly Capture[],
): readonly Capture[] | undefined {
  const proceed = (nextAt: number, length: number, next = captures): readonly Capture[] | undefined =>
    match(subject, pattern, nextAt, offset + length, next);
  const head = pattern.slice(offset, offset + 2);
  if (head === "") return captures;
  if (head === "$") return at === subject.length ? captures : undefined;
  if (head === "()") return proceed(at, 2, [...captures, { start: at, value: at + 1 }]);
  if (head.startsWith("(")) return proceed(at, 1, [...captures, { start: at }]);
  if (head.startsWith(")")) {
    const index = captures.findLastIndex(({ value }) => value === undefined);
    const { start } = captures[index] ?? malformed(pattern, "a ')' closes nothing");
    return proceed(at, 1, captures.with(index, { start, value: subject.slice(start, at) }));
  }
  if (head === "%b") {
    const end = balancedEnd(subject, at, pattern.charAt(offset + 2), pattern.charAt(offset + 3));
    return end < 0 ? undefined : proceed(end, 4);
  }
  if (head === "%f") {
    const set = singleAt(pattern, offset + 2);
    const isFrontier = !matchesSingle(subject[at - 1] ?? "\0", set) && matchesSingle(subject[at] ?? "\0", set);
    return isFrontier ? proceed(at, 2 + set.length) : undefined;
  }
  if (/^%\d$/.test(head)) {
    const earlier = String(captures[Number(head[1]) - 1]?.value ?? malformed(pattern, `there is no capture ${head}`));
    return subject.startsWith(earlier, at) ? proceed(at + earlier.length, 2) : undefined;
  }

  const single = singleAt(pattern, offset);
  const quantifier = /^[*+?-]/.exec(pattern.charAt(offset + single.length))?.[0];
  const most = quantifier === undefined || quantifier === "?" ? 1 : Infinity;
  const least = quantifier === undefined || quantifier === "+" ? 1 : 0;
  let available = 0;
  while (available < most && matchesSingle(subject.charAt(at + available), single)) available++;
  for (let tried = 0; tried <= available - least; tried++) {
    const found = proceed(at + (quantifier === "-" ? tried : available - tried), single.length + (quantifier ? 1 : 0));
    if (found) return found;
  }
  return undefined;
}
