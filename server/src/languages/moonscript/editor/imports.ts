import { type Edit, insertion, lineAround } from "../../../base/edit.ts";
import type { Span } from "../../../base/source.ts";
import type { Statement } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { lastValueOf, type Offer } from "../bind/facts.ts";
import { requiredName } from "../bind/modules.ts";
import { isSpec, type Project } from "../bind/project.ts";
import { quote } from "../lua-strings.ts";
import { contentOf } from "./mentions.ts";

/** A name that a module of the project gives, with the name by which a file can require that module. */
export interface Importable extends Offer {
  readonly module: string;
  readonly file: string;
}

export function linksOf({ modules }: Project, file: BoundFile): { span: Span; path: string }[] {
  return file.calls.flatMap((call) => {
    const name = requiredName(file, call);
    const found = name && modules.resolve(file.node.source.path, name.value);
    return name && found ? [{ span: contentOf(file, name), path: found }] : [];
  });
}

/** A whole file is the program, unless it ends in a value for `require` or is a spec, which needs busted. */
export function entryPointsOf(project: Project, file: BoundFile): Span[] {
  const { source, body } = file.node;
  const kind = lastValueOf(file)?.kind;
  const isModule = kind !== undefined && ["table", "class", "name", "function"].includes(kind);
  return body.statements.length === 0 || isModule || isSpec(file) || project.isBuiltIn(file)
    ? []
    : [source.lineSpan(0)];
}

export function moduleNamesFor(project: Project, file: BoundFile): string[] {
  const { path: from } = file.node.source;
  return [...new Set(project.modulesFor(file).flatMap((module) => project.modules.nameFor(from, module) ?? []))].sort();
}

export function importables(project: Project, file: BoundFile, isWanted: (name: string) => boolean): Importable[] {
  const { path: from } = file.node.source;
  return project.offersTo(file).flatMap(({ file: giver, offers }) => {
    const wanted = offers.filter(({ name }) => isWanted(name));
    const module = wanted.length > 0 ? project.modules.nameFor(from, giver) : undefined;
    return module === undefined ? [] : wanted.map((offer) => ({ ...offer, module, file: giver }));
  });
}

export function importEdit(file: BoundFile, { name, module, isWhole }: Importable, before: number): Edit {
  const source = `require ${quote(module)}`;
  return isWhole ? newLine(file, `${name} = ${source}`, before) : importFrom(file, name, source, before);
}

/** Joins an import from the same source, if one stands at the top level ahead of the offset. */
export function importFrom(file: BoundFile, name: string, source: string, before: number): Edit {
  const plain = (text: string): string => text.replace(/[\s()]/g, "").replaceAll("'", '"');
  const twin = file.node.body.statements.find(
    (node) =>
      node.kind === "import" && node.end < before && plain(file.node.source.slice(node.source)) === plain(source),
  );
  const last = twin?.kind === "import" ? twin.names.at(-1) : undefined;
  return last ? insertion(last.name.end, `, ${name}`) : newLine(file, `import ${name} from ${source}`, before);
}

/** After the imports that the file starts with, or else ahead of its first statement and that one's comment. */
function newLine(file: BoundFile, statement: string, before: number): Edit {
  const { source, body } = file.node;
  const isImport = (node: Statement): boolean =>
    node.end < before &&
    (node.kind === "import" ||
      (node.kind === "assignment" && /=\s*require\b/.test(source.slice(node).split("\n", 1).join())));
  const count = body.statements.findIndex((node) => !isImport(node));
  const last = body.statements[(count < 0 ? body.statements.length : count) - 1];
  if (last) return insertion(lineAround(source, last.end).end, `\n${statement}`);
  let { line } = source.positionAt(Math.min(body.statements[0]?.start ?? before, before));
  while (line > 0 && source.slice(source.lineSpan(line - 1)).startsWith("--")) line--;
  return insertion(source.lineSpan(line).start, `${statement}\n`);
}
