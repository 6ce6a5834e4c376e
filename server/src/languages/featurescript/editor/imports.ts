import path from "node:path";
import type { Completions, Symbol } from "../../../api/symbol.ts";
import { lazy } from "../../../base/collections.ts";
import { type Edit, insertion, lineAround } from "../../../base/edit.ts";
import { hasExtension, isOnDisk } from "../../../base/paths.ts";
import type { Span } from "../../../base/source.ts";
import { organize } from "../../../kit/organize-imports.ts";
import type { Declaration, FileNode } from "../ast.ts";
import { type Global, isOverload, isTag } from "../bind/module.ts";
import type { ExportedName, Project } from "../bind/project.ts";
import type { Checked } from "../check/context.ts";
import type { Inference } from "../check/inference.ts";
import { EXTENSION } from "../identity.ts";
import { relativeName, STD_PREFIX } from "../project/library.ts";
import type { TabAddress } from "../project/tabs.ts";
import { travelsWithTag } from "./overload-sets.ts";
import { bareSymbol, KINDS, symbolOf } from "./symbols.ts";

/** The library's modules that pass on most of the others. */
export const UMBRELLAS = [`${STD_PREFIX}common.fs`, `${STD_PREFIX}geometry.fs`] as const;

export function linksOf(project: Project, file: string): { span: Span; path: string }[] {
  const targets = project.targets(file);
  return project.current(file).imports.flatMap(({ path: { start, end } }, index) => {
    const target = targets[index];
    const isFound = target?.kind === "file" || target?.kind === "prelude";
    return isFound ? [{ span: { start: start + 1, end: end - 1 }, path: target.path }] : [];
  });
}

/** A file that could be imported. */
export interface Candidate {
  readonly file: string;
  /** Its path as an import writes it. */
  readonly written: string;
  /** The ids to write instead, which are all that Onshape takes. */
  readonly tab?: TabAddress;
}

export function candidatesFor({ project, path: file }: Inference): Candidate[] {
  const { host, library } = project;
  const copy = library.copyFor(file);
  const isModule = (other: string): boolean => hasExtension(other, EXTENSION);
  const standard = host
    .filesIn(copy ?? host.libraryFolder)
    .filter(isModule)
    .map((other) => ({ file: other, written: copy ? STD_PREFIX + path.basename(other) : UMBRELLAS[0] }));
  const tabs = library.tabs.addresses(file);
  const own = (isOnDisk(file) ? library.ownFiles(file) : []).map((other) => ({
    file: other,
    written: relativeName(path.dirname(file), other),
    tab: tabs.get(other),
  }));
  return [...own, ...standard].filter((candidate) => candidate.file !== file);
}

/** The names that an import would bring. Once a word is begun, only those that start as it does. */
export function importable(
  { node, inference }: Checked,
  word: string,
  isWanted: (kind: Declaration["kind"]) => boolean,
): Completions["importable"] {
  const { project, scope } = inference;
  const [lower, upper] = [word.charAt(0).toLowerCase(), word.charAt(0).toUpperCase()];
  const isOffered = ({ name, kind }: ExportedName): boolean =>
    (name.startsWith(lower) || name.startsWith(upper)) && isWanted(kind);
  const visible = new Set(scope.names.modules.map((module) => module.path));
  return candidatesFor(inference).flatMap(({ file, written, tab }) => {
    const offered = visible.has(file) ? [] : project.exportedNames(file).filter(isOffered);
    // To look for a cycle through the library would be to parse all of it.
    if (offered.length === 0 || (!project.library.has(file) && project.loads(file).has(inference.path))) return [];
    const edit = importEdit(node, written, tab);
    const kinds = new Map(offered.map(({ name, kind }) => [name, kind]));
    return [...kinds].map(([name, kind]) => ({ symbol: unparsed(inference, file, name, kind), from: written, edit }));
  });
}

/** Its file is parsed only if the user asks for details. */
function unparsed(inference: Inference, file: string, name: string, kind: Declaration["kind"]): Symbol {
  const full = lazy(() =>
    symbolOf(inference, { kind: "global", globals: inference.project.module(file).byName.get(name) ?? [] }),
  );
  return {
    ...bareSymbol(name, KINDS[kind], ""),
    describe: () => full().describe(),
    documentation: () => full().documentation(),
    declarations: () => full().declarations(),
  };
}

/** After the last import, or else after the header. */
export function importEdit(
  { source, imports, header, version, comments }: FileNode,
  written: string,
  tab?: TabAddress,
): Edit {
  const wanted = written.startsWith(STD_PREFIX) && Number.isFinite(version) ? `${version}.0` : "";
  const statement = tab
    ? `import(path : ${JSON.stringify(tab.written)}, version : "${tab.version}"); // ${written}`
    : `import(path : ${JSON.stringify(written)}, version : "${wanted}");`;
  const last = imports.at(-1) ?? header;
  if (!last) return insertion(0, `${statement}\n`);
  const line = lineAround(source, last.end);
  const remark = comments.find(({ start, end }) => start >= last.end && end <= line.end);
  const isRemarked = remark && source.text.slice(last.end, remark.start).trim() === "";
  return insertion(isRemarked ? remark.end : last.end, `\n${statement}`);
}

/** Goes by the text, because an import whose string is not closed yet is in no tree. */
export function pathsAt({ node: { source }, inference }: Checked, offset: number): Completions["paths"] {
  const line = lineAround(source, offset);
  const ahead = source.text.slice(Math.max(line.start, offset - 400), offset);
  const typed = /\bimport\s*\([^)]*\bpath["']?\s*:\s*["']([^"']*)$/.exec(ahead)?.[1];
  if (typed === undefined) return undefined;
  const rest = /^[^"']*(?=["']\s*[,)]|["']\s*$)/.exec(source.text.slice(offset, line.end))?.[0] ?? "";
  const choices = new Set([...UMBRELLAS, ...candidatesFor(inference).map(({ written }) => written)]);
  return { span: { start: offset - typed.length, end: offset + rest.length }, choices: [...choices] };
}

/** `usedInBodies` are the top-level names and the namespaces that the file uses. It has no syntax error. */
export function organizeImports({ node, inference }: Checked, usedInBodies: ReadonlySet<string>): Edit[] {
  const { project, scope } = inference;
  const used = new Set([...usedInBodies, ...node.declarations.map(({ name }) => name.text)]);
  const isImported = ({ module }: Global): boolean => module !== scope.module;
  // Of two imports with the same constant or type, the first wins.
  const dependsOnOrder = [scope.names, ...scope.namespaces.values()].some((names) =>
    [...used].some((name) => {
      const found = names.find(name).filter(isImported);
      const values = found.filter((global) => global.node.kind !== "type");
      return found.filter(isTag).length > 1 || (values.length > 1 && !values.every(isOverload));
    }),
  );
  if (dependsOnOrder) return [];
  const targets = project.targets(inference.path);
  const isNeeded = (global: Global): boolean =>
    global.node.kind === "operator" && isOverload(global) ? !travelsWithTag(project, global) : used.has(global.name);
  return organize(node, node.imports, (index) => {
    const [written, target] = [node.imports[index], targets[index]];
    if (written?.isExported || target?.kind !== "file" || target.isTab) return true;
    if (written?.namespace) return used.has(written.namespace.text);
    const names = project.exports(target.path);
    const passesOnNamespace = names.modules.some(({ imports }) =>
      imports.some(({ namespace, isExported }) => namespace && isExported),
    );
    return names.isOpen || names.usesPrelude || passesOnNamespace || names.all().some(isNeeded);
  });
}
