import path from "node:path";
import type { Host } from "../../../api/language.ts";
import type { Program } from "../../../api/program.ts";
import type { Modules } from "../bind/modules.ts";
import type { Payload } from "../runtime/payload.ts";

/** The same build, run as busted would from the project's root. It is left as it is if it has errors. */
export function asSpec<Build extends object>(host: Host, modules: Modules, spec: string, build: Build): Build {
  if (!("program" in build)) return build;
  const program = build.program as Program;
  const parts = host.filesIn(path.join(host.libraryFolder, "testing"));
  const testing = Object.fromEntries(parts.map((file) => [path.basename(file, ".lua"), host.source(file)?.text ?? ""]));
  const root = modules.projectRoot(spec);
  const { roots, ...rest } = program.payload as Payload;
  // A module's name counts from the root, as it does for busted, before it does from the spec's folder.
  const payload: Payload = { ...rest, roots: [...new Set([root ?? [], roots].flat())], testing, loadsCode: true };
  return { ...build, program: { ...program, payload, workingFolder: root } };
}
