import { getOrCreate, lazy } from "../../../base/collections.ts";
import { folderOf, selfAndAncestors } from "../../../base/paths.ts";
import type { Location } from "../../../base/source.ts";
import { nearAmong } from "../../../kit/near-words.ts";
import type { FileNode } from "../ast.ts";
import type { ClassSymbol } from "./class-symbol.ts";
import type { FileScope } from "./file-scope.ts";
import type { MemberSymbol } from "./member-symbol.ts";
import type { CoreName, Instance, Signature, Type } from "./types.ts";

/** What symbols need from the layers above them. */
export interface Binder {
  /** The file as it is now. Symbols outlive edits to bodies, so their own nodes may have stale positions. */
  readonly current: (file: string) => FileNode;
  readonly inferField: (field: MemberSymbol) => Type;
  /** For a type of a compiled library, whose text is made up: where the library names it, or a member of it. */
  readonly compiledAt?: (member?: string) => Location;
}

interface Identity {
  readonly name: string;
  readonly kind: "build" | "app" | "loose" | "compiled" | "builtIn";
  readonly unresolved: readonly string[];
}

/** The types of one full name: one for each file that declares it. */
interface Namesakes {
  readonly files: (() => FileScope)[];
  types?: readonly ClassSymbol[];
  /** By each folder that they are in or below. */
  below?: ReadonlyMap<string, readonly ClassSymbol[]>;
}

export function isSystemPackage(name: string): boolean {
  return name === "system" || name.startsWith("system.");
}

/** Files that are compiled together, indexed by package and type name. */
export class Assembly implements Identity {
  readonly name: string;
  readonly kind: Identity["kind"];
  readonly unresolved: readonly string[];
  readonly files = new Map<string, FileScope>();
  readonly #packages = new Map<string, Map<string, Namesakes>>();
  readonly #core = new Map<CoreName, Instance>();

  readonly #visible = lazy((): readonly Assembly[] => {
    const all = [this, ...this.references];
    return this.builtIn && !all.some((assembly) => assembly.declares("system", "Object"))
      ? [...all, this.builtIn]
      : all;
  });

  /** Every visible package, and every prefix of one. */
  readonly packagePaths = lazy(() => {
    const parts = this.visible.flatMap((assembly) => assembly.packages()).map((name) => name.split("."));
    return new Set(parts.flatMap((path) => path.map((_, index) => path.slice(0, index + 1).join("."))));
  });

  /** For each visible type's name, the packages that have one. */
  readonly #homes = lazy(() => {
    const homes = new Map<string, string[]>();
    for (const assembly of this.visible)
      for (const [packageName, types] of assembly.#packages)
        for (const name of types.keys()) getOrCreate(homes, name, () => []).push(packageName);
    return homes;
  });

  constructor(
    identity: Identity,
    /** Direct and indirect ones. */
    readonly references: readonly Assembly[],
    private readonly builtIn?: Assembly,
  ) {
    this.name = identity.name;
    this.kind = identity.kind;
    this.unresolved = [...new Set(identity.unresolved)];
  }

  /** This assembly, its references, and the built-in library unless one of those is a System. */
  get visible(): readonly Assembly[] {
    return this.#visible();
  }

  add(file: FileScope): void {
    this.files.set(file.path, file);
    const names = new Set(file.classes.filter(({ node }) => !node.fileLocal).map(({ name }) => name));
    for (const name of names) if (name !== "") this.addLazily(file.packageName, name, () => file);
  }

  addLazily(packageName: string, typeName: string, file: () => FileScope): void {
    const types = getOrCreate(this.#packages, packageName, () => new Map<string, Namesakes>());
    const namesakes = getOrCreate(types, typeName, () => ({ files: [] }));
    namesakes.files.push(file);
    namesakes.types = namesakes.below = undefined;
  }

  /** Unlike `files`, it includes those that were added lazily, and so loads them. */
  allFiles(): FileScope[] {
    const loaders = [...this.#packages.values()].flatMap((types) => [...types.values()].flatMap(({ files }) => files));
    return [...new Set(loaders.map((load) => load()))];
  }

  packages(): string[] {
    return [...this.#packages.keys()];
  }

  typeNames(packageName: string): string[] {
    return [...(this.#packages.get(packageName)?.keys() ?? [])];
  }

  declares(packageName: string, typeName: string): boolean {
    return this.#packages.get(packageName)?.has(typeName) ?? false;
  }

  /** This assembly's own types of that name: one for each file that declares it. */
  find(packageName: string, typeName: string): readonly ClassSymbol[] {
    const namesakes = this.#packages.get(packageName)?.get(typeName);
    if (!namesakes) return [];
    return (namesakes.types ??= namesakes.files.flatMap((file) => file().declared(typeName) ?? []));
  }

  /** Those of them that are in or below a folder. */
  findBelow(folder: string, packageName: string, typeName: string): readonly ClassSymbol[] {
    const namesakes = this.#packages.get(packageName)?.get(typeName);
    if (namesakes && !namesakes.below) {
      const below = (namesakes.below = new Map<string, ClassSymbol[]>());
      for (const type of this.find(packageName, typeName))
        for (const above of selfAndAncestors(folderOf(type.file.path))) getOrCreate(below, above, () => []).push(type);
    }
    return namesakes?.below?.get(folder) ?? [];
  }

  /** The visible packages that have a type of that name. */
  homesOf(typeName: string): readonly string[] {
    return this.#homes().get(typeName) ?? [];
  }

  /** The names of visible types that a misspelt one may mean. */
  typeNamesNear(misspelt: string): string[] {
    return nearAmong(this, () => this.#homes().keys(), misspelt);
  }

  functionOf(signature: Signature | undefined): Instance {
    const { class: type, args } = this.core("Function");
    return { kind: "instance", class: type, args, signature };
  }

  /** A type that the language itself relies on. The built-in one stands in if a copy of System lacks it. */
  core(name: CoreName): Instance {
    return this.#core.get(name) ?? this.#findCore(name);
  }

  #findCore(name: CoreName): Instance {
    const packageName = name === "Type" ? "system.reflection" : "system";
    const owner = this.visible.find((assembly) => assembly.declares(packageName, name)) ?? this.builtIn;
    const [found] = owner?.find(packageName, name) ?? [];
    if (!found) throw new Error(`The built-in library has no ${name}.`);
    this.#core.set(name, found.instance);
    return found.instance;
  }
}
