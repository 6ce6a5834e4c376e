/** The top-level names that a module can use. */
import { getOrCreate } from "../../../base/collections.ts";
import { nearAmong } from "../../../kit/near-words.ts";
import type { Identifier } from "../ast.ts";
import { isStandardType, type StandardType } from "../words.ts";
import { type Global, isOverload, isTag, type Module, type Overload, type Tag } from "./module.ts";

export interface Placed {
  readonly module: Module;
  readonly order: number;
}

/** For each name, at least the files that declare it. Asking each of a hundred modules for each name is slow. */
export type Declarers = ReadonlyMap<string, ReadonlySet<string>>;

/** The names that some imports bring. */
export class Names {
  readonly modules: readonly Module[];
  readonly #found = new Map<string, readonly Global[]>();
  #all: readonly Global[] | undefined;
  readonly #groups = new Map<unknown, readonly (readonly Global[])[]>();

  constructor(
    /** By their paths, the nearest first. */
    private readonly byPath: ReadonlyMap<string, Placed>,
    private readonly declarers: Declarers,
    /** An import could not be followed, so any name may come from it. */
    readonly isOpen: boolean,
    /** The prelude stands in for the standard library, which has more names. */
    readonly usesPrelude: boolean,
    /** A local file stands in for a tab, which may be of a version with other names. */
    readonly usesTabs: boolean,
    /** Whose unexported names count too. */
    private readonly own?: Module,
  ) {
    this.modules = Array.from(byPath.values(), ({ module }) => module);
  }

  /** The nearest first. */
  find(name: string): readonly Global[] {
    return this.#found.get(name) ?? this.#search(name);
  }

  #search(name: string): readonly Global[] {
    const files = this.declarers.get(name);
    const homes: Placed[] = [];
    for (const file of !files ? [] : files.size < this.byPath.size ? files : this.byPath.keys()) {
      const home = this.byPath.get(file);
      if (home) homes.push(home);
    }
    const found: Global[] = [];
    for (const { module } of homes.length > 1 ? homes.sort((a, b) => a.order - b.order) : homes)
      for (const global of module.byName.get(name) ?? NONE) if (this.#sees(global)) found.push(global);
    this.#found.set(name, found);
    return found;
  }

  overloads(name: string): readonly Overload[] {
    const found = this.find(name);
    return found.every(isOverload) ? found : found.filter(isOverload);
  }

  all(): readonly Global[] {
    return (this.#all ??= this.modules.flatMap(({ globals }) =>
      globals.filter((global) => global.name !== "" && this.#sees(global)),
    ));
  }

  /** For each name its overloads, or else the nearest. The list is kept for that test. */
  grouped(isWanted: (global: Global) => boolean): readonly (readonly Global[])[] {
    return getOrCreate(this.#groups, isWanted, () => {
      const byName = new Map<string, Global[]>();
      for (const global of this.all().filter(isWanted)) {
        const others = byName.get(global.name);
        if (!others) byName.set(global.name, [global]);
        else if (isOverload(global)) others.push(global);
      }
      return [...byName.values()];
    });
  }

  /** Those that a misspelt name may mean. Each module has its own list, which all its importers share. */
  near(misspelt: string): string[] {
    return this.modules.flatMap(({ byName }) =>
      nearAmong(byName, () => byName.keys(), misspelt).filter((name) =>
        byName.get(name)?.some((global) => this.#sees(global)),
      ),
    );
  }

  #sees({ module, node }: Global): boolean {
    return node.isExported || module === this.own;
  }
}

const NONE: readonly Global[] = [];

/** Onshape matched the names of types without regard to case before this version. */
const STRICT_CASE_SINCE = 1963;

export class Scope {
  constructor(
    readonly module: Module,
    readonly names: Names,
    readonly namespaces: ReadonlyMap<string, Names>,
  ) {}

  /** Undefined for a namespace that does not exist. */
  namesFor({ namespace }: Identifier): Names | undefined {
    return namespace ? this.namespaces.get(namespace.text) : this.names;
  }

  /** A constant or an enum; else the overloads of that name; else nothing. A type is no value. */
  findValue(node: Identifier): readonly Global[] {
    const names = this.namesFor(node);
    const nearest = names?.find(node.name.text).find((global) => global.node.kind !== "type");
    return !names || !nearest ? NONE : isOverload(nearest) ? names.overloads(node.name.text) : [nearest];
  }

  findType(node: Identifier): StandardType | Tag | undefined {
    const { text } = node.name;
    if (!node.namespace && isStandardType(text)) return text;
    const names = this.namesFor(node);
    const exact = names?.find(text).find(isTag);
    if (exact || this.module.version >= STRICT_CASE_SINCE) return exact;
    const lowered = text.toLowerCase();
    if (isStandardType(lowered)) return lowered;
    const spellings = names?.near(text).filter((name) => name.toLowerCase() === lowered) ?? [];
    return spellings.flatMap((name) => names?.find(name) ?? []).find(isTag);
  }
}
