import type { Span } from "../base/source.ts";

/** What a step does by itself, apart from its children. */
export type Effect =
  /** Nothing that can be seen, whenever and however often it runs: a literal, brackets, the name of a function. */
  | "none"
  /** It gives the value of a local that no closure assigns to. The reference at its start says which. */
  | "local"
  /** It changes nothing, but may fail, make a new object, or read what a call can change: a field, a global, an operator. */
  | "read"
  /** It may run the user's code, change something, or jump: a call, an assignment, a getter, `return`. */
  | "write";

/** A piece of code, as far as the order of evaluation goes. Extracting and inlining a variable need no more. */
export interface Step extends Span {
  /** A declaration may be put in or taken out between the children of a block. A value is an expression. */
  readonly kind: "block" | "statement" | "value";
  /** It comes after those of the children. */
  readonly effect: Effect;
  /** In the order of evaluation. Brackets are a value of their own, around one child. */
  readonly children: readonly Step[];
  /** Whether its parent may evaluate it never, many times or later: a branch, a loop's condition, a closure's body. */
  readonly isConditional?: boolean;
  /**
   * Whether a variable that holds its value would not do the same in its place, or the other way round: what is assigned
   * to, a method ahead of its arguments, a call that gives several values, a literal that takes its type from where it is.
   */
  readonly isFixed?: boolean;
  /** For a statement that only declares one local, which then holds just its value, with no conversion or check. */
  readonly declares?: { readonly name: Span; readonly value: Step };
}
