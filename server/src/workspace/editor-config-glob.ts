/** The patterns in the headings of .editorconfig, as https://spec.editorconfig.org defines them. */

/** Gives the offsets in the path at which it can end, when it starts at one of these. No search has to go back. */
type Part = (path: string, starts: ReadonlySet<number>) => Set<number>;

/** The specification lets a longer heading be ignored. */
const MAX_LENGTH = 4096;

/** `relative` is from the folder of the .editorconfig, with forward slashes. */
export function matchesGlob(glob: string, relative: string): boolean {
  if (glob.length > MAX_LENGTH) return false;
  const isAnchored = glob.replace(/\[(?:\\.|[^\]/])+\]/g, "").includes("/");
  const whole = isAnchored ? glob.replace(/^\/?/, "/") : `/**/${glob}`;
  return sequence(whole)(`/${relative}`, new Set([0])).has(relative.length + 1);
}

function sequence(glob: string): Part {
  const parts: Part[] = [];
  for (let rest = glob; rest !== "";) {
    const [part, length] = firstPart(rest);
    parts.push(part);
    rest = rest.slice(length);
  }
  return (path, starts) => parts.reduce((ends, part) => part(path, ends), new Set(starts));
}

/** With the length of its text. */
function firstPart(glob: string): [Part, number] {
  if (glob.startsWith("/**/")) return [anyStart((text) => text.startsWith("/") && text.endsWith("/")), 4];
  if (glob.startsWith("**")) return [anyStart(() => true), 2];
  if (glob.startsWith("*")) return [anyStart((text) => !text.includes("/")), 1];
  if (glob.startsWith("?")) return [character(() => true), 1];

  const [set, negation, members] = /^\[(!?)((?:\\.|[^\]/])+)\]/u.exec(glob) ?? [];
  if (set && members) {
    const ranges = [...members.matchAll(/\\?(.)(?:-\\?(.))?/gu)];
    const isIn = (found: string): boolean => ranges.some(([, low = "", high = low]) => low <= found && found <= high);
    return [character((found) => isIn(found) === (negation === "")), set.length];
  }

  const [range, low, high] = /^\{([-+]?\d+)\.\.([-+]?\d+)\}/.exec(glob) ?? [];
  const isInRange = (text: string): boolean =>
    /^[-+]?(0|[1-9]\d*)$/.test(text) && Number(low) <= Number(text) && Number(text) <= Number(high);
  if (range) return [anyStart(isInRange), range.length];

  const choices = choicesAt(glob);
  if (choices.length > 1) {
    const parts = choices.map(sequence);
    return [(path, starts) => new Set(parts.flatMap((part) => [...part(path, starts)])), choices.join().length + 2];
  }
  const [written = "", meant = ""] = /^\\?(.)/su.exec(glob) ?? [];
  const literal: Part = (path, starts) =>
    new Set([...starts].filter((start) => path.startsWith(meant, start)).map((start) => start + meant.length));
  return [literal, written.length];
}

/** The texts between the commas of `{a,b}`. There are none unless the glob starts with a brace that is closed. */
function choicesAt(glob: string): string[] {
  const choices: string[] = [];
  let [depth, start] = [0, 1];
  for (const { 0: mark, index } of glob.startsWith("{") ? glob.matchAll(/\\.|[{},]/g) : []) {
    depth += Number(mark === "{") - Number(mark === "}");
    if (depth === 0) return [...choices, glob.slice(start, index)];
    if (depth > 1 || mark !== ",") continue;
    choices.push(glob.slice(start, index));
    start = index + 1;
  }
  return [];
}

/** Takes any start of the rest of the path that passes the test. */
function anyStart(accepts: (text: string) => boolean): Part {
  return (path, starts) => {
    const ends = Array.from({ length: path.length + 1 }, (_, end) => end);
    return new Set(ends.filter((end) => [...starts].some((start) => start <= end && accepts(path.slice(start, end)))));
  };
}

function character(accepts: (found: string) => boolean): Part {
  return anyStart((text) => /^[^/]$/u.test(text) && accepts(text));
}
