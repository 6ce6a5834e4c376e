/** Tells the edition from the source text. */
import type { Edition } from "../../../api/settings.ts";
import { folderOf } from "../../../base/paths.ts";
import { memoized } from "../../../query/memo.ts";
import type { ScannedFile } from "../preprocess/scan.ts";
import { STRING } from "../strings.ts";
import { BASICS_FILE } from "../words.ts";
import { closureOf, type Layout } from "./layout.ts";

const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join("|"), "m");

const REFERENCE = anyOf(
  /^(if_[ (]|:println\b|default \w.*=|#link\b|#replace(Start|End)\b|function +\w+\s*->|callOutside *"a")/,
);
const UPSTREAM = anyOf(
  /\sargs:|\sthrowsErrors\b|^if[ (].*[ )]then$|^callOutside *"A"|`|[{,]\s*\w+ *:|^pop +_(?!\w)|^(call_|try_) |^TODO:/,
  /^\w+ *(\[.*\] *)?([-+*/^%]=|\.\.=|(\+\+|--|!!)$|<<(default|add|remove|clone))/,
  /^(popImmutable|returnRaw(If)?|skipTo(If)?|label|try|setPassedErrors|assert|setGlobal)\b *[\w"$({]/,
  /^getGlobal *($|->)|^skip +true$/,
);
/** `if C, Invert` and `loop V, End`, once what is in brackets has gone. */
const UPSTREAM_COUNTS = /^(if|loop)\b(?:[^,=\n]|(?<=[=!<>])=|=(?==))*,[^,\n]*$/m;
const STRINGS = new RegExp(STRING, "g");

/** One statement to a line. Of a string, only the case of its first letter and a value in it are left. */
function codeOf({ stripped }: ScannedFile): string {
  return stripped.text
    .replace(/^#(?!link|replace(Start|End)).*/gm, "")
    .replace(
      STRINGS,
      (string) =>
        `"${/^"[a-z]/.test(string) ? "a" : /^"[A-Z]/.test(string) ? "A" : ""}"${string.includes("{`") ? "`" : ""}`,
    )
    .replace(/[ \t]+/g, " ")
    .replace(/ ?; ?/g, "\n");
}

function withoutBrackets(line: string): string {
  let depth = 0;
  return line.replace(/[^]/g, (character) => {
    if ("([{".includes(character)) depth++;
    return (")]}".includes(character) ? depth-- : depth) > 0 ? "" : character;
  });
}

export function evidenceIn(file: ScannedFile): Edition | undefined {
  const code = codeOf(file);
  if (REFERENCE.test(code)) return "reference";
  if (UPSTREAM.test(code)) return "upstream";
  const heads = (code.match(/^(if|loop)\b.*,.*/gm) ?? []).map((line) => withoutBrackets(line.replace(/->.*/, "")));
  return heads.some((line) => UPSTREAM_COUNTS.test(line)) ? "upstream" : undefined;
}

/**
 * Gives each file's edition. The files of one program share theirs, and unrelated scripts in one folder each
 * have their own.
 */
export function editionFinder(layout: Layout): (file: string) => Edition {
  const evidence = memoized("evidence", (file) => evidenceIn(layout.scanned(file)));
  const verdict = (files: readonly string[]): Edition | undefined => {
    const found = files.map(evidence);
    return (["reference", "upstream"] as const).find((edition) => found.includes(edition));
  };
  const program = memoized("program", (entryPoint): ReadonlySet<string> => {
    const next = (file: string): string[] => [...layout.mentions(file).includes, ...layout.mentions(file).links];
    return new Set(closureOf(entryPoint, next));
  });
  const ofProgram = memoized("ofProgram", (entryPoint) => verdict([...program(entryPoint)]));
  const ofProject = memoized("ofProject", () => verdict(layout.pages()));

  const ofOwnBasics = memoized("ofOwnBasics", (): Edition | undefined => {
    const basics = layout.resolve(BASICS_FILE);
    const words = basics.kind === "file" ? layout.scanned(basics.path).directives.map(({ name }) => name.text) : [];
    return words.includes("#replaceStart") ? "reference" : words.includes("#replaceMultiLine") ? "upstream" : undefined;
  });

  const detect = (file: string): Edition | undefined => {
    const main = layout.main();
    if (main !== undefined) return ofProgram(program(main).has(file) ? main : file) ?? ofProject("");
    const users = (used: string): string[] => [
      ...layout.mentioners(used, "includes"),
      ...layout.mentioners(used, "links"),
    ];
    return ofProgram(file) ?? closureOf(file, users).map(ofProgram).find(Boolean);
  };
  return memoized(
    "edition",
    (file) => layout.host.settings(folderOf(file)).edition ?? ofOwnBasics("") ?? detect(file) ?? "reference",
  );
}
