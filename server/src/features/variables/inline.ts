/** Puts a local's value in the place of its uses, and removes its declaration. */
import type { AnalyzedFile } from "../../api/language.ts";
import type { Project } from "../../api/project.ts";
import type { Step } from "../../api/steps.ts";
import { type Edit, removal } from "../../base/edit.ts";
import { contains, type Span } from "../../base/source.ts";
import { highlights } from "../references.ts";
import { commute, isConstant, pathTo, pathToValue, stepsAhead } from "./order.ts";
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

/** Each is searched for and checked by itself. */
const MAX_USES = 200;

interface Move {
  readonly root: Step;
  readonly declaration: Step;
  readonly value: Step;
  readonly uses: readonly Step[];
}

export function inlineVariable(project: Project, file: AnalyzedFile, offset: number): Refactoring | undefined {
  const symbol = file.referenceAt(offset)?.symbol;
  const isVariable = symbol?.kind === "variable" || symbol?.kind === "constant" || symbol?.isLocal === true;
  const [declared, other] = isVariable ? symbol.declarations() : [];
  if (!symbol || declared?.source !== file.source || other) return undefined;
  const move = moveOf(project, file, declared.span);
  return move && { title: `Inline '${symbol.name}'`, kind: "refactor.inline", edits: () => edits(project, file, move) };
}

function moveOf(project: Project, file: AnalyzedFile, name: Span): Move | undefined {
  const root = file.stepsAt?.(name.start);
  const [block, declaration] =
    pathTo(root, name, ({ declares }) => declares?.name.start === name.start)?.slice(-2) ?? [];
  const value = declaration?.declares?.value;
  if (!root || block?.kind !== "block" || !declaration || !value) return undefined;
  const isLost = (comment: Span): boolean => contains(declaration, comment) && !contains(value, comment);
  if (project.syntaxOf(file.source).comments.some(isLost)) return undefined;

  const occurrences = highlights(file, name.start).filter(({ span }) => span.start !== name.start);
  const isLaterRead = ({ span, role, rewrite }: (typeof occurrences)[number]): boolean =>
    span.start >= declaration.end && role !== "write" && role !== "declaration" && !rewrite;
  const isFree = isConstant(file, value);
  if (occurrences.length === 0 || occurrences.length > (isFree ? MAX_USES : 1)) return undefined;
  const paths = occurrences.every(isLaterRead) ? occurrences.map(({ span }) => pathToValue(block, span)) : [];
  const uses = paths.flatMap((path) => path?.slice(-1).filter(({ effect }) => effect === "local") ?? []);
  if (uses.length < occurrences.length) return undefined;
  if (isFree) return { root, declaration, value, uses };

  // Any other value must still be evaluated once, and in its turn.
  const ahead = stepsAhead(paths[0] ?? []);
  const passed = ahead?.slice(ahead.indexOf(declaration) + 1);
  return passed && commute(file, [value], passed) ? { root, declaration, value, uses } : undefined;
}

/** The value gets brackets only where it would not be one value without them. */
function edits(project: Project, file: AnalyzedFile, move: Move): Edit[] | undefined {
  const bare = attempt(project, file, move, new Set());
  if (bare.edits) return bare.edits;
  const some = bare.broken.size > 0 && bare.broken.size < move.uses.length;
  return (
    (some ? attempt(project, file, move, bare.broken).edits : undefined) ??
    attempt(project, file, move, new Set(move.uses)).edits
  );
}

function attempt(
  project: Project,
  file: AnalyzedFile,
  { root, declaration, value, uses }: Move,
  bracketed: ReadonlySet<Step>,
): { edits?: Edit[]; broken: Set<Step> } {
  const { source } = file;
  const replaced = uses.map((use) => {
    const text = textFor(project, source, value, use.start);
    return [use, replacement(source, use, bracketed.has(use) ? `(${text})` : text)] as const;
  });
  const all = [removal(source, declaration), ...replaced.map(([, edit]) => edit)];
  const shape = shapeOf(source, root, declaration, new Set(uses));
  const [variables, errors] = [variablesIn(file, value), errorCount(file)];

  return tryOut(project, file, all, (after, moved) => {
    const places = replaced.map(([use, edit]) => ({ use, span: trimmed(after.source, moved(edit)) }));
    const top = after.stepsAt?.(places[0]?.span.start ?? 0);
    const broken = new Set(places.filter(({ span }) => !pathToValue(top, span)).map(({ use }) => use));
    const isSame =
      top !== undefined &&
      broken.size === 0 &&
      shapeOf(after.source, top) === shape &&
      places.every(({ span }) => areSameVariables(variables, variablesIn(after, span), moved)) &&
      errorCount(after) <= errors;
    return { edits: isSame ? all : undefined, broken };
  });
}
