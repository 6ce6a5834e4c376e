import path from "node:path";
import { type Diagnostic, syntaxError } from "../../../api/diagnostic.ts";
import { type Fix, insertion } from "../../../base/edit.ts";
import { folderOf, isOnDisk } from "../../../base/paths.ts";
import { withSuggestion } from "../../../kit/diagnostics.ts";
import type { Import } from "../ast.ts";
import { MAX_MODULES, type Project } from "../bind/project.ts";
import { diagnostic } from "../codes.ts";
import { LIBRARY_ID } from "../identity.ts";
import { DATA_EXPORTS } from "../onshape.ts";
import { relativeName, STD_PREFIX, type Target } from "../project/library.ts";
import { STUDIOS_FILE } from "../project/tabs.ts";
import type { BodyFacts } from "./context.ts";

const HOW_TO_GET_IT =
  "Download it with the editor's quick fix or with 'pentaglot library featurescript', or name a copy in 'featurescript.libraryPaths'.";
const MAX_OFFERED = 5;

export function checkImports(project: Project, file: string, bodies: readonly BodyFacts[]): Diagnostic[] {
  const targets = project.targets(file);
  const imports = project
    .current(file)
    .imports.map((node, index): [Import, Target | undefined] => [node, targets[index]]);
  if (project.loadsTooMany(file)) {
    const message = `The imports lead to more than ${MAX_MODULES.toLocaleString("en")} files, which is the limit.`;
    return [{ ...syntaxError(imports[0]?.[0].path ?? { start: 0, end: 0 }, message), code: "too-large" }];
  }
  const found = imports.flatMap(([node, target]) => {
    if (target?.kind === "cloud") return checkTab(project, file, node, bodies) ?? [];
    return (target && checkImport(project, file, node, target)) ?? [];
  });

  const [standard] =
    imports.find(([, target]) => target?.kind === "prelude") ??
    imports.find(([, target]) => target?.kind === "file" && project.exports(target.path).usesPrelude) ??
    [];
  const beyondPrelude = bodies.find((facts) => facts.beyondPrelude)?.beyondPrelude;
  if (!standard || beyondPrelude === undefined) return found;
  const message = `Onshape's standard library is not installed, so names such as '${beyondPrelude}' are not checked. ${HOW_TO_GET_IT}`;
  return [...found, diagnostic(standard.path, "missing-library", { message, download: LIBRARY_ID })];
}

function checkTab(project: Project, file: string, node: Import, bodies: readonly BodyFacts[]): Diagnostic | undefined {
  const namespace = node.namespace?.text;
  const missing = new Set(
    bodies.flatMap(({ unseenNames }) => unseenNames.flatMap((use) => (use.namespace === namespace ? use.name : []))),
  );
  // An icon or a Part Studio has no local file, and nothing more could be checked with one.
  if (namespace !== undefined && [...missing].every((name) => DATA_EXPORTS.includes(name))) return undefined;
  const names = namespace === undefined ? "unknown names in this file" : `names in '${namespace}::'`;
  const studios = project.library.tabs.studiosFor(folderOf(file));
  const advice =
    studios && !studios.files
      ? `${STUDIOS_FILE} is not used, because it is not JSON with a table of "studios".`
      : "Name its local file in a comment after the import, or in 'featurescript.tabs'.";
  const message = `This is a tab in Onshape's cloud, which cannot be read from here, so ${names} are not reported. ${advice}`;
  return diagnostic(node.path, "missing-library", { message, fixes: localFilesFor(project, file, node, missing) });
}

/** Those that export the most of the missing names come first. */
function localFilesFor(project: Project, file: string, node: Import, missing: ReadonlySet<string>): Fix[] {
  if (missing.size === 0 || !isOnDisk(file)) return [];
  const countIn = (other: string): number =>
    new Set(project.exportedNames(other).flatMap(({ name }) => (missing.has(name) ? name : []))).size;
  return project.library
    .ownFiles(file)
    .map((other) => ({ other, count: countIn(other) }))
    .filter(({ other, count }) => count > 0 && !project.loads(other).has(file))
    .sort((a, b) => b.count - a.count)
    .slice(0, MAX_OFFERED)
    .map(({ other }) => {
      const name = relativeName(path.dirname(file), other);
      const { text } = project.current(file).source;
      const endsLine = /^[ \t]*(\r|\n|$)/.test(text.slice(node.end, node.end + 200));
      return {
        title: `Read this tab from ${name}`,
        edits: [insertion(node.end, endsLine ? ` // ${name}` : ` /* ${name} */`)],
      };
    });
}

function checkImport(
  project: Project,
  file: string,
  { path: written }: Import,
  target: Exclude<Target, { kind: "cloud" }>,
): Diagnostic | undefined {
  if (target.kind === "missing" && target.isTab)
    return diagnostic(written, "unknown-import", `This tab's local file, ${target.path}, does not exist.`, "warning");
  if (target.kind === "missing") {
    const siblings = path.isAbsolute(target.path)
      ? project.host.filesIn(path.dirname(target.path)).map((sibling) => path.basename(sibling))
      : [];
    const lack = target.isStandard
      ? `This copy of the standard library has no '${written.text.slice(STD_PREFIX.length)}'.`
      : `There is no file '${written.text}' beside this one.`;
    const message = withSuggestion(lack, path.basename(target.path), siblings);
    // The copy may be older than the code.
    return diagnostic(written, "unknown-import", message, target.isStandard ? "warning" : undefined);
  }
  if (!project.loads(target.path).has(file)) return undefined;
  // A tab may be imported at an older version, which did not lead back.
  const isCertain = [...project.loads(file)].every((other) => !project.targets(other).some(({ isTab }) => isTab));
  const message = `'${written.text}' leads back to this file, and imports must not form a cycle.`;
  return diagnostic(written, "import-cycle", message, isCertain ? undefined : "warning");
}
