// The editor's features on files in memory. One of the files has a ‸, and results are shown in the text, as «this».
import path from "node:path";
import { applyEdits, insertion } from "../../server/src/base/edit.ts";
import { incomingCalls, outgoingCalls, prepareCallHierarchy } from "../../server/src/features/call-hierarchy.ts";
import { codeActions } from "../../server/src/features/code-actions.ts";
import { completion } from "../../server/src/features/completion.ts";
import { typeDefinition } from "../../server/src/features/definition.ts";
import { folding } from "../../server/src/features/folding.ts";
import { format } from "../../server/src/features/format.ts";
import { inlayHints } from "../../server/src/features/inlay-hints.ts";
import { inlineValues } from "../../server/src/features/inline-values.ts";
import { refactorings } from "../../server/src/features/refactorings.ts";
import { highlights, references } from "../../server/src/features/references.ts";
import { Refusal, rename } from "../../server/src/features/rename.ts";
import { selectionRanges } from "../../server/src/features/selection-ranges.ts";
import { semanticTokens } from "../../server/src/features/semantic-tokens.ts";
import {
  implementations,
  prepareTypeHierarchy,
  subtypes,
  supertypes,
} from "../../server/src/features/type-hierarchy.ts";
import { workspaceSymbols } from "../../server/src/features/workspace-symbols.ts";
import { resumable } from "../../server/src/query/memo.ts";
import { at, project as projectWith, ROOT } from "./project.js";

const nameOf = ({ path: file }) =>
  file.startsWith(ROOT) ? path.relative(ROOT, file).replaceAll(path.sep, "/") : path.basename(file);

/** `FILE: the line with «the span»` */
function shown({ source, span }) {
  const line = source.lineSpan(source.positionAt(span.start).line);
  const text = `${source.text.slice(line.start, span.start)}«${source.slice(span)}»${source.text.slice(span.end, line.end)}`;
  return `${nameOf(source)}: ${text.trim()}`;
}

/** With no ‸, the first file is the one that is open. */
export async function editing(marked) {
  // A selection is given as ‹this›.
  const selected =
    Object.values(marked)
      .map((text) => /‹([^]*)›/.exec(text)?.[1])
      .find(Boolean) ?? "";
  const files = Object.fromEntries(
    Object.entries(marked).map(([key, text]) => [
      key,
      selected && typeof text === "string" ? text.replace("‹", "‸").replace("›", "") : text,
    ]),
  );
  const name = Object.keys(files).find((key) => String(files[key]).includes("‸")) ?? Object.keys(files)[0];
  const offset = Math.max(files[name].indexOf("‸"), 0);
  const { workspace } = projectWith({ ...files, [name]: files[name].replace("‸", "") });
  workspace.request(at(name));
  const project = await workspace.projectOf(at(name));
  const file = project.analyze(at(name));
  const { source } = file;
  const whole = { start: 0, end: source.text.length };
  const actions = async () =>
    codeActions(project, file, { start: offset, end: offset }, await workspace.diagnostics(at(name)));
  const ofItem = (prepare, find) => {
    const [item] = prepare(project, file, offset);
    return find(project.analyze(item.source.path), item);
  };
  const refactored = (wanted) => {
    const offered = refactorings(
      project,
      project.analyze(at(name)),
      { start: offset, end: offset + selected.length },
      true,
    );
    const edits = offered.find(({ kind }) => kind === wanted)?.edits();
    return edits && applyEdits(source, edits);
  };
  const names = (items) => items.map((item) => item.name);
  const calls = (found) => found.map(({ item, spans }) => `${item.name} × ${spans.length}`);

  return {
    references: () => references(project, file, offset, true).map(shown).sort(),
    highlights: () =>
      highlights(file, offset).map(({ span, role = "read" }) => `${role} ${source.positionAt(span.start).line + 1}`),
    typeDefinition: () => typeDefinition(file, offset).map(shown),
    implementations: () => implementations(project, file, offset).map(shown).sort(),
    supertypes: () => names(ofItem(prepareTypeHierarchy, (home, { nameSpan }) => supertypes(project, home, nameSpan))),
    subtypes: () => names(ofItem(prepareTypeHierarchy, (home, { nameSpan }) => subtypes(project, home, nameSpan))),
    callers: () => calls(ofItem(prepareCallHierarchy, (home, { nameSpan }) => incomingCalls(project, home, nameSpan))),
    callees: () => calls(ofItem(prepareCallHierarchy, (home, item) => outgoingCalls(project, home, item))),
    search: (query) => names(workspaceSymbols([project], query)),
    links: () => file.links().map((link) => `${source.slice(link.span)} → ${nameOf(link)}`),
    entryPoints: () => file.entryPoints().map((span) => shown({ source, span })),
    /** `FIRST-LAST`, in lines from 1. */
    folds: () =>
      folding(file, project.syntaxOf(source), project.lexicon).map(({ startLine, endLine, kind = "" }) =>
        `${startLine + 1}-${endLine + 1} ${kind}`.trim(),
      ),
    /** Innermost first. */
    selections: () =>
      selectionRanges(source, project.syntaxOf(source), offset)
        .map((span) => source.slice(span))
        .reverse(),
    tokens: () =>
      resumable(() => semanticTokens(project, file, whole))().map(({ span, type, modifiers }) =>
        [source.slice(span), type, ...modifiers].join(" "),
      ),
    /** The text with each hint in it. */
    hinted: () =>
      applyEdits(
        source,
        inlayHints(file, whole).map((hint) => insertion(hint.offset, `«${hint.label}»`)),
      ),
    inlineValues: () => inlineValues(file, whole, offset).map(({ span }) => source.slice(span)),
    completions: () => completion(file, offset, project.lexicon.snippets),
    /** The text after the import that the completion brings along. */
    imported: (label) =>
      applyEdits(source, [completion(file, offset).find((item) => item.label === label).origin.edit]),
    actions: async () => (await actions()).map(({ title }) => title),
    /** The text after the first action whose title has these words. */
    fixed: async (words) => applyEdits(source, (await actions()).find(({ title }) => title.includes(words)).edits),

    /** The text after extracting the selection, or undefined if that is not offered. */
    extracted: () => refactored("refactor.extract"),
    inlined: () => refactored("refactor.inline"),

    /** The files that change, or the reason for refusing. Edits that need confirmation are shown as ¿this?. */
    renamed(newName, { canConfirm = false } = {}) {
      try {
        return Object.fromEntries(
          [...rename(project, file, offset, newName, canConfirm)].map(([changed, edits]) => [
            nameOf(changed),
            applyEdits(
              changed,
              edits.map((edit) => (edit.doubt ? { ...edit, text: `¿${edit.text}?` } : edit)),
            ),
          ]),
        );
      } catch (error) {
        if (error instanceof Refusal) return error.message;
        throw error;
      }
    },

    /** The text, or what keeps it from being formatted. */
    formatted({ range, ...options } = {}) {
      const result = format(
        project,
        source,
        {
          indent: project.lexicon.indent,
          keepsStyle: true,
          keepsSize: true,
          trimsLines: true,
          endsWithLineBreak: true,
          ...options,
        },
        range,
      );
      return result.refusal ?? applyEdits(source, result.edits);
    },
  };
}
