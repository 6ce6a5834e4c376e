/** The linker: which page a link names, and which function a pointer does. */
import path from "node:path";
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { getOrCreate } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import { suggesting } from "../../../base/spelling.ts";
import { type Message, withSuggestion } from "../../../kit/diagnostics.ts";
import type { FunctionLabel, LinkNode, Pointer } from "../ast.ts";
import { diagnostic, MAX_SUGGESTIONS } from "../codes.ts";
import { named } from "../lookup.ts";
import type { Page } from "../lower/page.ts";
import { locate } from "../preprocess/expand.ts";
import { type Files, problemWith, withExtension } from "../preprocess/files.ts";
import { BASICS } from "../words.ts";
import type { Bound } from "./page.ts";

/** What the linker asks about other pages. */
export interface LinkedPages {
  readonly layout: Files;
  functionNames(file: string): readonly string[];
}

export interface BoundLink {
  /** Absent for the link that the built-in Basics makes. */
  readonly node: LinkNode | undefined;
  /** What it can be called. No other link may share the last of these. */
  readonly names: readonly string[];
  /** Absent if no one file has that name. */
  readonly path: string | undefined;
}

/** A function, by name, so that it stays the same while its page is edited. */
export interface Callee {
  readonly path: string;
  readonly name: string;
}

export interface Linking {
  readonly project: LinkedPages;
  readonly page: Page;
  /** The file of the page that `functions` are in. */
  readonly home: string;
  readonly links: readonly BoundLink[];
  readonly functions: ReadonlyMap<string, FunctionLabel>;
  readonly diagnostics: Diagnostic[];
}

const stem = (name: string): string => withExtension(name).slice(0, -".LOOF".length);

/** A REPL input of the debugger has the links and the functions of its `host`. */
export function linkPage(project: LinkedPages, page: Page, host?: Bound): Linking {
  const { layout } = project;
  const diagnostics: Diagnostic[] = [];
  const links = [...(host?.links ?? [])];
  const taken = new Set(links.map(({ names }) => names.at(-1)));
  const own = new Map<string | undefined, Span>();
  for (const node of page.links) {
    const { file, alias } = node;
    const target = layout.resolve(file.text);
    const found = target.kind === "file" || target.kind === "built-in" ? target.path : undefined;
    if (found === undefined && file.text !== "")
      diagnostics.push(problemWith(layout, file, target, diagnostics.length));
    const fullName = stem(found === undefined ? file.text : layout.nameOf(found));
    const baseName =
      found === undefined ? fullName.replace(/.*\./, "") : stem(path.basename(found)).replaceAll(" ", "_");
    const names = alias ? [alias.text] : [...new Set([baseName, fullName])];
    if (taken.has(names.at(-1))) {
      const earlier = own.get(names.at(-1));
      diagnostics.push(duplicate(page, alias ?? file, `There is already a link named '${names.at(-1)}'.`, earlier));
    } else {
      taken.add(names.at(-1));
      own.set(names.at(-1), alias ?? file);
      links.push({ node, names, path: found });
    }
  }
  // Without the include, `:name` has been reported already.
  const needsBasics = page.expansion.builtInBasics !== undefined || page.forms.some(({ text }) => text === ":");
  if (needsBasics && !taken.has(BASICS)) links.push({ node: undefined, names: [BASICS], path: layout.builtInBasics });

  const functions = new Map(host?.functions);
  for (const label of page.labels) {
    const { name } = label;
    const rival = functions.get(name.text);
    if (rival) {
      const earlier = host?.functions.has(name.text) ? undefined : rival.name;
      diagnostics.push(duplicate(page, name, `There is already a function named '${name.text}'.`, earlier));
    } else if (name.text !== "") {
      functions.set(name.text, label);
    }
  }
  return { project, page, home: (host?.page ?? page).path, links, functions, diagnostics };
}

/** `earlier` is in the page's expanded text. The related place is where that was typed. */
function duplicate(page: Page, name: Span, message: string, earlier: Span | undefined): Diagnostic {
  const typed = earlier && locate(page.expansion, earlier);
  const related = typed && [{ path: typed.source.path, span: typed.span, message: "The earlier one is here." }];
  return diagnostic(name, "duplicate-name", { message, related });
}

const linksByName = new WeakMap<readonly BoundLink[], Map<string, BoundLink[]>>();

/** More than one if files in different folders share the base name. */
export function linksNamed(links: readonly BoundLink[], name: string): BoundLink[] {
  const all =
    getOrCreate(linksByName, links, () => {
      const byName = new Map<string, BoundLink[]>();
      for (const link of links) for (const each of link.names) getOrCreate(byName, each, () => []).push(link);
      return byName;
    }).get(name) ?? [];
  const exact = all.filter(({ names }) => names.at(-1) === name);
  return exact.length > 0 ? exact : all;
}

export function resolvePointer(cx: Linking, { link: written, name }: Pointer): { link?: BoundLink; callee?: Callee } {
  const { project, home, links, functions, diagnostics } = cx;
  if (!written) {
    if (functions.has(name.text)) return { callee: { path: home, name: name.text } };
    if (name.text !== "") diagnostics.push(diagnostic(name, "unknown-function", unknownFunction(cx, name.text)));
    return {};
  }

  const [link, rival] = linksNamed(links, written.text);
  if (!link || rival) {
    const known = diagnostics.length < MAX_SUGGESTIONS ? links.flatMap(({ names }) => names) : [];
    const message = rival
      ? `More than one linked file is called '${written.text}'. Write its full name, such as '${rival.names.at(-1)}'.`
      : withSuggestion(`Nothing is linked as '${written.text}'.`, written.text, known);
    diagnostics.push(diagnostic(written, rival ? "ambiguous-file" : "unknown-link", message));
    return {};
  }
  if (link.path === undefined || name.text === "") return { link };
  const names = project.functionNames(link.path);
  if (named(names, name.text) !== undefined) return { link, callee: { path: link.path, name: name.text } };
  const message = withLimitedSuggestion(cx, `'${written.text}' has no function '${name.text}'.`, name.text, names);
  diagnostics.push(diagnostic(name, "unknown-function", message));
  return { link };
}

export function withLimitedSuggestion(
  cx: Linking,
  message: string,
  name: string,
  candidates: Iterable<string>,
): Message {
  return cx.diagnostics.length < MAX_SUGGESTIONS ? withSuggestion(message, name, candidates) : message;
}

function unknownFunction(cx: Linking, name: string): Message {
  const { project, links, functions } = cx;
  const message = `This file has no function '${name}'.`;
  if (cx.diagnostics.length >= MAX_SUGGESTIONS) return message;
  const holder = links.find((link) => link.path !== undefined && project.functionNames(link.path).includes(name));
  if (!holder) return withSuggestion(message, name, functions.keys());
  const suggestion = `${holder.names[0]}.${name}`;
  return { message: message + suggesting(suggestion), suggestion };
}
