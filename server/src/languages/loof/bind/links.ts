/** The linker: which page a link names, and which function a pointer does. */
import path from "node:path";
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { didYouMean } from "../../../base/spelling.ts";
import type { FunctionLabel, LinkNode, Page, Pointer } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import { problemWith, withExtension } from "../project/layout.ts";
import type { Project } from "../project/project.ts";
import { BASICS } from "../words.ts";
import type { Bound } from "./page.ts";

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
  readonly project: Project;
  readonly page: Page;
  /** The file of the page that `functions` are in. */
  readonly home: string;
  readonly links: readonly BoundLink[];
  readonly functions: ReadonlyMap<string, FunctionLabel>;
  readonly diagnostics: Diagnostic[];
}

const stem = (name: string): string => withExtension(name).slice(0, -".LOOF".length);

/** An entry of the debugger has the links and the functions of its `host`. */
export function linkPage(project: Project, page: Page, host?: Bound): Linking {
  const { layout } = project;
  const diagnostics: Diagnostic[] = [];
  const links = [...(host?.links ?? [])];
  const taken = new Set(links.map(({ names }) => names.at(-1)));
  for (const node of page.links) {
    const { file, alias } = node;
    const target = layout.resolve(file.text);
    const found = target.kind === "file" || target.kind === "built-in" ? target.path : undefined;
    if (found === undefined && file.text !== "") diagnostics.push(problemWith(layout, file, target));
    const fullName = stem(found === undefined ? file.text : layout.nameOf(found));
    const baseName =
      found === undefined ? fullName.replace(/.*\./, "") : stem(path.basename(found)).replaceAll(" ", "_");
    const names = alias ? [alias.text] : [...new Set([baseName, fullName])];
    if (taken.has(names.at(-1))) {
      diagnostics.push(diagnostic(alias ?? file, "duplicate-name", `There is already a link named '${names.at(-1)}'.`));
    } else {
      taken.add(names.at(-1));
      links.push({ node, names, path: found });
    }
  }
  // Without the include, `:name` has been reported already.
  const needsBasics = page.expansion.builtInBasics !== undefined || page.forms.some(({ text }) => text === ":");
  if (needsBasics && !taken.has(BASICS)) links.push({ node: undefined, names: [BASICS], path: layout.builtInBasics });

  const functions = new Map(host?.functions);
  for (const label of page.labels) {
    const { name } = label;
    if (functions.has(name.text)) {
      diagnostics.push(diagnostic(name, "duplicate-name", `There is already a function named '${name.text}'.`));
    } else if (name.text !== "") {
      functions.set(name.text, label);
    }
  }
  return { project, page, home: (host?.page ?? page).path, links, functions, diagnostics };
}

/** More than one if files in different folders share the base name. */
export function linksNamed(links: readonly BoundLink[], name: string): BoundLink[] {
  const exact = links.filter(({ names }) => names.at(-1) === name);
  return exact.length > 0 ? exact : links.filter(({ names }) => names.includes(name));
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
    const known = links.flatMap(({ names }) => names);
    const message = rival
      ? `More than one linked file is called '${written.text}'. Write its full name, such as '${rival.names.at(-1)}'.`
      : `Nothing is linked as '${written.text}'.${didYouMean(written.text, known)}`;
    diagnostics.push(diagnostic(written, rival ? "ambiguous-file" : "unknown-link", message));
    return {};
  }
  if (link.path === undefined || name.text === "") return { link };
  const names = project.functionNames(link.path);
  if (names.includes(name.text)) return { link, callee: { path: link.path, name: name.text } };
  const message = `'${written.text}' has no function '${name.text}'.${suggestion(cx, name.text, names)}`;
  diagnostics.push(diagnostic(name, "unknown-function", message));
  return { link };
}

/** Each search takes time for each name of the page, so a page that is all faults must not make them all. */
const MAX_SUGGESTIONS = 100;

export function suggestion({ diagnostics }: Linking, name: string, candidates: Iterable<string>): string {
  return diagnostics.length < MAX_SUGGESTIONS ? didYouMean(name, candidates) : "";
}

function unknownFunction(cx: Linking, name: string): string {
  const { project, links, functions } = cx;
  const holder = links.find((link) => link.path !== undefined && project.functionNames(link.path).includes(name));
  const hint = holder ? ` Did you mean '${holder.names[0]}.${name}'?` : suggestion(cx, name, functions.keys());
  return `This file has no function '${name}'.${hint}`;
}
