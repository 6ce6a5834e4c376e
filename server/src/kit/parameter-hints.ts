import type { InlayHint } from "../api/inlay-hint.ts";
import type { Source, Span } from "../base/source.ts";

/** Names that say only that something is passed. */
const VAGUE = /^([a-z]|val|value|arg|argument|param|parameter|obj|object|other|str|string|num|number|input|data)?\d*$/;
/** Values that say nothing of what they are for. */
const BARE = /^(true|false|null|nil|undefined|-?[\d.]+)$/;

function wordsIn(text: string): string[] {
  return (text.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? []).map((word) => word.toLowerCase());
}

/** As `maxWidth` does for `width`, `id + "top"` for `id`, and `count` for `itemCount`. */
function repeatsName(argument: string, name: string): boolean {
  const [written, named] = [wordsIn(argument), wordsIn(name)].map((words) => ` ${words.join(" ")} `) as [
    string,
    string,
  ];
  return written.includes(named) || (/^[A-Za-z_]\w*$/.test(argument) && named.includes(written));
}

/** How much of an argument a reader takes in at a glance. */
const GLANCE = 80;

/** The parameters' names ahead of the arguments, where they tell something. `names` ends before any rest parameter. */
export function parameterHints(source: Source, args: readonly Span[], names: readonly string[]): InlayHint[] {
  return args.flatMap(({ start, end }, index): InlayHint[] => {
    const name = names[index] ?? "";
    const argument = source.text.slice(start, Math.min(end, start + GLANCE));
    // What a function's one argument is for shows in the argument, or in the function's name, as in `setWidth(3)`.
    const callee = /\w+(?=\W*$)/.exec(source.text.slice(Math.max(start - GLANCE, 0), start))?.[0] ?? "";
    const isPlain = args.length === 1 && (!BARE.test(argument) || repeatsName(callee, name));
    if (isPlain || argument === "" || VAGUE.test(wordsIn(name).join("")) || repeatsName(argument, name)) return [];
    return [{ offset: start, kind: "parameter", label: `${name}:` }];
  });
}
