/** Gives a value a variable of its own, just ahead of its statement. */
import type { AnalyzedFile } from "../../api/language.ts";
import type { Project } from "../../api/project.ts";
import type { Step } from "../../api/steps.ts";
import { type Edit, indentationAt, insertion, startsLine } from "../../base/edit.ts";
import { contains, type Source, type Span } from "../../base/source.ts";
import { highlights } from "../references.ts";
import { commute, isBrackets, pathTo, pathToValue, stepsAhead } from "./order.ts";
import {
  areSameVariables,
  errorCount,
  type Refactoring,
  replacement,
  shapeOf,
  textFor,
  trimmed,
  tryOut,
  variablesIn,
} from "./trial.ts";

/** With no selection, it is the innermost value at the cursor that can be extracted. */
export function extractVariable(project: Project, file: AnalyzedFile, range: Span): Refactoring | undefined {
  const root = project.lexicon.declaration && file.stepsAt?.(trimmed(file.source, range).start);
  const candidates =
    range.start === range.end
      ? (pathTo(root, range, ({ children }) => !children.some((child) => contains(child, range))) ?? []).toReversed()
      : [trimmed(file.source, range)];
  for (const span of candidates) {
    const path = pathToValue(root, span);
    const move = path && moveOf(file, path);
    if (move)
      return { title: "Extract into a variable", kind: "refactor.extract", edits: () => edits(project, file, move) };
  }
  return undefined;
}

interface Move {
  readonly root: Step;
  readonly statement: Step;
  /** What the variable replaces, and what it is given: `(a + b)`, and `a + b`. */
  readonly outer: Step;
  readonly inner: Step;
}

function moveOf(file: AnalyzedFile, path: readonly Step[]): Move | undefined {
  const { text } = file.source;
  const [root, parent, value] = [path[0], path.at(-2), path.at(-1)];
  const block = path.findLastIndex(({ kind }) => kind === "block");
  const statement = block >= 0 ? path[block + 1] : undefined;
  if (!root || !value || !statement || value.effect === "local" || value.start === value.end) return undefined;
  const ahead = stepsAhead(path.slice(block + 1));
  if (!ahead || !commute(file, [value], ahead)) return undefined;
  const outer = parent && isBrackets(parent, text) && !parent.isFixed ? parent : value;
  const [only] = value.children;
  return { root, statement, outer, inner: only && isBrackets(value, text) ? only : value };
}

function edits(project: Project, file: AnalyzedFile, move: Move): Edit[] | undefined {
  const { source } = file;
  const wanted = nameFor(project, source.slice(move.inner));
  const name = unusedName([source], wanted, project);
  const found = attempt(project, file, move, name);
  if (found?.isLocal) return found.edits;
  // Where one file may include another, it must be new to them all. And what looks like a member may declare a variable too.
  const other = found
    ? unusedName([source, ...project.sources()], wanted, project)
    : unusedName([source], wanted, project, name);
  return other === name ? found?.edits : attempt(project, file, move, other)?.edits;
}

function attempt(
  project: Project,
  file: AnalyzedFile,
  { root, statement, outer, inner }: Move,
  name: string,
): { edits: Edit[]; isLocal: boolean } | undefined {
  const { source } = file;
  const declaration = project.lexicon.declaration?.(name, textFor(project, source, inner, statement.start)) ?? "";
  const gap = startsLine(source, statement) ? `\n${indentationAt(source, statement.start)}` : " ";
  const [added, use] = [insertion(statement.start, declaration + gap), replacement(source, outer, name)];
  const [shape, variables, errors] = [shapeOf(source, root), variablesIn(file, inner), errorCount(file)];

  const isLocal = tryOut(project, file, [added, use], (after, moved) => {
    const span = trimmed(after.source, moved(use));
    const path = pathToValue(after.stepsAt?.(span.start), span) ?? [];
    const [top, used] = [path[0], path.at(-1)];
    const declared = path
      .flatMap(({ children }) => children)
      .find((step) => step.declares && contains(moved(added), step.declares.name));
    if (!top || !used || !declared?.declares) return undefined;
    const isSame =
      shapeOf(after.source, top, declared, new Set([used])) === shape &&
      highlights(after, span.start).length === 2 &&
      areSameVariables(variables, variablesIn(after, declared.declares.value), moved) &&
      errorCount(after) <= errors;
    return isSame ? after.referenceAt(span.start)?.symbol.isLocal === true : undefined;
  });
  if (isLocal === undefined) return undefined;
  // Some editors misorder two edits that start at one place.
  const merged = { span: use.span, text: added.text + use.text };
  return { edits: use.span.start === statement.start ? [merged] : [added, use], isLocal };
}

/** `speed` for `car.speed` and for `car.getSpeed(2)`, and else `value`. */
function nameFor({ lexicon }: Project, code: string): string {
  const [, head = ""] = /^(?:new )?([\w@][\w.@\\:]*)(?:!|\([^()]*(?:\([^()]*\)[^()]*)*\))?$/.exec(code) ?? [];
  const word = /[A-Za-z]\w*$/.exec(head)?.[0].replace(/^(get_?|make_?|create_?|ev|q)(?=[A-Z]|(?<=_)\w)/, "");
  const name =
    word && /^[A-Za-z]/.test(word) && /[a-z]/.test(word) && !/^\d/.test(head) && !lexicon.reserved.has(head)
      ? word
      : "value";
  const first = name.charAt(0);
  return (lexicon.capitalizesVariables ? first.toUpperCase() : first.toLowerCase()) + name.slice(1);
}

/** A member's name is free for a variable. */
function unusedName(sources: readonly Source[], wanted: string, { lexicon }: Project, failed?: string): string {
  const isFree = (name: string): boolean => {
    const word = new RegExp(`(?<![\\w@\\\\]|[\\w)\\]]\\.)${name}\\b`, lexicon.ignoresCase ? "i" : "");
    return (
      name !== failed &&
      !lexicon.reserved.has(lexicon.ignoresCase ? name.toLowerCase() : name) &&
      !sources.some(({ text }) => word.test(text))
    );
  };
  let number = 1;
  while (!isFree(number === 1 ? wanted : `${wanted}${number}`)) number++;
  return number === 1 ? wanted : `${wanted}${number}`;
}
