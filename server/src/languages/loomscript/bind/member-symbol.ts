import type { Documentation, Symbol, SymbolKind } from "../../../api/symbol.ts";
import type { Location } from "../../../base/source.ts";
import { documentationOf } from "../../../kit/c-like/doc-comment.ts";
import { isMain, type MemberDeclaration } from "../ast.ts";
import type { ClassSymbol } from "./class-symbol.ts";
import { showAnnotated, showSignature, showValue } from "./describe.ts";
import { deprecationOf } from "./documentation.ts";
import { declarationsOf, type Instance, is, type Signature, slotsOf, type Type, UNKNOWN } from "./types.ts";

const ACCESS = ["public", "protected", "internal", "private"] as const;

/** The library cannot say that these Vector methods give an item, or a Vector of the same items. */
const GIVE_ITEM = new Set(["pop", "shift"]);
const GIVE_SAME_VECTOR = new Set(["slice", "splice", "filter", "reverse", "shuffle"]);

/** While a field's type is being inferred: the others whose types its initialiser needs. */
let awaited: Set<MemberSymbol> | undefined;

export function kindOfMember(node: MemberDeclaration): SymbolKind {
  switch (node.kind) {
    case "field":
      return node.constant ? "constant" : "field";
    case "getter":
    case "setter":
      return "property";
    case "staticConstructor":
      return "constructor";
    case "enumMember":
    case "method":
    case "operator":
    case "constructor":
      return node.kind;
  }
}

/** One declaration in a type. A property's getter and setter are two. */
export class MemberSymbol implements Symbol {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly isStatic: boolean;
  readonly access: (typeof ACCESS)[number];
  #type: Type | undefined;
  #signature: Signature | undefined;

  constructor(
    readonly owner: ClassSymbol,
    readonly node: MemberDeclaration,
    readonly index: number,
  ) {
    this.name = node.name.text;
    this.kind = kindOfMember(node);
    this.isStatic = node.modifiers.includes("static");
    this.access =
      owner.node.kind === "interface" ? "public" : (ACCESS.find((word) => node.modifiers.includes(word)) ?? "private");
  }

  get isAccessor(): boolean {
    return this.kind === "property";
  }

  get isConstructor(): boolean {
    return this.kind === "constructor";
  }

  get deprecated(): boolean {
    return deprecationOf(this.node.metadata) !== undefined;
  }

  get signature(): Signature | undefined {
    return "function" in this.node ? (this.#signature ??= this.owner.file.signatureOf(this.node.function)) : undefined;
  }

  /** The type of reading it; for a method, Function. */
  get type(): Type {
    if (this.#type) return this.#type;
    if (this.node.kind !== "field" || this.node.type) return (this.#type = this.#declaredType());
    if (!awaited) return this.#infer();
    awaited.add(this);
    return UNKNOWN;
  }

  /** The signature as a method of that receiver. */
  signatureOn(receiver: Type | undefined): Signature | undefined {
    const { signature } = this;
    if (!signature || !receiver || !is(receiver, "Vector")) return signature;
    if (GIVE_ITEM.has(this.name)) return { ...signature, result: slotsOf(receiver)?.item ?? UNKNOWN };
    return GIVE_SAME_VECTOR.has(this.name) ? { ...signature, result: receiver } : signature;
  }

  /** The declaration as it is now, positions and body included. */
  current(): MemberDeclaration {
    return this.owner.file.current().types[this.owner.index]?.members[this.index] ?? this.node;
  }

  describe(receiver?: Instance): string {
    const { node, owner } = this;
    const name = `${owner.name}.${this.name}`;
    // A compiled library has an enum's values only in its bytecode.
    if (node.kind === "enumMember") return owner.file.binder.compiledAt ? name : `${name} = ${node.value}`;
    const prefix = `${this.access}${this.isStatic ? " static" : ""}`;
    if (node.kind === "field") {
      const current = this.current();
      const value = node.constant && current.kind === "field" && current.value;
      const shown = value ? showValue(owner.file.current().source.slice(value)) : "";
      return `${prefix} ${node.constant ? "const" : "var"} ${name}:${showAnnotated(this.type, node.type, owner.file.headings.source)}${shown}`;
    }
    const keyword = node.kind === "operator" ? "operator function" : "function";
    const accessor = this.isAccessor ? `${node.kind.slice(0, 3)} ` : "";
    const shownName = node.kind === "method" || this.isAccessor ? name : this.name;
    const signature = this.signatureOn(receiver);
    return `${prefix} ${keyword} ${accessor}${signature ? showSignature(shownName, signature, !this.isConstructor).label : ""}`;
  }

  /** Its own doc comment; without one, that of its other accessor or of what it overrides or implements. */
  documentation(): Documentation | undefined {
    const relatedDeclarations = this.isConstructor
      ? []
      : this.owner.supertypes().flatMap((type) => type.membersNamed(this.name));
    for (const member of [this, ...relatedDeclarations]) {
      const found = documentationOf(member.owner.file.current(), member.current());
      if (found && (found.summary !== "" || found.parameters.size > 0 || found.tags.some(isInformative))) return found;
    }
    return this.isConstructor ? this.owner.documentation() : undefined;
  }

  declarations(): Location[] {
    const { compiledAt } = this.owner.file.binder;
    if (compiledAt) return [compiledAt(this.name)];
    return [{ source: this.owner.file.current().source, span: this.current().name }];
  }

  typeDeclarations(): Location[] {
    return declarationsOf(this.isConstructor ? this.owner.instance : this.type);
  }

  /** The nearest on each way up. */
  bases(): MemberSymbol[] {
    const { owner, name } = this;
    if (this.isStatic || this.isConstructor || owner.extendsTooMany) return [];
    const found: MemberSymbol[] = [];
    const above = new Set([owner, ...owner.bases(), ...owner.lineage.filter(({ core }) => core === "Object")]);
    for (const type of above) {
      const own = type === owner ? [] : type.membersNamed(name).filter(({ isStatic }) => !isStatic);
      found.push(...own);
      if (own.length === 0) for (const base of type.bases()) above.add(base);
    }
    return found;
  }

  relatedDeclarations(): Location[] {
    const others = this.isConstructor ? [this.owner] : this.isAccessor ? this.owner.membersNamed(this.name) : [];
    return others.flatMap((other) => other.declarations());
  }

  renameBlocker(): string | undefined {
    const { node, owner } = this;
    if (owner.file.binder.compiledAt) return owner.renameBlocker();
    if (node.kind === "operator") return "it is an operator";
    if (isMain(node)) return "it is the program's entry point";
    if (node.modifiers.includes("native")) return "it is native, so C++ code knows it by this name";
    const overridesUnseen = node.modifiers.includes("override") && owner.incomplete && this.bases().length === 0;
    return overridesUnseen ? "it overrides a member of a type whose source was not found" : undefined;
  }

  renameRisk(): string | undefined {
    const { node, owner } = this;
    if (node.metadata.some(({ name }) => name === "Bind")) return "its [Bind] tag finds an element of LML by this name";
    const lacksInterface = owner.resolveAll(owner.node.interfaces).length < owner.node.interfaces.length;
    const mayOverride = node.modifiers.includes("override")
      ? owner.incomplete
      : lacksInterface && this.access === "public" && !this.isStatic && !this.isConstructor;
    return mayOverride ? "it may override a member of a type whose source was not found" : undefined;
  }

  /** An initialiser is checked again after the fields that it reads, since a chain of them may be longer than the stack. */
  #infer(): Type {
    const [stack, done] = [[this] as MemberSymbol[], new Set<MemberSymbol>()];
    try {
      for (let field = stack.at(-1); field; field = stack.at(-1)) {
        const others = (awaited = new Set());
        if (!done.has(field)) {
          // Seen by an initialiser that leads back to this field.
          field.#type = UNKNOWN;
          const type = field.owner.file.binder.inferField(field);
          if (others.size === 0) field.#type = type;
        }
        if (others.size === 0) done.add(stack.pop() ?? field);
        for (const other of others) stack.push(other);
      }
    } finally {
      awaited = undefined;
    }
    return this.type;
  }

  #declaredType(): Type {
    const { node, owner, signature } = this;
    if (node.kind === "enumMember") return owner.instance;
    if (node.kind === "field") return node.type ? owner.file.resolve(node.type) : UNKNOWN;
    if (node.kind === "getter") return signature?.result ?? UNKNOWN;
    if (node.kind === "setter") return signature?.parameters[0]?.type ?? UNKNOWN;
    return owner.file.assembly.functionOf(signature);
  }
}

function isInformative({ name }: { name: string }): boolean {
  return name !== "private" && name !== "inheritDoc";
}
