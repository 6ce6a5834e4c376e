import { literal } from "../../../execution/javascript-text.ts";
import type { Source, Span } from "../../../model/source.ts";
import { fullName, type FunctionParts, type Identifier } from "../ast.ts";
import { type Local, type Locals, localsOf } from "../bind/locals.ts";
import type { Global } from "../bind/module.ts";
import type { Scope } from "../bind/scope.ts";
import type { HelperName } from "../runtime/helpers.ts";
import type { Linker } from "./linker.ts";

/** Emits the code of one JavaScript function. */
export class Emitter {
  readonly temporaries: string[] = [];
  readonly scope: Scope;
  readonly locals: Locals;
  readonly source: Source;
  /** How many `try` statements are around the code being emitted. */
  tryDepth = 0;
  /** What an expression statement means. */
  mode: "code" | "predicate" | "precondition" = "code";

  constructor(
    readonly linker: Linker,
    readonly owner: Global,
    /** Its name in stack traces. */
    readonly label: string,
    /** Absent for a constant's value. */
    readonly node?: FunctionParts,
  ) {
    const { project } = linker;
    this.scope = project.scope(owner.module.path);
    this.source = project.current(owner.module.path).source;
    this.locals = localsOf(project.nodeOf(owner));
  }

  /** Goes before any code that can fail or call. */
  mark({ start }: Span): string {
    return this.linker.marks.markAt(this.source, start, this.label);
  }

  /** A call of one of the runtime's functions. */
  call(at: Span, helper: HelperName, ...args: string[]): string {
    return `${this.mark(at)}${this.pure(helper, ...args)}`;
  }

  /** The same for one that cannot fail. */
  pure(helper: HelperName, ...args: string[]): string {
    return `${this.linker.helper(helper)}(${args.join(", ")})`;
  }

  fail(at: Span, message: string): string {
    return this.call(at, "fail", literal(message));
  }

  /** A name that the checker let pass, because it may come from something that is not here. */
  unknown(node: Identifier): string {
    const names = this.scope.namesFor(node);
    const reason =
      names?.usesPrelude && this.linker.project.namesBeyondPrelude.has(node.name.text)
        ? "needs Onshape's standard library, which 'pentaglot library featurescript' downloads; geometry needs Onshape itself"
        : names?.isOpen
          ? "is not declared here, and may need an import that only Onshape can read"
          : "is not declared";
    return this.fail(node, `'${fullName(node)}' ${reason}.`);
  }

  /** The value, if it passes the constraint. */
  demand(at: Span, value: string, type: Identifier | undefined, subject: string): string {
    if (!type) return value;
    const found = this.scope.findType(type);
    return found ? this.call(at, "demand", value, this.linker.constraint(found), literal(subject)) : this.unknown(type);
  }

  temporary(): string {
    const name = `t${this.temporaries.length}`;
    this.temporaries.push(name);
    return name;
  }

  /** Goes first in the function, once all its code is emitted. */
  declarations(): string {
    return this.temporaries.length > 0 ? `let ${this.temporaries.join(", ")};` : "";
  }
}

export function localName({ node, index }: Local): string {
  return `$${node.name.text}_${index}`;
}
