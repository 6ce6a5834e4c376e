import type { Documentation, Symbol, SymbolKind } from "../../../api/symbol.ts";
import type { Location } from "../../../base/source.ts";
import { documentationOf } from "../../../kit/c-like/doc-comment.ts";
import { nearAmong } from "../../../kit/near-words.ts";
import type { TypeDeclaration, TypeReference } from "../ast.ts";
import { showSignature } from "./describe.ts";
import { deprecationOf } from "./documentation.ts";
import type { FileScope } from "./file-scope.ts";
import { MemberSymbol } from "./member-symbol.ts";
import { classOf, CORE_NAMES, type CoreName, type Instance, type Signature } from "./types.ts";

export type Use = "read" | "write";

const NONE: readonly MemberSymbol[] = [];

/** Each class lists those that it extends, so a chain of them costs the square of its length. */
export const MAX_BASES = 200;

interface Lineage {
  readonly types: readonly ClassSymbol[];
  readonly incomplete: boolean;
  readonly isTooLong: boolean;
}

/** A class, struct, interface, enum or delegate. Its members and supertypes are bound on first use. */
export class ClassSymbol implements Symbol {
  readonly name: string;
  readonly fullName: string;
  /** Set for the types that the language itself relies on. */
  readonly core: CoreName | undefined;
  readonly instance: Instance = { kind: "instance", class: this, args: [] };
  #members: MemberSymbol[] | undefined;
  #byName: Map<string, MemberSymbol[]> | undefined;
  readonly #readable = new Map<string, MemberSymbol | null>();
  #constructors: readonly MemberSymbol[] | undefined;
  #bases: readonly ClassSymbol[] | undefined;
  #interfaces: readonly ClassSymbol[] | undefined;
  #lineage: Lineage | undefined;
  #supertypes: ReadonlyMap<string, ClassSymbol> | undefined;

  constructor(
    readonly file: FileScope,
    readonly node: TypeDeclaration,
    readonly index: number,
  ) {
    this.name = node.name.text;
    this.fullName = `${file.packageName}.${this.name}`;
    this.core = CORE_NAMES.find(
      (name) => name === this.name && file.packageName === (name === "Type" ? "system.reflection" : "system"),
    );
  }

  get kind(): SymbolKind {
    return this.node.kind === "delegate" ? "functionType" : this.node.kind;
  }

  get deprecated(): boolean {
    return deprecationOf(this.node.metadata) !== undefined;
  }

  /** Whether it can have no subtype. */
  get sealed(): boolean {
    return (
      (this.node.kind !== "class" && this.node.kind !== "interface") ||
      this.node.modifiers.includes("final") ||
      this.core === "Boolean"
    );
  }

  /** In source order. */
  get members(): readonly MemberSymbol[] {
    return (this.#members ??= this.node.members.map((node, index) => new MemberSymbol(this, node, index)));
  }

  /** The static one too. */
  get constructors(): readonly MemberSymbol[] {
    return (this.#constructors ??= this.members.filter(({ isConstructor }) => isConstructor));
  }

  get ownConstructor(): MemberSymbol | undefined {
    return this.constructors.find(({ node }) => node.kind === "constructor");
  }

  /** A delegate's. */
  get signature(): Signature | undefined {
    return this.node.function && this.file.signatureOf(this.node.function);
  }

  /** Where members come from: itself, what it extends, and so on up to Object. */
  get lineage(): readonly ClassSymbol[] {
    return this.#supers().types;
  }

  get base(): ClassSymbol | undefined {
    return this.lineage[1];
  }

  /** Whether something that it extends cannot be seen, so that it may have any member and any supertype. */
  get incomplete(): boolean {
    return this.#supers().incomplete;
  }

  /** The rest of its lineage is then left out. */
  get extendsTooMany(): boolean {
    return this.#supers().isTooLong;
  }

  /** Itself, and all that it extends or implements, directly or not. */
  supertypes(): ClassSymbol[] {
    return [...this.#supertypesByName().values()];
  }

  // By name, because two assemblies may each have their own System.
  isSubtypeOf(other: ClassSymbol): boolean {
    return this === other || this.#supertypesByName().has(other.fullName);
  }

  /** Its own members of that name: two for a property with both accessors. Constructors have no name. */
  membersNamed(name: string): readonly MemberSymbol[] {
    return (this.#byName ??= this.#index()).get(name) ?? NONE;
  }

  #index(): Map<string, MemberSymbol[]> {
    const byName = new Map<string, MemberSymbol[]>();
    for (const member of this.members) {
      const namesakes = byName.get(member.name);
      if (member.isConstructor) continue;
      if (namesakes) namesakes.push(member);
      else byName.set(member.name, [member]);
    }
    return byName;
  }

  /** An own or inherited member. Of a property, the accessor for that use, or the other if there is none. */
  findMember(name: string, use: Use = "read"): MemberSymbol | undefined {
    let found = this.#readable.get(name);
    if (found === undefined) this.#readable.set(name, (found = this.#search(name, "read") ?? null));
    return use === "write" && found?.isAccessor ? this.#search(name, use) : (found ?? undefined);
  }

  #search(name: string, use: Use): MemberSymbol | undefined {
    const opposite = use === "read" ? "setter" : "getter";
    let fallback: MemberSymbol | undefined;
    for (const owner of this.lineage) {
      const own = owner.membersNamed(name);
      if (own === NONE) continue;
      for (const member of own) {
        if (member.node.kind !== opposite) return fallback && !member.isAccessor ? fallback : member;
        fallback ??= member;
      }
    }
    return fallback;
  }

  /** Own members first. Those that are overridden are included. */
  allMembers(): MemberSymbol[] {
    return this.lineage.flatMap(({ members }) =>
      members.filter((member) => !member.isConstructor && member.kind !== "operator"),
    );
  }

  /** Those of `allMembers` that a misspelt name may mean. */
  membersNear(misspelt: string): MemberSymbol[] {
    return this.lineage.flatMap((type) =>
      nearAmong(type, () => type.members.map(({ name }) => name), misspelt).flatMap((name) => type.membersNamed(name)),
    );
  }

  resolveAll(references: readonly TypeReference[]): ClassSymbol[] {
    return references.flatMap((reference) => classOf(this.file.resolve(reference)) ?? []);
  }

  describe(): string {
    const { node, signature, file } = this;
    const name = file.packageName ? this.fullName : this.name;
    if (signature) return `delegate ${showSignature(name, signature).label}`;
    const clause = (keyword: string, types: readonly TypeReference[]): string =>
      types.length > 0 ? ` ${keyword} ${types.map((type) => file.headings.source.slice(type)).join(", ")}` : "";
    return `${node.kind} ${name}${clause("extends", node.bases)}${clause("implements", node.interfaces)}`;
  }

  documentation(): Documentation | undefined {
    const file = this.file.current();
    return documentationOf(file, file.types[this.index] ?? this.node);
  }

  declarations(): Location[] {
    const { compiledAt } = this.file.binder;
    if (compiledAt) return [compiledAt()];
    const { source, types } = this.file.current();
    return [{ source, span: (types[this.index] ?? this.node).name }];
  }

  typeDeclarations(): Location[] {
    return this.declarations();
  }

  bases(): ClassSymbol[] {
    return [...this.#extended(), ...this.#implemented()];
  }

  renameBlocker(): string | undefined {
    if (this.file.binder.compiledAt) return "it belongs to a compiled library";
    return this.node.modifiers.includes("native") ? "it is native, so C++ code knows it by this name" : undefined;
  }

  /** What it extends, as far as that is found. */
  #extended(): readonly ClassSymbol[] {
    return (this.#bases ??= this.resolveAll(this.node.bases));
  }

  #implemented(): readonly ClassSymbol[] {
    return (this.#interfaces ??= this.resolveAll(this.node.interfaces));
  }

  // Sets take each class once, which also ends a circle of bases.
  #supers(): Lineage {
    if (this.#lineage) return this.#lineage;
    const extended = new Set<ClassSymbol>([this]);
    let incomplete = false;
    for (const type of extended) {
      if (extended.size > MAX_BASES + 1) break;
      incomplete ||= type.#extended().length < type.node.bases.length;
      for (const base of type.#extended()) extended.add(base);
    }
    const [types, isTooLong] = [[...extended], extended.size > MAX_BASES + 1];
    if (!types.some(({ core }) => core === "Object")) types.push(this.file.assembly.core("Object").class);
    return (this.#lineage = { types, incomplete: incomplete || isTooLong, isTooLong });
  }

  #supertypesByName(): ReadonlyMap<string, ClassSymbol> {
    if (this.#supertypes) return this.#supertypes;
    const all = new Set(this.lineage);
    for (const type of all) {
      for (const other of type.extendsTooMany ? [] : type.#extended()) all.add(other);
      for (const other of type.#implemented()) all.add(other);
    }
    return (this.#supertypes = new Map([...all].map((type) => [type.fullName, type])));
  }
}
