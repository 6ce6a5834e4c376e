/** What is said of a file as a whole. */
import path from "node:path";
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { type FileNode, isSubroutine } from "../ast.ts";
import type { HostView } from "../bind/host-functions.ts";
import { diagnostic } from "../codes.ts";
import { find } from "../walk.ts";

/** Said once, at the file's first use of the host. */
export function unusableList(file: FileNode, { path: list = "", problem }: HostView): Diagnostic[] {
  if (problem === undefined) return [];
  const message = `Host functions are not checked against ${path.basename(list)}: ${problem}.`;
  for (const node of file.declarations.filter(isSubroutine)) {
    const use = find(node.body, ({ kind }) => kind === "host");
    if (use?.kind === "host") return [diagnostic(use.namespace, "missing-library", message)];
  }
  return [];
}
