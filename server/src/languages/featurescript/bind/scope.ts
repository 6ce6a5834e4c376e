/** The top-level names that a module can use. */
import { getOrCreate } from "../../../base/collections.ts";
import { nearAmong } from "../../../kit/near-words.ts";
import type { Identifier } from "../ast.ts";
import { isStandardType, type StandardType } from "../words.ts";
import { type Global, isOverload, isTag, type Module, type Overload, type Tag } from "./module.ts";

/** The names that some imports bring. */
export class Names {
  readonly #found = new Map<string, readonly Global[]>();
  #all: readonly Global[] | undefined;
  readonly #overloads = new Map<string, readonly Overload[]>();
  readonly #groups = new Map<unknown, readonly (readonly Global[])[]>();

  constructor(
    readonly modules: readonly Module[],
    /** An import could not be followed, so any name may come from it. */
    readonly isOpen: boolean,
    /** The prelude stands in for the standard library, which has more names. */
    readonly usesPrelude: boolean,
    /** A local file stands in for a tab, which may be of a version with other names. */
    readonly usesTabs: boolean,
    /** Whose unexported names count too. */
    private readonly own?: Module,
  ) {}

  /** The nearest first. */
  find(name: string): readonly Global[] {
    return getOrCreate(this.#found, name, () => {
      const found: Global[] = [];
      for (const module of this.modules) {
        const declared = module.byName.get(name);
        if (declared) for (const global of declared) if (this.#sees(global)) found.push(global);
      }
      return found;
    });
  }

  overloads(name: string): readonly Overload[] {
    return getOrCreate(this.#overloads, name, () => this.find(name).filter(isOverload));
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
