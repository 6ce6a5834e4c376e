/** Files, programs and their types, as memos. */
import path from "node:path";
import type { Host } from "../../../api/language.ts";
import { sameJson } from "../../../base/collections.ts";
import { folderOf, isOnDisk } from "../../../base/paths.ts";
import { Source } from "../../../base/source.ts";
import { Memo, memoized, untracked } from "../../../query/memo.ts";
import { type Declaration, type FileNode, type HostName, isSubroutine } from "../ast.ts";
import { localsOf } from "../bind/locals.ts";
import { bindModule, type Entity, isMember, outlineOf } from "../bind/module.ts";
import { nameOfUse } from "../bind/names.ts";
import { Scope } from "../bind/scope.ts";
import { Solver } from "../infer/solver.ts";
import { lowerFile } from "../lower/file.ts";
import { walk } from "../walk.ts";
import { computedNamesIn } from "./computed-names.ts";
import { type GameFunctions, libraryFunctions, merged, readGameFunctions } from "./host-functions.ts";
import { createLayout, type Layout } from "./layout.ts";

const GAME_FUNCTIONS = "gamefunctions.json";

/** The host's functions as one file sees them. */
export interface HostView extends GameFunctions {
  /** The game's list, if there is one. */
  readonly path: string | undefined;
}

export class Project {
  readonly layout: Layout;

  readonly current = memoized("current", (file): FileNode => {
    const source = this.host.source(file) ?? new Source(file, "");
    return lowerFile(source, this.host.parse(source));
  });

  readonly #outline = memoized("outline", (file) => outlineOf(this.current(file)));
  readonly module = memoized("module", (file) => {
    this.#outline(file);
    return untracked(() => bindModule(this.current(file)));
  });

  readonly scope = memoized("scope", (program) => {
    const libraries = this.layout.librariesOf(program);
    return new Scope([...this.layout.filesOf(program), ...libraries].map(this.module), new Set(libraries));
  });

  /** A file that several programs share is checked in the one that declares most of what it uses. */
  readonly programOf = memoized("programOf", (file): string => {
    const programs = this.layout.programsOf(file);
    if (programs.length === 1) return programs[0] ?? "";
    const shared = (user: string | undefined, declarer: string | undefined): number => {
      const used = user === undefined ? undefined : this.#usedNames(user);
      const declared = declarer === undefined ? [] : this.module(declarer).entities;
      return declared.filter((entity) => !isMember(entity) && used?.has(entity.name)).length;
    };
    const ranked = programs.map((program) => {
      const [entry] = this.layout.filesOf(program);
      return { program, provides: shared(file, entry), uses: shared(entry, file) };
    });
    return ranked.sort((a, b) => b.provides - a.provides || b.uses - a.uses)[0]?.program ?? "";
  });

  readonly #usedNames = memoized("usedNames", (file): ReadonlySet<string> => {
    const names = this.current(file).declarations.flatMap((node) =>
      isSubroutine(node) ? localsOf(node).free.map(nameOfUse) : node.kind === "class" ? (node.parent ?? []) : [],
    );
    return new Set(names.map(({ text }) => text));
  });

  readonly #library = new Memo("library", () =>
    libraryFunctions(this.current(path.join(this.host.libraryFolder, "host.lss"))),
  );
  readonly #solver = memoized("solver", () => new Solver(this.#library.get()));

  /** A new object each time, because the solver that it brings up to date is not. */
  readonly #solved = memoized("solved", (program) => {
    const solver = this.#solver(program);
    solver.update(this.scope(program), this.current);
    return { solver };
  });

  /** Changes only when a type changes that the file's bodies use, so that other edits do not check it again. */
  readonly types = memoized(
    "types",
    (file) => {
      const { solver } = this.#solved(this.programOf(file));
      return { solver, version: solver.versionOf(file) };
    },
    (before, after) => before.solver === after.solver && before.version === after.version,
  );

  readonly #gameFunctionsIn = memoized("gameFunctionsIn", (tree) =>
    isOnDisk(tree) ? this.host.filesUnder(tree).find((file) => path.basename(file) === GAME_FUNCTIONS) : undefined,
  );

  readonly #hostView = memoized("hostView", (file): HostView => {
    if (file === "") return { namespaces: this.#library.get(), path: undefined };
    const source = this.host.source(file);
    const { namespaces, problem } = source
      ? readGameFunctions(source)
      : { namespaces: new Map(), problem: "it cannot be read" };
    return { namespaces: merged(this.#library.get(), namespaces), problem, path: file };
  });

  readonly hostUses = memoized("hostUses", (file): readonly HostName[] => {
    const uses: HostName[] = [];
    for (const { body } of this.current(file).declarations.filter(isSubroutine))
      walk(body, (node) => {
        if (node.kind === "host") uses.push(node);
      });
    return uses;
  });

  readonly computedNames = memoized("computedNames", (file) =>
    computedNamesIn(this.current(file), this.#library.get()),
  );

  /** Without positions, so that most edits leave it as it is. */
  readonly #hostNames = memoized(
    "hostNames",
    (file) =>
      this.hostUses(file).map(({ namespace, name, args }) => ({
        namespace: namespace.text,
        name: name.text,
        count: args?.items.length,
      })),
    sameJson,
  );
  readonly hostNamesIn = memoized("hostNamesIn", (program) =>
    [...this.layout.filesOf(program), ...this.layout.librariesOf(program)].flatMap(this.#hostNames),
  );

  constructor(readonly host: Host) {
    this.layout = createLayout(host);
  }

  hostViewOf(file: string): HostView {
    const named = this.host.settings(folderOf(file)).gameFunctions;
    const found = typeof named === "string" ? named : this.#gameFunctionsIn(this.layout.treeOf(this.programOf(file)));
    return this.#hostView(found ?? "");
  }

  /** The declaration in the file's present text. */
  nodeOf({ path: file, index }: Entity): Declaration | undefined {
    return this.current(file).declarations[index];
  }
}
