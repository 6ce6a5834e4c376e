/** Whether a table can get to where its type is not known. */
import type { Expression, Node } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { lastValueOf } from "../bind/facts.ts";
import { requiredName } from "../bind/modules.ts";
import type { Project } from "../bind/project.ts";
import type { SingleType, TableType } from "../infer/types.ts";
import { importersOf } from "./exposures.ts";
import { parentOf } from "./mentions.ts";

/** `config = { size: 1 }` that is only ever written as `config.size` is out of reach, except of `require name`. */
export function reachTest(project: Project, owners: readonly SingleType[]): (file: BoundFile) => boolean {
  const isInView = owners.length > 0 && owners.every((owner) => owner.kind === "table" && staysInView(project, owner));
  const isExported = owners.some((owner) => owner.kind === "table" && flowOf(owner.file, owner.node) === "exported");
  return (file) => isInView && !(isExported && requiresByComputedName(file));
}

/** Whether the table is only ever named and taken apart, so that no value of unknown type can be it. */
function staysInView(project: Project, table: TableType): boolean {
  const { file, node } = table;
  const flow = flowOf(file, node);
  if (flow !== "exported") return flow === "contained";
  const { path } = file.node.source;
  return importersOf(project, table).every((importer) =>
    importer.calls.every((call) => {
      const name = requiredName(importer, call);
      const isOurs = name && project.modules.resolve(importer.node.source.path, name.value) === path;
      return !isOurs || flowOf(importer, call) === "contained";
    }),
  );
}

/** Such a file may get at any module. */
function requiresByComputedName(file: BoundFile): boolean {
  return file.globalReads.some((read) => {
    const call = read.text === "require" ? parentOf(file, read) : undefined;
    return call && !(call.kind === "call" && requiredName(file, call));
  });
}

/** Where a value goes from an expression, also through a local that holds nothing else. */
export function flowOf(file: BoundFile, node: Node, hops = 0): "contained" | "exported" | "lost" {
  const parent = parentOf(file, node);
  if (node === lastValueOf(file)) return "exported";
  if (parent?.kind === "member" || parent?.kind === "method" || parent?.kind === "import") return "contained";
  if (parent?.kind === "index") return parent.object === node ? "contained" : "lost";
  if (parent?.kind === "parenthesized") return flowOf(file, parent, hops);
  const target = parent?.kind === "assignment" ? parent.targets[parent.values.indexOf(node as Expression)] : undefined;
  if (target?.kind === "table") return "contained";
  const variable = target?.kind === "name" ? file.variableOf.get(target) : undefined;
  if (!variable || variable.role === "global" || variable.writes.length > 1 || hops > 3) return "lost";
  const flows = variable.reads.map((read) => flowOf(file, read, hops + 1));
  return flows.includes("lost") ? "lost" : flows.includes("exported") ? "exported" : "contained";
}
