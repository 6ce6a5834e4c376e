/** Builds an `Assembly` for each of the layout's plans, and again whenever an item tree in it changes. */
import path from "node:path";
import type { Host } from "../../../api/language.ts";
import { lazy } from "../../../base/collections.ts";
import { type Location, Source } from "../../../base/source.ts";
import { memoized, untracked } from "../../../query/memo.ts";
import { type FileNode, packageNameOf } from "../ast.ts";
import type { AssemblyKey, Layout } from "../project/layout.ts";
import type { Loomlib } from "../project/loomlib.ts";
import { Assembly, type Binder, isSystemPackage } from "./assembly.ts";
import { FileScope } from "./file-scope.ts";

/** What binding needs of a file's AST. */
export interface Files {
  readonly current: (file: string) => FileNode;
  /** The oldest version whose item tree is still the current one. */
  readonly headings: (file: string) => FileNode;
  /** For a text that is no file's. */
  readonly parse: (source: Source) => FileNode;
}

/** Each library file holds the one type that its path names, so a file is parsed only when its type is needed. */
export function builtInAssembly(host: Host, files: Files, inferField: Binder["inferField"]): Assembly {
  const assembly = new Assembly({ name: "System", kind: "builtIn", unresolved: [] }, []);
  for (const file of untracked(() => host.filesUnder(host.libraryFolder))) {
    const { dir, name } = path.parse(path.relative(host.libraryFolder, file));
    const scope = lazy(() => {
      const node = untracked(() => files.current(file));
      return new FileScope(assembly, node, { current: () => node, inferField });
    });
    assembly.addLazily(dir.replaceAll(path.sep, "."), name, scope);
  }
  return assembly;
}

/** Each type is written out and parsed when it is first needed. */
function addCompiled(
  assembly: Assembly,
  { source, types }: Loomlib,
  files: Files,
  inferField: Binder["inferField"],
): void {
  for (const { packageName, name, text, placeOf } of types) {
    const scope = lazy(() => {
      const node = untracked(() => files.parse(new Source(path.join(source.path, `${packageName}.${name}`), text())));
      const compiledAt = (member?: string): Location => ({ source, span: placeOf(member) });
      return new FileScope(assembly, node, { current: () => node, inferField, compiledAt });
    });
    assembly.addLazily(packageName, name, scope);
  }
}

/**
 * With `forRunning`, the built-in types replace those of a project's own copy of System, whose native half is C++.
 * Otherwise such a copy replaces the built-in library. They also replace compiled types, whose bytecode cannot run.
 */
export function createAssemblies(
  layout: Layout,
  files: Files,
  builtIn: Assembly,
  inferField: Binder["inferField"],
  forRunning: boolean,
): (key: AssemblyKey) => Assembly {
  const binder: Binder = { current: (file) => untracked(() => files.current(file)), inferField };
  const replaced = (file: FileNode): boolean =>
    forRunning &&
    isSystemPackage(packageNameOf(file)) &&
    file.types.some(({ name }) => builtIn.declares(packageNameOf(file), name.text));

  function reaches(from: AssemblyKey, to: AssemblyKey): boolean {
    const seen = new Set([from]);
    for (const key of seen) for (const next of layout.plan(key).references) seen.add(next);
    return seen.has(to);
  }

  const assemblyOf = memoized("assemblyOf", (key): Assembly => {
    const plan = layout.plan(key);
    // Assemblies cannot reference each other in a circle; the links that would close one count as missing.
    const circular = plan.references.filter((reference) => reaches(reference, key));
    const direct = plan.references.filter((reference) => !circular.includes(reference)).map(assemblyOf);
    const references = new Set(direct.flatMap((assembly) => assembly.visible));
    references.delete(builtIn);
    const unresolved = [
      ...plan.unresolved,
      ...circular.filter((other) => other !== key).map((other) => layout.plan(other).name),
      ...direct.flatMap((assembly) => assembly.unresolved),
    ];
    const assembly = new Assembly({ ...plan, unresolved }, [...references], builtIn);
    if (plan.kind !== "compiled") {
      for (const file of plan.files.map(files.headings))
        if (!replaced(file)) assembly.add(new FileScope(assembly, file, binder));
      return assembly;
    }
    for (const library of plan.files.flatMap((file) => layout.loomlibAt(file) ?? [])) {
      const types = library.types.filter(
        ({ packageName, name }) => !forRunning || !builtIn.declares(packageName, name),
      );
      addCompiled(assembly, { ...library, types }, files, inferField);
    }
    return assembly;
  });
  return assemblyOf;
}
