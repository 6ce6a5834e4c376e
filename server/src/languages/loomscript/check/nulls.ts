/** Finds members of a local that is certainly null, by following its function's flow. */
import { partitionPoint } from "../../../base/collections.ts";
import type { Binary, Expression, If, Index, Member, Variable } from "../ast.ts";
import { LocalSymbol } from "../bind/local-symbol.ts";
import { MemberSymbol } from "../bind/member-symbol.ts";
import { holdsListeners, is, isDynamic, isNumeric, isStruct, type Type } from "../bind/types.ts";
import { childrenOf, type Code, leftChain, ownNodes } from "../walk.ts";
import { bindingOf } from "./assignments.ts";
import type { Binding, Checked } from "./context.ts";
import { canComplete, isLoop } from "./flow.ts";

/** The locals that are null on every path to a place. */
type Nulls = Set<Binding | undefined>;

/** Each branch copies the set, so beyond this many the oldest is given up. */
const MAX_FOLLOWED = 32;

export function canBeNull(type: Type): boolean {
  return (
    type.kind === "instance" && !isNumeric(type) && !is(type, "Boolean") && !isStruct(type) && !holdsListeners(type)
  );
}

export function isNull(node: Expression): boolean {
  return node.kind === "literal" && node.value === null;
}

/** Statics and Object's own methods work on null. */
export function needsInstance(out: Checked, node: Member | Index): boolean {
  const member = node.kind === "member" ? bindingOf(out, node) : undefined;
  return !(
    member instanceof MemberSymbol &&
    (member.isStatic || member.owner.core === "Object" || member.name === "toString")
  );
}

/** Comes after the closures are checked, since they may assign a local at any time. */
export function reportNullLocals(out: Checked): void {
  if (out.maybeNull.length === 0) return;
  const accessed = new Set(out.accesses.map(({ object }) => bindingOf(out, object)));
  const sites = out.maybeNull.flatMap((name) => {
    const local = "text" in name ? out.bindings.get(name) : undefined;
    return local instanceof LocalSymbol && accessed.has(local) && canBeNull(local.type) ? name.start : [];
  });
  const flow = new NullFlow(
    out,
    sites.sort((a, b) => a - b),
  );
  for (const node of out.scopes.keys()) if ("locals" in node) flow.visit(node.body, new Set());
}

class NullFlow {
  #loops = 0;

  /** `sites` are the sorted offsets at which a local may turn out to be null. */
  constructor(
    private readonly out: Checked,
    private readonly sites: readonly number[],
  ) {}

  visit(node: Code | undefined, nulls: Nulls): void {
    if (!node || (nulls.size === 0 && !this.#hasSite(node))) return;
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

  #hasSite({ start, end }: Code): boolean {
    const first = partitionPoint(this.sites.length, (index) => (this.sites[index] as number) < start);
    return (this.sites[first] ?? end) < end;
  }

  /** In a loop, a variable with no initialiser may still have the value of the last round. */
  #declare({ name, value }: Variable, nulls: Nulls): void {
    this.visit(value, nulls);
    this.#set(this.out.bindings.get(name), value ? isNull(value) : this.#loops === 0, nulls);
  }

  #set(local: Binding | undefined, toNull: boolean, nulls: Nulls): void {
    if (toNull && local instanceof LocalSymbol && !local.isSetByClosure && canBeNull(local.type)) nulls.add(local);
    else nulls.delete(local);
    if (nulls.size > MAX_FOLLOWED) nulls.delete(nulls.values().next().value);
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
