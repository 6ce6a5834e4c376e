// Every feature answers at every token of damaged files, in each language, and what it answers lies in the text.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { hasExtension } from "../../server/src/base/paths.ts";
import { incomingCalls, outgoingCalls, prepareCallHierarchy } from "../../server/src/features/call-hierarchy.ts";
import { codeActions } from "../../server/src/features/code-actions.ts";
import { completion } from "../../server/src/features/completion.ts";
import { definition, typeDefinition } from "../../server/src/features/definition.ts";
import { documentSymbols } from "../../server/src/features/document-symbols.ts";
import { folding } from "../../server/src/features/folding.ts";
import { format } from "../../server/src/features/format.ts";
import { hover } from "../../server/src/features/hover.ts";
import { inlineValues } from "../../server/src/features/inline-values.ts";
import { highlights, references } from "../../server/src/features/references.ts";
import { Refusal, rename } from "../../server/src/features/rename.ts";
import { selectionRanges } from "../../server/src/features/selection-ranges.ts";
import { semanticTokens } from "../../server/src/features/semantic-tokens.ts";
import { signatureHelp } from "../../server/src/features/signature-help.ts";
import {
  implementations,
  prepareTypeHierarchy,
  subtypes,
  supertypes,
} from "../../server/src/features/type-hierarchy.ts";
import { languages } from "../../server/src/languages/registry.ts";
import { resumable } from "../../server/src/query/memo.ts";
import { at, project as projectWith } from "../support/project.js";

const RUNS = Number(process.env.PENTAGLOT_RUNS ?? 5);
const PIECES = [
  "",
  "",
  "(",
  ")",
  "{",
  "}",
  '"',
  ".",
  ",",
  "\n",
  "\r\n",
  " ",
  "\t",
  "😀",
  "\u2028",
  "`",
  "]]",
  "__proto__",
  "constructor",
];
const mutation = fc.record({ at: fc.nat(), length: fc.nat(6), text: fc.constantFrom(...PIECES) });

function askAt(project, file, offset, diagnostics) {
  hover(file, offset, project.language.id);
  signatureHelp(file, offset);
  const importEdits = completion(file, offset, project.lexicon.snippets).flatMap(({ origin }) => origin?.edit ?? []);
  for (const item of prepareCallHierarchy(project, file, offset)) {
    incomingCalls(project, project.analyze(item.source.path), item.nameSpan);
    outgoingCalls(project, project.analyze(item.source.path), item);
  }
  for (const { source, nameSpan } of prepareTypeHierarchy(project, file, offset))
    for (const find of [subtypes, supertypes]) find(project, project.analyze(source.path), nameSpan);
  const actions = codeActions(project, file, { start: offset, end: offset }, diagnostics);
  const spans = [
    ...selectionRanges(file.source, project.syntaxOf(file.source), offset),
    ...[
      ...inlineValues(file, { start: 0, end: offset }, offset),
      ...importEdits,
      ...actions.flatMap(({ edits }) => edits),
    ].map(({ span }) => span),
  ];
  return [
    ...spans.map((span) => ({ source: file.source, span })),
    ...[definition, typeDefinition, highlights].flatMap((find) => find(file, offset)),
    ...[references, implementations].flatMap((find) => find(project, file, offset, true)),
  ];
}

test.for(languages)("$name", async ({ id, extension }) => {
  const folder = path.join(import.meta.dirname, "..", "cases", id, "editor");
  const texts = fs
    .readdirSync(folder)
    .filter((name) => hasExtension(name, extension))
    .map((name) => fs.readFileSync(path.join(folder, name), "utf8").replace(/^.*\^ \w+:.*\n/gm, ""));
  const file = at(`main${extension}`);
  const { workspace } = projectWith({});
  const project = await workspace.projectOf(file);

  const damaged = fc.tuple(
    fc.constantFrom(...texts),
    fc.array(mutation, { maxLength: 3 }),
    fc.option(fc.nat(), { freq: 2 }),
  );
  const answersAll = async ([original, mutations, cut]) => {
    const mutate = (text, { at: place, length, text: piece }) =>
      text.slice(0, place % text.length) + piece + text.slice((place % text.length) + length);
    const text = mutations.reduce(mutate, original).slice(0, cut === null ? undefined : cut % original.length);
    workspace.open(file, text);
    const diagnostics = await workspace.diagnostics(file);
    const analyzed = project.analyze(file);
    const whole = { start: 0, end: text.length };
    documentSymbols(analyzed);
    folding(analyzed, project.syntaxOf(analyzed.source), project.lexicon);
    resumable(() => semanticTokens(project, analyzed, whole))();
    analyzed.inlayHints(whole);
    format(project, analyzed.source, { indent: "\t", trimsLines: true, endsWithLineBreak: true });

    const offsets = Array.from(text.matchAll(/\w+|\S|$/g), ({ index }) => index);
    const found = offsets.flatMap((offset) => askAt(project, analyzed, offset, diagnostics));
    expect(
      found.filter(
        ({ source, span }) => !(span.start >= 0 && span.start <= span.end && span.end <= source.text.length),
      ),
    ).toEqual([]);
    for (const offset of offsets.filter((_, index) => index % 16 === 0)) {
      try {
        rename(project, project.analyze(file), offset, "constructor");
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }
    expect(await workspace.diagnostics(file)).toEqual(diagnostics);
  };
  await fc.assert(fc.asyncProperty(damaged, answersAll), { seed: 20261221, numRuns: RUNS, endOnFailure: true });
});
