/** Puts a page together from its files: the header, conditionals and includes. */
import { type Diagnostic, syntaxError } from "../../../api/diagnostic.ts";
import type { Span } from "../../../base/source.ts";
import { counted } from "../../../base/spelling.ts";
import { diagnostic } from "../codes.ts";
import { REPLACE_DIRECTIVES } from "../words.ts";
import { GROWTH_LIMIT, limitOf, type Preprocessing } from "./context.ts";
import { type Files, problemWith } from "./files.ts";
import type { Argument, Directive, ScannedFile } from "./scan.ts";
import { type MappedText, TextBuilder } from "./text.ts";

const MAX_INCLUDE_DEPTH = 200;
/** Each is a pass over the whole page. */
const MAX_MACROS = 5000;

interface Pasting {
  readonly cx: Preprocessing;
  readonly files: Files;
  readonly pageName: string;
  readonly built: TextBuilder;
  /** The includes that are being carried out, outermost first. */
  readonly open: { readonly file: ScannedFile; readonly name: Argument }[];
  /** The size of all that was pasted, each time counted. */
  pasted: number;
  isCutShort: boolean;
  hasTooManyMacros: boolean;
}

/** `header` is absent if there is none, or the file wants none. */
export function pastePage(cx: Preprocessing, files: Files, file: ScannedFile, header?: ScannedFile): MappedText {
  const built = new TextBuilder();
  const pageName = files.nameOf(file.source.path);
  const job: Pasting = { cx, files, pageName, built, open: [], pasted: 0, isCutShort: false, hasTooManyMacros: false };
  cx.atlas.baseOf(file.source);
  if (header) paste(job, header);
  paste(job, file);
  return built.finish();
}

function paste(job: Pasting, file: ScannedFile): void {
  const { cx, built } = job;
  const { source, stripped, directives } = file;
  const base = cx.atlas.baseOf(source);
  const report = (found: Diagnostic): void => void cx.findings.push({ source, diagnostic: found });
  const closers = matchConditionals(directives, report);
  file.diagnostics.forEach(report);
  job.pasted += stripped.text.length;

  let copied = 0;
  for (const directive of directives) {
    const { line, name, args } = directive;
    if (line.start < copied) continue;
    built.copy(stripped, copied, line.start, base);
    copied = line.end;
    const [first, second] = args;
    const kind = REPLACE_DIRECTIVES.find((word) => word === name.text);
    if (!isWellFormed(directive, report) || !first) continue;
    if (!second) {
      include(job, file, first, report);
    } else if (!kind) {
      const closer = closers.get(directive);
      const isEqual = wordOf(job, first) === wordOf(job, second);
      if (!closer || isEqual === (name.text === "#if_equal")) continue;
      cx.inactive.push({ source, span: { start: directive.end, end: closer.start } });
      copied = closer.line.end;
    } else if (first.text === "") {
      report(syntaxError(first, "The text to replace cannot be empty."));
    } else if (cx.macros.length === MAX_MACROS) {
      const message = `A page may have ${MAX_MACROS} replace directives, and this one goes beyond that.`;
      if (!job.hasTooManyMacros) report(diagnostic(directive, "expansion-limit", message));
      job.hasTooManyMacros = true;
    } else {
      cx.macros.push({ kind, from: first.text, to: second.text, source, directive });
    }
  }
  built.copy(stripped, copied, stripped.text.length, base);
}

function wordOf({ pageName }: Pasting, { text, isQuoted }: Argument): string {
  return text === "FILE_NAME" && !isQuoted ? pageName : text;
}

function isWellFormed(directive: Directive, report: (found: Diagnostic) => void): boolean {
  const { name, args, isBroken } = directive;
  const wanted = name.text === "#include" ? 1 : name.text === "#end_if" || name.text === "#ignore_header" ? 0 : 2;
  if (isBroken) report(syntaxError(args.at(-1) ?? name, "This string is not closed."));
  else if (args.length !== wanted) {
    report(
      diagnostic(directive, "argument-count", `'${name.text}' takes ${counted(wanted, "word")}, not ${args.length}.`),
    );
  }
  return !isBroken && args.length === wanted;
}

/** The `#end_if` of each condition that has one. */
export function matchConditionals(
  directives: readonly Directive[],
  report: (found: Diagnostic) => void,
): Map<Directive, Directive> {
  const closers = new Map<Directive, Directive>();
  const open: Directive[] = [];
  for (const directive of directives) {
    if (directive.name.text.startsWith("#if_")) open.push(directive);
    if (directive.name.text !== "#end_if") continue;
    const opener = open.pop();
    if (opener) closers.set(opener, directive);
    else report(diagnostic(directive, "misplaced", "This '#end_if' has no '#if_equal' or '#if_not_equal' to close."));
  }
  for (const { name } of open) report(diagnostic(name, "unclosed-block", `This '${name.text}' has no '#end_if'.`));
  return closers;
}

function include(job: Pasting, file: ScannedFile, name: Argument, report: (found: Diagnostic) => void): void {
  const { cx, files, open } = job;
  const target = files.resolve(name.text);
  if (target.kind !== "file" && target.kind !== "built-in")
    return report(problemWith(files, name, target, cx.findings.length));
  if (job.isCutShort) return;
  cx.inclusions.push({ source: file.source, name, path: target.path });
  if (target.kind === "built-in") {
    cx.builtInBasics = target.path;
    return;
  }

  const included = files.scanned(target.path);
  open.push({ file, name });
  const cycleStart = open.findIndex((step) => step.file === included);
  if (cycleStart >= 0) {
    for (const step of open.slice(cycleStart)) {
      const message = `This include leads back to ${files.nameOf(step.file.source.path)}, so it would never end.`;
      cx.findings.push({ source: step.file.source, diagnostic: diagnostic(step.name, "include-cycle", message) });
    }
  } else if (open.length > MAX_INCLUDE_DEPTH || job.pasted + cx.inclusions.length > limitOf(cx)) {
    const limit = open.length > MAX_INCLUDE_DEPTH ? `Includes may nest ${MAX_INCLUDE_DEPTH} deep` : GROWTH_LIMIT;
    const blamed = open[0] ?? { file, name };
    const found = diagnostic(blamed.name, "expansion-limit", `${limit}, and this include goes beyond that.`);
    cx.findings.push({ source: blamed.file.source, diagnostic: found });
    job.isCutShort = true;
  } else {
    paste(job, included);
  }
  open.pop();
}

/** The text that conditions leave out of every page, from the end of each condition to the end of its last line. */
export function inertSpans({ source, directives }: ScannedFile): Span[] {
  return [...matchConditionals(directives, () => undefined)].flatMap(([{ name, args, end }, closer]) => {
    const [first, second] = args;
    const isFixed = !args.some(({ text, isQuoted }) => text === "FILE_NAME" && !isQuoted);
    const holds = (first?.text === second?.text) === (name.text === "#if_equal");
    return isFixed && !holds ? { start: end, end: end + source.text.slice(end, closer.start).trimEnd().length } : [];
  });
}
