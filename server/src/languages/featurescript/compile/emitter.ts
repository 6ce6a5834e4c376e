import type { Source, Span } from "../../../base/source.ts";
import { JsEmitter } from "../../../kit/js/emitter.ts";
import type { DebugHooks, Place } from "../../../kit/js/hooks.ts";
import type { SourceMarks } from "../../../kit/js/source-marks.ts";
import { literal } from "../../../kit/js/text.ts";
import { fullName, type FunctionParts, type Identifier } from "../ast.ts";
import { type Local, type Locals, localsOf } from "../bind/locals.ts";
import type { Global } from "../bind/module.ts";
import type { Scope } from "../bind/scope.ts";
import type { HelperName } from "../runtime/helpers.ts";
import type { Linker, SiteContext } from "./linker.ts";

/** What a stack calls the top-level statements. */
export const SCRIPT = "the script";

/** Emits the code of one JavaScript function. */
export class Emitter extends JsEmitter<HelperName, SiteContext> {
  readonly scope: Scope;
  readonly locals: Locals;
  readonly source: Source;
  readonly hooks: DebugHooks<SiteContext> | undefined;
  protected readonly marks: SourceMarks;
  /** How many `try` statements are around the code being emitted. */
  tryDepth = 0;
  /** What an expression statement means. */
  mode: "code" | "predicate" | "precondition" = "code";

  constructor(
    readonly linker: Linker,
    readonly owner: Global,
    readonly label: string,
    /** Absent for a constant's value. */
    readonly node?: FunctionParts,
  ) {
    super();
    this.marks = linker.marks;
    const { project, debugging } = linker;
    this.scope = project.scope(owner.module.path);
    this.source = linker.replInputs.get(owner) ?? project.current(owner.module.path).source;
    this.locals = localsOf(project.nodeOf(owner));
    this.hooks = debugging?.isUsers(owner.module.path) ? debugging.hooks : undefined;
  }

  protected helper(name: HelperName): string {
    return this.linker.helper(name);
  }

  protected placeOf(span: Span, offset: number): Place<SiteContext> {
    const { source, owner, node, label } = this;
    // A function breakpoint goes by how a name ends, and is meant for neither of these.
    const outer = owner.name || SCRIPT;
    const name = !node ? `${label} (constant)` : label === outer ? label : `${outer} (lambda)`;
    return { source, span, function: name, level: 0, context: { owner, function: node, offset } };
  }

  /** Whether the code is that of the standard library's declaration of this name. */
  isLibrarys(name: string): boolean {
    return this.owner.name === name && this.linker.project.library.has(this.owner.module.path);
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
    return this.call(node, "lacking", literal(`'${fullName(node)}' ${reason}.`));
  }

  /** The value, if it passes the constraint. */
  demand(at: Span, value: string, type: Identifier | undefined, subject: string): string {
    if (!type) return value;
    const found = this.scope.findType(type);
    return found ? this.call(at, "demand", value, this.linker.constraint(found), literal(subject)) : this.unknown(type);
  }

  /** A debug build declares every variable at the top of its function, so that one `eval` sees them all. */
  declare(local: Local): string {
    if (!this.hooks) return `let ${localName(local)}`;
    this.temporaries.push(localName(local));
    return localName(local);
  }

  /** Goes first in the function, once all its code is emitted. */
  declarations(): string {
    return this.temporaries.length > 0 ? `let ${this.temporaries.join(", ")};` : "";
  }
}

export function localName({ node, index }: Local): string {
  return `$${node.name.text}_${index}`;
}
