import type { Edition } from "../../../api/settings.ts";
import { getOrCreate } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import type { DebugHooks, Place } from "../../../execution/debug/hooks.ts";
import { literal } from "../../../execution/javascript-text.ts";
import type { SourceMarks } from "../../../kit/js/source-marks.ts";
import type { Expression } from "../ast.ts";
import type { ClassSymbol } from "../bind/class-symbol.ts";
import type { FileScope } from "../bind/file-scope.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";
import { type Type, UNKNOWN } from "../bind/types.ts";
import type { Checked } from "../check/context.ts";
import type { HelperName } from "../runtime/helpers.ts";
import type { Yielding } from "./yielding.ts";

/** Where a site is, as a cursor. */
export interface SiteContext {
  readonly checked: Checked;
  readonly offset: number;
}

/** What the files of one program share. */
export class ProgramEmitter {
  constructor(
    readonly edition: Edition,
    readonly marks: SourceMarks,
    readonly yielding: Yielding,
    readonly hooks?: DebugHooks<SiteContext>,
    private readonly classNames = new Map<ClassSymbol, string>(),
  ) {}

  yieldingAs(yielding: Yielding): ProgramEmitter {
    return new ProgramEmitter(this.edition, this.marks, yielding, this.hooks, this.classNames);
  }

  /** A built-in class has the same name in every program, since some are compiled ahead. */
  className(type: ClassSymbol): string {
    if (type.file.assembly.kind === "builtIn") return `${type.name}$`;
    return getOrCreate(this.classNames, type, () => `${type.name}_${this.classNames.size}`);
  }
}

/** Collects what one file's code refers to. */
export class FileEmitter {
  readonly dependencies = new Set<FileScope>();
  readonly helpers = new Set<HelperName>();

  constructor(
    readonly program: ProgramEmitter,
    readonly checked: Checked,
  ) {}

  classOf(type: ClassSymbol): string {
    this.dependencies.add(type.file);
    return this.program.className(type);
  }

  helper(name: HelperName): string {
    this.helpers.add(name);
    return name;
  }
}

/** Emits the code of one JavaScript function. */
export class Emitter {
  readonly temporaries: string[] = [];
  /** How many blocks with variables of their own are open. */
  #level = 0;

  constructor(
    readonly file: FileEmitter,
    readonly member: MemberSymbol | undefined,
    /** Its name in stack traces. */
    readonly label: string,
    readonly isGenerator = false,
    /** What a `return` with no value gives. */
    readonly noResult = "null",
  ) {}

  get checked(): Checked {
    return this.file.checked;
  }

  typeOf(node: Expression): Type {
    return this.checked.types.get(node) ?? UNKNOWN;
  }

  classOf(type: ClassSymbol): string {
    return this.file.classOf(type);
  }

  /** Goes before any code that can fail or call. */
  mark({ start }: Span): string {
    return this.file.program.marks.markAt(this.checked.node.source, start, this.label);
  }

  /** In a debug build, an expression that lets the debugger stop at the span. Otherwise nothing. */
  hook(span: Span): string[] {
    return this.#hooks ? [this.#hooks.statement(this.#place(span, span.start))] : [];
  }

  /** In a debug build, gives the lines of a function's body a frame. `offset` is in the function's scope. */
  framed(head: Span, offset: number, lines: readonly string[]): readonly string[] {
    return this.#hooks?.functionBody(this.#place(head, offset), lines) ?? lines;
  }

  /** For a block that declares a variable. `emit` gets the line that shows it to a debugger. */
  inBlock(emit: (scope: string) => string): string {
    const code = emit(this.#hooks?.blockScope(++this.#level) ?? "");
    if (this.#hooks) this.#level--;
    return code;
  }

  get #hooks(): DebugHooks<SiteContext> | undefined {
    return this.checked.file.assembly.kind === "builtIn" ? undefined : this.file.program.hooks;
  }

  #place(span: Span, offset: number): Place<SiteContext> {
    const { checked } = this;
    return {
      source: checked.node.source,
      span,
      function: this.label,
      level: this.#level,
      context: { checked, offset },
    };
  }

  /** A call of one of the runtime's functions. */
  call(at: Span, helper: HelperName, ...args: string[]): string {
    return `${this.mark(at)}${this.file.helper(helper)}(${args.join(", ")})`;
  }

  temporary(): string {
    const name = `t${this.temporaries.length}`;
    this.temporaries.push(name);
    return name;
  }

  /** For a value that is needed twice: code for its first use, and for the later ones. */
  hold(code: string): [first: string, again: string] {
    if (/^[\w$]+$/.test(code)) return [code, code];
    const name = this.temporary();
    return [`(${name} = ${code})`, name];
  }
}

/** `.name` or `["name"]`. */
export function property(key: string): string {
  return /^[\w$]+$/.test(key) ? `.${key}` : `[${literal(key)}]`;
}

export function sequence(...parts: string[]): string {
  return parts.length === 1 ? parts.join("") : `(${parts.join(", ")})`;
}

/** As in a stack trace: with no dot ahead of it in the unnamed package. */
export function qualifiedName({ fullName }: ClassSymbol): string {
  return fullName.replace(/^\./, "");
}
