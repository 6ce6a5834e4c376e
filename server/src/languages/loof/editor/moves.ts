/** Keeps includes, links and the names of links leading to their files when files move. */
import path from "node:path";
import { getOrCreate } from "../../../base/collections.ts";
import { type Edit, insertion } from "../../../base/edit.ts";
import { hasExtension, isOnDisk } from "../../../base/paths.ts";
import type { Word } from "../../../kit/lowering.ts";
import { hostAfter, type Moved, movingFiles } from "../../../kit/moves.ts";
import { type BoundLink, linksNamed } from "../bind/links.ts";
import type { Bound } from "../bind/page.ts";
import { locate } from "../preprocess/expand.ts";
import { withExtension } from "../preprocess/files.ts";
import type { Argument, ScannedFile } from "../preprocess/scan.ts";
import { linesOf } from "../preprocess/text.ts";
import { type Layout, layoutsIn } from "../project/layout.ts";
import { blankStrings, quoted } from "../strings.ts";
import { EXTENSION } from "../words.ts";
import type { Project } from "./project.ts";
import { verbatimSpan, type View } from "./view.ts";

const LINK = /(?<=(?:^|;)[ \t]*[#$]link[ \t]+)[^\s;"]+/g;
/** What can stand before a function's name. */
const DOTTED_NAME = /^\d*[A-Za-z_]\w*(\.\d*[A-Za-z_]\w*)*$/;

/** What one move means to one project. */
interface Change {
  readonly moved: Moved;
  readonly project: Project;
  /** The layout that a file will be in. */
  layoutAfter(file: string): Layout;
  /** By the place where a link is typed, the word that it needs after `as`; empty if it needs none. */
  readonly aliases: Map<string, string>;
}

const changes = new WeakMap<Moved, Map<Project, Change>>();

/** `views` are of the pages that hold the file's text. */
export function editsForMove(views: readonly View[], moved: Moved): Edit[] {
  const [view] = views;
  if (!view || !isOnDisk(view.source.path)) return [];
  const { project, scanned } = view;
  const byProject = getOrCreate(changes, moved, () => new Map<Project, Change>());
  const change = getOrCreate(byProject, project, () => changeOf(project, moved));
  const edits = [
    ...fileNameEdits(change, scanned),
    ...conditionEdits(change, scanned),
    ...views.flatMap((each) => linkNameEdits(change, each)),
  ];
  return [...new Map(edits.map((edit) => [edit.span.start, edit])).values()];
}

function changeOf(project: Project, moved: Moved): Change {
  const { host, root } = project.layout;
  const after = layoutsIn(hostAfter(host, moved, movingFiles(host, moved, host.filesUnder(root))));
  const layouts = new Map<string, Layout>();
  const layoutAfter = (file: string): Layout => getOrCreate(layouts, file, () => after(moved(file)));
  return { moved, project, layoutAfter, aliases: new Map() };
}

const stem = (name: string): string => withExtension(name).slice(0, -EXTENSION.length);

// The names of files. They are read off the text, since a condition may leave them out of every page for now.

function fileNameEdits(change: Change, file: ScannedFile): Edit[] {
  const included = file.directives.flatMap(({ name, args: [first], isBroken }) => {
    if (name.text !== "#include" || !first || isBroken) return [];
    const text = fileNameAfter(change, file.source.path, first.text, (whole) => whole);
    return text === first.text ? [] : rewriting(first, text);
  });
  const linked = linkedNames(file).flatMap((name) => {
    // A link has no quotes, but the end of a name is enough.
    const text = fileNameAfter(change, file.source.path, name.text, (whole) => whole.replace(/.*[\s;"]/s, ""));
    return text === name.text ? [] : { span: name, text };
  });
  return [...included, ...linked];
}

function linkedNames({ stripped: { text, origins } }: ScannedFile): Word[] {
  return linesOf(text).flatMap(({ start, end }) => {
    const line = text.slice(start, end);
    return [...(line.includes("link") ? blankStrings(line).matchAll(LINK) : [])].map(({ 0: name, index }) => {
      const at = origins[start + index] ?? 0;
      return { start: at, end: at + name.length, text: name };
    });
  });
}

function rewriting(argument: Argument, text: string): Edit {
  return { span: argument, text: argument.isQuoted || /[\s"]/.test(text) ? quoted(text) : text };
}

/** The same name if it will still do. Else the full name in place of a full name, or the shortest that fits one file. */
function fileNameAfter(change: Change, file: string, written: string, writable: (name: string) => string): string {
  const { moved, project } = change;
  const target = project.layout.resolve(written);
  if (target.kind !== "file") return written;
  const [after, goal] = [change.layoutAfter(file), moved(target.path)];
  const fits = (name: string): boolean => {
    const found = after.resolve(name);
    return found.kind === "file" && found.path === goal;
  };
  if (fits(written) || !hasExtension(goal, EXTENSION)) return written;

  const ending = hasExtension(written, EXTENSION) ? written.slice(-EXTENSION.length) : "";
  const parts = stem(after.nameOf(goal)).split(".");
  const ownParts = (of: string): number => stem(path.basename(of)).split(".").length;
  const endings = parts.map((_, index) => writable(parts.slice(-index - 1).join(".") + ending));
  const choices = endings.slice(ownParts(goal) - 1);
  const full = endings.at(-1) ?? written;
  const wasFull =
    stem(written).split(".").length > ownParts(target.path) &&
    withExtension(written) === project.layout.nameOf(target.path);
  const fitting = (wasFull ? [full, ...choices] : choices).find(fits);
  // A name that is the end of another cannot be made unique, and the error that says so helps more than a stale name.
  return fitting ?? (goal !== target.path && after.resolve(full).kind === "ambiguous" ? full : written);
}

/** `#if_equal FILE_NAME Lib.Text.LOOF` names a page too. */
function conditionEdits(change: Change, { directives }: ScannedFile): Edit[] {
  const { layout } = change.project;
  const isPageName = ({ text, isQuoted }: Argument): boolean => text === "FILE_NAME" && !isQuoted;
  return directives.flatMap(({ name, args, isBroken }) => {
    const isComparison = name.text.startsWith("#if_") && !isBroken && args.some(isPageName);
    const word = isComparison ? args.find((argument) => !isPageName(argument)) : undefined;
    const page = word && layout.pages().find((file) => layout.nameOf(file) === word.text);
    const text = page && change.layoutAfter(page).nameOf(change.moved(page));
    return word && text && text !== word.text ? rewriting(word, text) : [];
  });
}

// The names of links. One with no `as` is known by its file's base name and full name.

/** The page's links, each with the names that it will have if it gets no `as`. */
function linksAfter(change: Change, { page, links }: Bound): BoundLink[] {
  return links.map((link) => {
    if (!link.node || link.node.alias || link.path === undefined) return link;
    const file = change.moved(link.path);
    const base = stem(path.basename(file)).replaceAll(" ", "_");
    return { ...link, names: [...new Set([base, stem(change.layoutAfter(page.path).nameOf(file))])] };
  });
}

function usesOf({ bindings }: Bound, link: BoundLink): Word[] {
  return [...bindings].flatMap(([name, binding]) =>
    binding.kind === "link" && binding.link === link && name !== link.node?.file ? name : [],
  );
}

function leadsTo(links: readonly BoundLink[], name: string, { node }: BoundLink): boolean {
  const found = linksNamed(links, name);
  return found.length === 1 && found[0]?.node === node;
}

function linkNameEdits(change: Change, view: View): Edit[] {
  const { bound } = view;
  const after = linksAfter(change, bound);
  return bound.links.flatMap((link, index) => {
    if (!link.node || link.node.alias || link.path === undefined) return [];
    const alias = aliasFor(change, bound, link);
    const fileName = alias ? verbatimSpan(view, link.node.file) : undefined;
    const uses = usesOf(bound, link).flatMap((use) => {
      const text = alias || (leadsTo(after, use.text, link) ? use.text : (after[index]?.names.at(-1) ?? use.text));
      const span = text === use.text ? undefined : verbatimSpan(view, use);
      return span ? { span, text } : [];
    });
    return fileName ? [insertion(fileName.end, ` as ${alias}`), ...uses] : uses;
  });
}

function placeOf({ page }: Bound, { node }: BoundLink): { file: string; key: string } | undefined {
  const place = node && locate(page.expansion, node.file);
  return place && { file: place.source.path, key: `${place.span.start} ${place.source.path}` };
}

/**
 * A link keeps its old base name by `as`, which also serves the uses that macros make. A link in a header or an
 * included file is in many pages, and all of them must get the same answer.
 */
function aliasFor(change: Change, bound: Bound, link: BoundLink): string {
  const { project, aliases } = change;
  const place = placeOf(bound, link);
  if (!place) return "";
  return getOrCreate(aliases, place.key, () => {
    const pages = new Set([bound, ...project.pagesWith(place.file).map(project.bound)]);
    const copies = [...pages].flatMap((page) =>
      page.links.flatMap((copy) => (placeOf(page, copy)?.key === place.key ? { page, copy } : [])),
    );
    if (!copies.some(({ page, copy }) => needsAlias(change, page, copy))) return "";
    const others = copies.flatMap(({ page, copy }) => page.links.filter((other) => other !== copy));
    const taken = new Set(others.flatMap(({ names }) => names));
    const words = link.names.map((name) => name.replace(/\W/g, "_").replace(/^\d*$/, "_$&"));
    let word = words.find((each) => !taken.has(each)) ?? words.at(-1) ?? "";
    while (taken.has(word)) word += "_";
    return word;
  });
}

/** False if all that breaks is uses of its full name, for which the new one can be written. */
function needsAlias(change: Change, bound: Bound, link: BoundLink): boolean {
  const after = linksAfter(change, bound);
  const fullName = after[bound.links.indexOf(link)]?.names.at(-1) ?? "";
  const clashes = bound.links.some(
    (other, index) => other !== link && [other.names[0], after[index]?.names.at(-1)].includes(fullName),
  );
  if (clashes && fullName !== link.names.at(-1)) return true;
  const broken = usesOf(bound, link).filter(({ text }) => !leadsTo(after, text, link));
  return broken.some(({ text }) => text === link.names[0] || !DOTTED_NAME.test(fullName));
}
