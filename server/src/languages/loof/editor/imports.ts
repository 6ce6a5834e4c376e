/** Includes and links. */
import path from "node:path";
import type { Completions } from "../../../api/symbol.ts";
import { type Edit, insertion, lineAround } from "../../../base/edit.ts";
import type { Span } from "../../../base/source.ts";
import { organize } from "../../../kit/organize-imports.ts";
import { withExtension } from "../preprocess/files.ts";
import { BASICS_FILE } from "../words.ts";
import { builtInSymbol } from "./built-ins.ts";
import { typedSpan, verbatimSpan, type View } from "./view.ts";

export function linksOf(view: View): { span: Span; path: string }[] {
  const included = view.page.expansion.inclusions.filter(({ source }) => source === view.source);
  const linked = view.bound.links.flatMap(({ node, path: file }) => {
    const span = node && typedSpan(view, node.file);
    return span && file !== undefined ? { span, path: file } : [];
  });
  return [...included.map(({ name, path: file }) => ({ span: name, path: file })), ...linked].sort(
    (a, b) => a.span.start - b.span.start,
  );
}

/** Puts a line below the directives and links at the top of the file. */
export function addingLine({ source, scanned }: View, line: string): Edit {
  const { text, origins } = scanned.stripped;
  const top = /^(\n*(#ignore_header|#include|[#$]link)\b.*)+/.exec(text)?.[0];
  if (top === undefined) return insertion(0, `${line}\n`);
  return insertion(lineAround(source, origins[top.length - 1] ?? 0).end, `\n${line}`);
}

/** The shortest name that fits only this file. */
export function nameToLink({ project: { layout } }: View, file: string): string {
  const base = withExtension(path.basename(file)).replaceAll(" ", "_");
  return layout.resolve(base).kind === "file" ? base : layout.nameOf(file);
}

/** The names that an include or a link can give. */
export function pathChoices(view: View): string[] {
  const { layout } = view.project;
  const files = layout.pages().filter((file) => file !== view.source.path);
  return [...new Set([...files.flatMap((file) => [nameToLink(view, file), layout.nameOf(file)]), BASICS_FILE])];
}

/** The functions of the pages that are not linked yet, as `Link.Function`. */
export function importable(view: View): NonNullable<Completions["importable"]> {
  const { project, bound, page } = view;
  const taken = new Set(bound.links.flatMap((link) => [link.path, ...link.names]));
  return project.layout.pages().flatMap((file) => {
    const from = nameToLink(view, file);
    const link = from.slice(0, -".LOOF".length);
    if (file === page.path || taken.has(file) || taken.has(link) || !/^[\w.]+$/.test(link)) return [];
    const edit = addingLine(view, `$link ${from}`);
    return project
      .headings(file)
      .map((name) => ({ symbol: builtInSymbol(`${link}.${name}`, "function", `function ${name}`), from, edit }));
  });
}

/** Only links are sorted, because the order of includes is the order of their macros. */
export function organizeImports(views: readonly View[]): Edit[] {
  const [view] = views;
  if (!view || view.page.path !== view.source.path || view.page.diagnostics.length > 0) return [];
  const { page, bound, source } = view;
  const own = page.links.flatMap((node) => {
    const span = verbatimSpan(view, node);
    return span && !source.slice(lineAround(source, span.start)).includes(";") ? { node, span } : [];
  });
  const used = new Set(
    [...bound.bindings].flatMap(([name, binding]) =>
      binding.kind === "link" && name !== binding.link.node?.file && name !== binding.link.node?.alias
        ? [binding.link.node]
        : [],
    ),
  );
  // Other pages that hold this text, and text that a condition leaves out, may use a link unseen.
  const mayHaveMore = views.length > 1 || page.expansion.inactive.length > 0;
  return organize(
    view.project.layout.scanned(source.path),
    own.map(({ span }) => span),
    (index) => mayHaveMore || used.has(own[index]?.node),
  );
}

/** A file whose top level does something, and that is not only a part of others. */
export function entryPoints({ project, page, bound, source }: View): Span[] {
  const { layout } = project;
  const isPart = page.path !== source.path || page.path === layout.header() || page.path === layout.builtInBasics;
  const isLinked = layout.mentioners(page.path, "links").some((other) => other !== page.path);
  const acts = bound.scopes[0]?.indexes.some((index) => /^call/.test(page.statements[index]?.kind ?? ""));
  return page.path === layout.main() || (!isPart && !isLinked && acts) ? [source.lineSpan(0)] : [];
}
