/** Files, programs and their types, as memos. */
import path from "node:path";
import type { Host } from "../../../api/language.ts";
import type { LanguageSettings } from "../../../api/settings.ts";
import { sameJson } from "../../../base/collections.ts";
import { folderOf, isOnDisk } from "../../../base/paths.ts";
import { Items } from "../../../kit/items.ts";
import { Memo, memoized } from "../../../query/memo.ts";
import { type Declaration, type FileNode, isSubroutine } from "../ast.ts";
import { computedNamesIn } from "../bind/computed-names.ts";
import { type HostView, libraryFunctions, merged, readGameFunctions } from "../bind/host-functions.ts";
import { localsOf } from "../bind/locals.ts";
import { bindModule, type Entity, isMember, type Routine } from "../bind/module.ts";
import { Scope } from "../bind/scope.ts";
import { byNamespace, type HostUse, hostUsesBy, topLevelNamesUsedBy } from "../bind/uses.ts";
import type { Environment } from "../check/context.ts";
import { GAME_FUNCTIONS } from "../identity.ts";
import { ClosedFlows } from "../infer/closed-flows.ts";
import { Solver } from "../infer/solver.ts";
import { ITEM_SYNTAX } from "../lower/items.ts";
import { createLayout, type Layout } from "../project/layout.ts";

/** A closed file's locals are bound at once, while the second thread is still parsing others. */
const lowerAndBind: (typeof ITEM_SYNTAX)["lower"] = (source, tree, isLazy) => {
  const file = ITEM_SYNTAX.lower(source, tree, isLazy);
  if (!isLazy) file.declarations.filter(isSubroutine).forEach(localsOf);
  return file;
};

export class Queries {
  readonly layout: Layout;
  readonly items: Items<FileNode, Declaration>;

  readonly current = (file: string): FileNode => this.items.current(file);

  /** The declaration in its file's present text. */
  readonly nodeOf = ({ path: file, index }: Entity): Declaration | undefined => this.current(file).declarations[index];

  readonly module = memoized("module", (file) => bindModule(this.items.headings(file)));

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
      const [entryPoint] = this.layout.filesOf(program);
      return { program, provides: shared(file, entryPoint), uses: shared(entryPoint, file) };
    });
    return ranked.sort((a, b) => b.provides - a.provides || b.uses - a.uses)[0]?.program ?? "";
  });

  readonly #usedNamesByItem: (file: string) => string[][];
  readonly #usedNames = memoized(
    "usedNames",
    (file): ReadonlySet<string> => new Set(this.#usedNamesByItem(file).flat()),
  );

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

  readonly #closedSolver = memoized("closedSolver", () => new Solver(this.#library.get(), ClosedFlows));

  /** Solved only once the editor meets a use that the other types leave open. A program that lacks a part has none. */
  readonly closedTypes = memoized("closedTypes", (program) => {
    const [solver, scope] = [this.#closedSolver(program), this.scope(program)];
    if (scope.all("class").some((found) => scope.isIncomplete(found))) return undefined;
    solver.update(scope, this.current);
    return [...solver.world.bodies.values()].some(({ hasUnknown }) => hasUnknown) ? undefined : { solver };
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

  /** For each of a file's items, a memo that changes only when a type does that its body uses. */
  readonly #typeVersions = memoized("typeVersions", (file): Memo<number>[] => {
    this.environment(file);
    return [];
  });

  /** Its solver is up to date only once `types` or `dependOnTypesIn` has been asked. */
  readonly environment = memoized("environment", (file): Environment => {
    const program = this.programOf(file);
    const scope = this.scope(program);
    const { gameFunctions: named, edition } = this.settings(folderOf(file));
    const list = typeof named === "string" ? named : this.#gameFunctionsIn(this.layout.treeOf(program));
    return {
      module: this.module(file),
      scope,
      solver: this.#solver(program),
      hostView: this.#hostView(list ?? ""),
      hostUses: () => this.#hostUsesIn(program),
      isShared: this.layout.programsOf(file).length > 1,
      isForGame: edition === "upstream" || (!scope.find("function", "main") && !!scope.find("function", "setup")),
    };
  });

  readonly #gameFunctionsIn = memoized("gameFunctionsIn", (tree) => {
    const files = isOnDisk(tree) ? this.host.filesUnder(tree) : [];
    const downloaded = path.join(this.host.downloadFolder, GAME_FUNCTIONS);
    return files.find((file) => path.basename(file) === GAME_FUNCTIONS) ?? (this.host.source(downloaded) && downloaded);
  });

  readonly #hostView = memoized("hostView", (file): HostView => {
    if (file === "") return { namespaces: this.#library.get(), path: undefined };
    const source = this.host.source(file);
    const { namespaces, problem } = source
      ? readGameFunctions(source)
      : { namespaces: new Map(), problem: "it cannot be read" };
    return { namespaces: merged(this.#library.get(), namespaces), problem, path: file };
  });

  readonly computedNames = memoized("computedNames", (file) =>
    computedNamesIn(this.current(file), this.#library.get()),
  );

  readonly #hostUsesByItem: (file: string) => HostUse[][];
  readonly #hostUses = memoized(
    "hostUses",
    (file) => this.#hostUsesByItem(file),
    (before, after) =>
      before.length === after.length && before.every((uses, id) => uses === after[id] || sameJson(uses, after[id])),
  );
  readonly #hostUsesIn = memoized("hostUsesIn", (program) =>
    byNamespace([...this.layout.filesOf(program), ...this.layout.librariesOf(program)].flatMap(this.#hostUses).flat()),
  );

  constructor(readonly host: Host) {
    this.layout = createLayout(host);
    this.items = new Items(host, { ...ITEM_SYNTAX, lower: lowerAndBind });
    this.#usedNamesByItem = this.#byItem("itemUsedNames", topLevelNamesUsedBy);
    this.#hostUsesByItem = this.#byItem("itemHostUses", hostUsesBy);
  }

  settings(folder: string): LanguageSettings {
    return this.host.settings(folder);
  }

  /** Makes the memo that asks run again when a type changes that the body uses. A closed file has one memo for all. */
  dependOnTypesIn(routine: Routine): void {
    const { path: file, index, id } = routine;
    const version = (): number => this.types(file).solver.versionOfBody(routine);
    if (!this.host.isRequested(file)) version();
    else (this.#typeVersions(file)[index] ??= new Memo("typeVersion", version, undefined, id)).get();
  }

  /** Facts that follow from an item's text alone, so that an edit finds only those of one item again. */
  #byItem<Facts>(name: string, factsOf: (node: Declaration) => Facts): (file: string) => Facts[] {
    const all = this.items.bodies(name, () => (node) => ({ diagnostics: [], facts: factsOf(node) }));
    return (file) => all(file).map(({ facts }) => facts);
  }
}
