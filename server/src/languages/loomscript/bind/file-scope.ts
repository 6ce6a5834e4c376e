import { getOrCreate, lazy } from "../../../base/collections.ts";
import { folderOf, selfAndAncestors } from "../../../base/paths.ts";
import { nearAmong } from "../../../kit/near-words.ts";
import {
  dotted,
  type FileNode,
  type FunctionNode,
  hasEntryPoint,
  packageNameOf,
  type TypeReference,
  type Variable,
} from "../ast.ts";
import { ALIASES } from "../words.ts";
import { type Assembly, type Binder, isSystemPackage } from "./assembly.ts";
import { ClassSymbol } from "./class-symbol.ts";
import { type CoreName, type Signature, type Type, UNKNOWN } from "./types.ts";

/** The top packages of the Loom SDK's libraries, System aside. */
export const SDK_PACKAGES = ["loom", "loom2d", "feathers", "unittest", "cocos2d"];

/** The types that one file declares, and those that it can name. */
export class FileScope {
  readonly path: string;
  readonly packageName: string;
  readonly classes: readonly ClassSymbol[];
  readonly hasEntryPoint: boolean;
  readonly #declared = new Map<string, ClassSymbol>();
  /** The packages from which each name is imported. */
  readonly #imported = new Map<string, string[]>();
  /** Its own package, and those of its wildcard imports, each with its place among them. */
  readonly #open = new Map<string, number>();
  readonly #bySimpleName = new Map<string, readonly ClassSymbol[]>();

  readonly #topPackages = lazy(() => new Set(this.headings.imports.map(({ path }) => path[0]?.text)));

  /** Whether any type name might come from a library that cannot be seen. */
  readonly #seesUnknownTypes = lazy(() => [...this.#open.keys()].some((name) => this.isFromMissingLibrary(name)));

  constructor(
    readonly assembly: Assembly,
    /** May be an older version of the file, with other bodies and positions. */
    readonly headings: FileNode,
    readonly binder: Binder,
  ) {
    this.path = headings.source.path;
    this.packageName = packageNameOf(headings);
    this.hasEntryPoint = hasEntryPoint(headings);
    this.classes = headings.types.map((node, index) => new ClassSymbol(this, node, index));
    for (const type of this.classes) getOrCreate(this.#declared, type.name, () => type);
    this.#open.set(this.packageName, 0);
    for (const { path, wildcard } of headings.imports) {
      if (wildcard) getOrCreate(this.#open, dotted(path), () => this.#open.size);
      else getOrCreate(this.#imported, path.at(-1)?.text ?? "", () => []).push(dotted(path.slice(0, -1)));
    }
  }

  /** The first of its own types that has the name. */
  declared(name: string): ClassSymbol | undefined {
    return this.#declared.get(name);
  }

  /** Whether an import starts with this word. */
  importsFrom(topPackage: string): boolean {
    return this.#topPackages().has(topPackage);
  }

  current(): FileNode {
    return this.binder.current(this.path);
  }

  /** The type of that full name, as seen from this file. */
  findIn(packageName: string, typeName: string): ClassSymbol | undefined {
    let lastResort: ClassSymbol | undefined;
    for (const assembly of this.assembly.visible) {
      const found = this.#closest(assembly, packageName, typeName);
      if (found && !this.isApartFrom(found)) return found;
      lastResort ??= found;
    }
    return lastResort;
  }

  /** In a folder with no project file, files that each have an entry point are taken for unrelated programs. */
  isApartFrom({ file }: ClassSymbol): boolean {
    return file !== this && this.hasEntryPoint && file.hasEntryPoint && file.assembly.kind === "loose";
  }

  /** The types that a simple name may mean. More than one is an ambiguity. */
  findSimple(name: string): readonly ClassSymbol[] {
    let found = this.#bySimpleName.get(name);
    if (!found) this.#bySimpleName.set(name, (found = this.#search(name)));
    return found;
  }

  #search(name: string): readonly ClassSymbol[] {
    const alias = ALIASES.get(name);
    if (alias !== undefined) return [this.assembly.core(alias as CoreName).class];
    const own = this.#declared.get(name);
    if (own) return [own];
    const [named, homes] = [this.#imported.get(name) ?? [], this.assembly.homesOf(name)];
    const all = this.#findInAny([...named, ...this.#openAmong(homes)], name);
    const found = all.filter((type) => !this.isApartFrom(type));

    if (found.length > 0) return found;
    // An import that failed still hides the system's type of that name.
    return [...(named.length > 0 ? [] : this.#findInAny(homes.filter(isSystemPackage), name)), ...all].slice(0, 1);
  }

  find({ path }: Pick<TypeReference, "path">): readonly ClassSymbol[] {
    const name = path[path.length - 1]?.text ?? "";
    return path.length === 1 ? this.findSimple(name) : this.#findInAny([dotted(path.slice(0, -1))], name);
  }

  typesIn(packageName: string): ClassSymbol[] {
    return this.typeNamesIn(packageName).flatMap((name) => this.findIn(packageName, name) ?? []);
  }

  typeNamesIn(packageName: string): string[] {
    return [...new Set(this.assembly.visible.flatMap((assembly) => assembly.typeNames(packageName)))];
  }

  /** Every name that `findSimple` may find, the nearest first. */
  simpleNames(): string[] {
    const packages = [...this.#open.keys(), ...[...this.assembly.packagePaths()].filter(isSystemPackage)];
    return [...this.#declared.keys(), ...this.#imported.keys(), ...packages.flatMap((name) => this.typeNamesIn(name))];
  }

  /** Those of them that a misspelt one may mean. */
  simpleNamesNear(misspelt: string): string[] {
    const near = this.assembly.typeNamesNear(misspelt);
    const foundIn = (isHome: (packageName: string) => boolean): string[] =>
      near.filter((name) => this.assembly.homesOf(name).some(isHome));
    return [
      ...[this.#declared, this.#imported].flatMap((names) => nearAmong(names, () => names.keys(), misspelt)),
      ...foundIn((home) => this.#open.has(home)),
      ...foundIn(isSystemPackage),
    ];
  }

  /** The same for the types of a package. */
  typeNamesNear(packageName: string, misspelt: string): string[] {
    return this.assembly.typeNamesNear(misspelt).filter((name) => this.assembly.homesOf(name).includes(packageName));
  }

  /** Whether the package belongs, or may belong, to a library whose sources were not found. */
  isFromMissingLibrary(packageName: string): boolean {
    const { assembly } = this;
    const [top = ""] = packageName.split(".");
    if (assembly.kind === "build" && assembly.unresolved.length === 0 && top !== "unittest") return false;
    const provides = (name: string): boolean => assembly.references.some((other) => other.packagePaths().has(name));
    if (SDK_PACKAGES.includes(top)) return !provides(top);
    // Other versions of the SDK have other packages.
    if (assembly.kind === "app" && !provides("loom") && top !== "" && !assembly.packagePaths().has(top)) return true;
    return assembly.unresolved.length > 0 && packageName !== "" && !assembly.packagePaths().has(packageName);
  }

  /** Whether a simple name that nothing declares is accounted for at the imports. */
  isExcused(name: string): boolean {
    return this.#imported.has(name) || (this.#seesUnknownTypes() && /^[A-Z]|^[a-z]\d[A-Z]|^[a-z]{2}[A-Z]/.test(name));
  }

  /** Reports nothing; the checker visits each annotation once for that. */
  resolve(reference: TypeReference): Type {
    const types = this.find(reference);
    const found = types[0];
    if (!found || types.length > 1) return UNKNOWN;
    if (reference.args.length === 0) return found.instance;
    return { ...found.instance, args: reference.args.map((argument) => this.resolve(argument)) };
  }

  signatureOf(node: FunctionNode, { source }: FileNode = this.headings): Signature {
    const { parameters } = node;
    return {
      node,
      source,
      parameters: parameters.map((parameter) => ({ node: parameter, type: this.#parameterType(parameter) })),
      result: node.result ? this.resolve(node.result) : this.assembly.core("Void"),
      least: parameters.findLastIndex(({ kind, value }) => kind !== "rest" && !value) + 1,
      most: parameters.some(({ kind }) => kind === "rest") ? Infinity : parameters.length,
      isUnfinished: parameters.some(({ kind, name, type }) => name.text === "" || (kind !== "rest" && !type)),
    };
  }

  #parameterType({ kind, type }: Variable): Type {
    if (kind === "rest") return this.assembly.core("Vector");
    return type ? this.resolve(type) : UNKNOWN;
  }

  #findInAny(packages: readonly string[], name: string): ClassSymbol[] {
    return [...new Set(packages)].flatMap((packageName) => this.findIn(packageName, name) ?? []);
  }

  #openAmong(packages: readonly string[]): string[] {
    const placeOf = (name: string): number => this.#open.get(name) ?? -1;
    return packages.filter((name) => placeOf(name) >= 0).sort((a, b) => placeOf(a) - placeOf(b));
  }

  /** A folder with no project file may hold several programs that use the same names. The nearest type wins. */
  #closest(assembly: Assembly, packageName: string, typeName: string): ClassSymbol | undefined {
    const candidates = assembly.find(packageName, typeName);
    if (candidates.length <= 1) return candidates[0];
    const own = assembly === this.assembly && packageName === this.packageName ? this.declared(typeName) : undefined;
    if (own && !own.node.fileLocal) return own;
    for (const folder of assembly.kind === "loose" ? selfAndAncestors(folderOf(this.path)) : []) {
      const near = assembly.findBelow(folder, packageName, typeName);
      const found = near.find(({ file }) => !file.hasEntryPoint) ?? near.find((type) => !this.isApartFrom(type));
      if (found) return found;
    }
    return candidates[0];
  }
}
