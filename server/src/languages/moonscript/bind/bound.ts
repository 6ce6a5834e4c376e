/** What the binder learns of one file, with no look at any other. */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import type { Span } from "../../../base/source.ts";
import type { Word } from "../../../kit/lowering.ts";
import type {
  Assignment,
  Call,
  Class,
  Expression,
  FileNode,
  FunctionLiteral,
  Import,
  Index,
  Item,
  Iteration,
  Loop,
  Member,
  Method,
  Name,
  Node,
  Pair,
  Parameter,
  Table,
  Update,
  With,
} from "../ast.ts";

/** Where an assigned value comes from. */
export type Origin =
  | { readonly kind: "value"; readonly values: readonly Expression[]; readonly position: number }
  | { readonly kind: "part"; readonly of: Origin; readonly key: Expression | number }
  | { readonly kind: "update"; readonly update: Update }
  | { readonly kind: "import"; readonly from: Import; readonly name: string }
  | { readonly kind: "loop"; readonly head: Iteration; readonly position: number }
  | { readonly kind: "parameter"; readonly owner: FunctionLiteral; readonly parameter: Parameter }
  | { readonly kind: "self"; readonly owner: FunctionLiteral | Class };

export interface Write<Target = Expression> {
  readonly target: Target;
  readonly origin: Origin;
}

export interface Variable {
  readonly name: string;
  readonly role: "local" | "pattern" | "import" | "parameter" | "loop" | "global";
  /** The first place that names it. */
  readonly declaration: Name;
  /** The offset from which code can see it. */
  readonly visibleFrom: number;
  readonly writes: Write<Name>[];
  readonly reads: Name[];
}

export interface Scope {
  readonly parent: Scope | undefined;
  readonly span: Span;
  /** An exported name is here as a variable whose role is `global`. */
  readonly variables: Map<string, Variable>;
  /** The outer names that a function with `using` may assign. */
  readonly using?: ReadonlySet<string>;
  /** After `export *` or `export ^`. */
  exports?: string;
}

/** The class around a `super`, and the member that it stands in. */
export interface SuperContext {
  readonly owner: Class;
  readonly pair: Pair | undefined;
}

export type Container = Assignment | Call | Class | Pair | Table;

export interface BoundFile {
  readonly node: FileNode;
  readonly diagnostics: Diagnostic[];
  /** Lacks the names that read a global. */
  readonly variableOf: Map<Name, Variable>;
  readonly variables: Variable[];
  /** Outer ones first. */
  readonly scopes: Scope[];
  /** The locals that a statement, a branch's target, a `with` or a class's name brings into being. */
  readonly declares: Map<Node, Variable[]>;
  /** Locals whose first value reads something else of the same name. */
  readonly shadowing: Set<Variable>;
  /** The variable of each parameter that is not a pattern. `@name` makes one too. */
  readonly parameters: Map<Parameter, Variable>;
  readonly globalReads: Name[];
  /** Where each of them stands. */
  readonly scopeOfGlobal: Map<Name, Scope>;
  /** The globals that the file assigns. */
  readonly exports: Map<string, Variable>;
  /** The assignments to `a.name` and `a["name"]`, by name. */
  readonly fieldWrites: Map<string, Write<Member | Index>[]>;
  /** The assignments to `a[key]` with any other key. */
  readonly indexWrites: Write<Index>[];
  /** Each `a.name` and `a\name`, also those that are assigned. */
  readonly accesses: (Member | Method)[];
  readonly calls: Call[];
  /** What each function, table and call is a value, an item or an argument of; and the owner of the pair that holds one. */
  readonly containers: Map<Item, Container>;
  readonly classes: Class[];
  readonly subjects: Map<Expression, With>;
  readonly supers: Map<Expression, SuperContext>;
  /** The values of each function's `return` statements; the file's own are under its body. */
  readonly returns: Map<Node, (readonly Expression[])[]>;
  /** The ways in which a loop's body is left early. */
  readonly jumps: Map<Node, Set<"break" | "continue">>;
  /** The constructs that read the `...` of their function. */
  readonly usesVararg: Set<Node>;
  /** The table or class that holds a function as a member, and the pair that says so. */
  readonly holders: Map<FunctionLiteral, { readonly owner: Expression; readonly pair?: Pair }>;
  /** The name or key under which each function is first stored. */
  readonly titles: Map<FunctionLiteral, Word>;
  /** The loops whose values are collected. */
  readonly collecting: Loop[];
}
