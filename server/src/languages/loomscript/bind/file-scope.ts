import { getOrCreate, lazy } from "../../../base/collections.ts";
import { sharedDepth } from "../../../base/paths.ts";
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
import type { Assembly, Binder } from "./assembly.ts";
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
  readonly #bySimpleName = new Map<string, readonly ClassSymbol[]>();

  /** Whether any type name might come from a library that cannot be seen. */
  readonly #seesUnknownTypes = lazy(() =>
    [this.packageName, ...this.#wildcards()].some((name) => this.isFromMissingLibrary(name)),
  );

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
  }

  current(): FileNode {
    return this.binder.current(this.path);
  }

  /** The type of that full name, as seen from this file. */
  findIn(packageName: string, typeName: string): ClassSymbol | undefined {
    let lastResort: ClassSymbol | undefined;
    for (const assembly of this.assembly.visible) {
      const found = this.#closest(assembly, assembly.find(packageName, typeName));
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
    return getOrCreate(this.#bySimpleName, name, () => {
      const alias = ALIASES.get(name);
      if (alias !== undefined) return [this.assembly.core(alias as CoreName).class];
      const own = this.classes.find((candidate) => candidate.name === name);
      if (own) return [own];
      const named = this.headings.imports.filter(({ path, wildcard }) => !wildcard && path.at(-1)?.text === name);
      const packages = [...named.map(({ path }) => dotted(path.slice(0, -1))), this.packageName, ...this.#wildcards()];
      const all = this.#findInAny(packages, name);
      const found = all.filter((type) => !this.isApartFrom(type));

      if (found.length > 0) return found;
      // An import that failed still hides the system's type of that name.
      return [...(named.length > 0 ? [] : this.#findInAny(this.assembly.systemPackages(), name)), ...all].slice(0, 1);
    });
  }

  find({ path }: Pick<TypeReference, "path">): readonly ClassSymbol[] {
    const name = path.at(-1)?.text ?? "";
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
    const packages = [this.packageName, ...this.#wildcards(), ...this.assembly.systemPackages()];
    return [
      ...this.classes.map(({ name }) => name),
      ...this.headings.imports.flatMap(({ path, wildcard }) => (wildcard ? [] : (path.at(-1)?.text ?? []))),
      ...packages.flatMap((name) => this.typeNamesIn(name)),
    ];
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
    const imported = this.headings.imports.some(({ path, wildcard }) => !wildcard && path.at(-1)?.text === name);
    return imported || (this.#seesUnknownTypes() && /^[A-Z]|^[a-z]\d[A-Z]|^[a-z]{2}[A-Z]/.test(name));
  }

  /** Reports nothing; the checker visits each annotation once for that. */
  resolve(reference: TypeReference): Type {
    const [found, other] = this.find(reference);
    if (!found || other) return UNKNOWN;
    if (reference.args.length === 0) return found.instance;
    return { ...found.instance, args: reference.args.map((argument) => this.resolve(argument)) };
  }

  signatureOf(node: FunctionNode, { source }: FileNode = this.headings): Signature {
    return {
      node,
      source,
      parameters: node.parameters.map((parameter) => ({ node: parameter, type: this.#parameterType(parameter) })),
      result: node.result ? this.resolve(node.result) : this.assembly.core("Void"),
    };
  }

  #parameterType({ kind, type }: Variable): Type {
    if (kind === "rest") return this.assembly.core("Vector");
    return type ? this.resolve(type) : UNKNOWN;
  }

  #wildcards(): string[] {
    return this.headings.imports.filter(({ wildcard }) => wildcard).map(({ path }) => dotted(path));
  }

  #findInAny(packages: readonly string[], name: string): ClassSymbol[] {
    return [...new Set(packages)].flatMap((packageName) => this.findIn(packageName, name) ?? []);
  }

  /** A folder with no project file may hold several programs that use the same names. The nearest type wins. */
  #closest(assembly: Assembly, candidates: readonly ClassSymbol[]): ClassSymbol | undefined {
    const own = candidates.find(({ file }) => file === this);
    if (own || assembly.kind !== "loose") return own ?? candidates[0];
    const rank = (type: ClassSymbol): number =>
      this.isApartFrom(type) ? -1 : sharedDepth(this.path, type.file.path) * 2 + (type.file.hasEntryPoint ? 0 : 1);
    return candidates.toSorted((a, b) => rank(b) - rank(a))[0];
  }
}
