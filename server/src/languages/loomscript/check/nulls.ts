/** Finds members of what is certainly null: a local, by following its function's flow, and a field that nothing sets. */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { shifted, type Span } from "../../../base/source.ts";
import type { Binary, Expression, FunctionNode, If, Index, Member, MemberItem, Variable } from "../ast.ts";
import { LocalSymbol } from "../bind/local-symbol.ts";
import { MemberSymbol } from "../bind/member-symbol.ts";
import { holdsListeners, is, isDynamic, isNumeric, isStruct, type Type } from "../bind/types.ts";
import { diagnostic } from "../codes.ts";
import { childrenOf, type Code, leftChain, ownNodes } from "../walk.ts";
import { bindingOf } from "./assignments.ts";
import type { Binding, Checked } from "./context.ts";
import { canComplete, isLoop } from "./flow.ts";

/** The locals that are null on every path to a place. */
type Nulls = Set<Binding | undefined>;

/** A use of a field that starts as null. Its place is counted from the start of the member that has it. */
export interface FieldUse {
  readonly field: MemberSymbol;
  /** Absent for any use but a member or an item of it, since that may set the field or guard the others. */
  readonly access: Span | undefined;
}

function canBeNull(type: Type): boolean {
  return (
    type.kind === "instance" && !isNumeric(type) && !is(type, "Boolean") && !isStruct(type) && !holdsListeners(type)
  );
}

function isNull(node: Expression): boolean {
  return node.kind === "literal" && node.value === null;
}

/** Statics and Object's own methods work on null. */
function needsInstance(out: Checked, node: Member | Index): boolean {
  const member = node.kind === "member" ? bindingOf(out, node) : undefined;
  return !(
    member instanceof MemberSymbol &&
    (member.isStatic || member.owner.core === "Object" || member.name === "toString")
  );
}

/** Comes after the closures are checked, since they may assign a local at any time. */
export function reportNullLocals(out: Checked): void {
  for (const node of out.scopes.keys())
    if ("locals" in node && node.body && mayHaveNulls(out, node)) new NullFlow(out).visit(node.body, new Set());
}

function mayHaveNulls({ node: { source } }: Checked, node: FunctionNode): boolean {
  return (
    node.locals.some(({ kind, value }) => kind === "var" && !value) ||
    /=\s*null|null\s*[!=]|(if|while)\s*\(!?[\w$]+\s*[)&|]/.test(source.slice(node))
  );
}

class NullFlow {
  #loops = 0;

  constructor(private readonly out: Checked) {}

  visit(node: Code | undefined, nulls: Nulls): void {
    if (!node) return;
    switch (node.kind) {
      case "name":
      case "literal":
      case "closure":
        return;
      case "variables":
        for (const variable of node.variables) this.#declare(variable, nulls);
        return;
      case "assignment":
        this.visit(node.target, nulls);
        this.visit(node.value, nulls);
        return this.#set(bindingOf(this.out, node.target), node.operator.text === "=" && isNull(node.value), nulls);
      case "member":
      case "index":
        this.#access(node, nulls);
        break;
      case "if":
      case "conditional":
        return this.#branch(node, nulls);
      case "binary":
        return this.#operations(node, nulls);
      default:
        if (isLoop(node) || node.kind === "switch" || node.kind === "try") return this.#inAnyOrder(node, nulls);
    }
    for (const child of childrenOf(node)) this.visit(child, nulls);
  }

  /** In a loop, a variable with no initialiser may still have the value of the last round. */
  #declare({ name, value }: Variable, nulls: Nulls): void {
    this.visit(value, nulls);
    this.#set(this.out.bindings.get(name), value ? isNull(value) : this.#loops === 0, nulls);
  }

  #set(local: Binding | undefined, toNull: boolean, nulls: Nulls): void {
    if (toNull && local instanceof LocalSymbol && !local.isSetByClosure && canBeNull(local.type)) nulls.add(local);
    else nulls.delete(local);
  }

  #access(node: Member | Index, nulls: Nulls): void {
    const { object } = node;
    if (nulls.size === 0 || object.kind !== "name" || !needsInstance(this.out, node)) return;
    if (nulls.delete(bindingOf(this.out, object)))
      this.out.report(object, "null-access", `'${object.text}' is always null here, so this fails.`);
  }

  #branch({ condition, then, otherwise }: If | (Expression & { kind: "conditional" }), nulls: Nulls): void {
    this.visit(condition, nulls);
    const ends = [then, otherwise].map((branch, index) => {
      const inside = this.#assume(condition, index === 0, new Set(nulls));
      this.visit(branch, inside);
      return inside;
    });
    if (ends.every(({ size }) => size === 0)) return nulls.clear();
    const reached = ends.filter((_, index) => this.#completes(index === 0 ? then : otherwise));
    nulls.clear();
    for (const local of reached[0] ?? []) if (reached.every((end) => end.has(local))) nulls.add(local);
  }

  #completes(branch: Code | undefined): boolean {
    return (
      !branch || this.out.types.has(branch as Expression) || canComplete(this.out, branch as Exclude<Code, Expression>)
    );
  }

  #operations(node: Binary, nulls: Nulls): void {
    const chain = leftChain(node);
    this.visit(chain[0].left, nulls);
    let [inside, previous]: [Nulls, Binary | undefined] = [nulls, undefined];
    for (const operation of chain) {
      const { text } = operation.operator;
      if (text !== "&&" && text !== "||") inside = nulls;
      else if (previous?.operator.text === text) this.#assume(previous.right, text === "&&", inside);
      else inside = this.#assume(operation.left, text === "&&", new Set(nulls));
      this.visit(operation.right, inside);
      for (const local of nulls) if (!inside.has(local)) nulls.delete(local);
      previous = operation;
    }
  }

  /** For a statement whose parts may be repeated or passed over. */
  #inAnyOrder(node: Code, nulls: Nulls): void {
    for (const inner of nulls.size > 0 ? ownNodes([node]) : [])
      if (inner.kind === "assignment" || inner.kind === "forIn") nulls.delete(bindingOf(this.out, inner.target));
    const condition = node.kind === "while" || node.kind === "for" ? node.condition : undefined;
    this.#loops += Number(isLoop(node));
    for (const part of childrenOf(node)) {
      const inside = new Set(nulls);
      this.visit(part, condition && part.start > condition.start ? this.#assume(condition, true, inside) : inside);
    }
    this.#loops -= Number(isLoop(node));
  }

  /** Changes `nulls` to what holds where the condition has that result. Any local that it tests may be guarded by it. */
  #assume(condition: Expression, result: boolean, nulls: Nulls): Nulls {
    for (const inner of nulls.size > 0 ? ownNodes([condition]) : [])
      if (inner.kind === "name") nulls.delete(bindingOf(this.out, inner));
    let [test, isTrue] = [condition, result];
    for (; test.kind === "unary" && test.operator === "!"; isTrue = !isTrue) test = test.operand;
    const subject = this.#provedNull(test, isTrue);
    if (subject?.kind === "name") this.#set(bindingOf(this.out, subject), true, nulls);
    return nulls;
  }

  #provedNull(test: Expression, result: boolean): Expression | undefined {
    if (test.kind === "binary") {
      if (test.operator.text !== (result ? "==" : "!=")) return undefined;
      return isNull(test.right) ? test.left : isNull(test.left) ? test.right : undefined;
    }
    // The empty string and 0 are false too.
    const type = this.out.types.get(test);
    return !result && type && !isDynamic(type) && !is(type, "String") ? test : undefined;
  }
}

/** A private field, with no tag by which a framework might fill it. */
function isSetOnlyHere(member: Binding | undefined): member is MemberSymbol {
  if (!(member instanceof MemberSymbol) || member.access !== "private") return false;
  const { node, type } = member;
  return node.kind === "field" && node.metadata.length === 0 && !node.modifiers.includes("native") && canBeNull(type);
}

export function fieldUsesIn(out: Checked, { start, node: own }: MemberItem): FieldUse[] {
  const accessed = new Set<Span>();
  for (const node of out.fieldAccesses)
    if (needsInstance(out, node)) accessed.add(node.object.kind === "member" ? node.object.name : node.object);
  const uses: FieldUse[] = [];
  for (const [name, field] of out.bindings) {
    if (!isSetOnlyHere(field)) continue;
    const isBare = name === own.name && own.kind === "field" && (!own.value || isNull(own.value));
    if (!isBare) uses.push({ field, access: accessed.has(name) ? shifted(name, -start) : undefined });
  }
  return uses;
}

/** One for each field that is only ever asked for members or items, at the first such use. */
export function unsetFields(members: readonly (Span & { facts: { fieldUses: readonly FieldUse[] } })[]): Diagnostic[] {
  const first = new Map<MemberSymbol, Span | undefined>();
  for (const { start, facts } of members)
    for (const { field, access } of facts.fieldUses)
      if (!access || !first.has(field)) first.set(field, access && shifted(access, start));
  return [...first].flatMap(([{ name }, span]) =>
    span ? diagnostic(span, "null-access", `'${name}' is never assigned, so it is null and this fails.`) : [],
  );
}
