import type { Edition } from "../../../api/settings.ts";
import { getOrCreate } from "../../../base/collections.ts";
import type { Source, Span } from "../../../base/source.ts";
import { JsEmitter } from "../../../kit/js/emitter.ts";
import type { DebugHooks, Place } from "../../../kit/js/hooks.ts";
import type { SourceMarks } from "../../../kit/js/source-marks.ts";
import { literal } from "../../../kit/js/text.ts";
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
export class Emitter extends JsEmitter<HelperName, SiteContext> {
  readonly source: Source;
  readonly hooks: DebugHooks<SiteContext> | undefined;
  protected readonly marks: SourceMarks;
  /** How many blocks with variables of their own are open. */
  #level = 0;

  constructor(
    readonly file: FileEmitter,
    readonly member: MemberSymbol | undefined,
    readonly label: string,
    readonly isGenerator = false,
    /** What a `return` with no value gives. */
    readonly noResult = "null",
  ) {
    super();
    const { checked, program } = file;
    this.source = checked.node.source;
    this.hooks = checked.file.assembly.kind === "builtIn" ? undefined : program.hooks;
    this.marks = program.marks;
  }

  get checked(): Checked {
    return this.file.checked;
  }

  typeOf(node: Expression): Type {
    return this.checked.types.get(node) ?? UNKNOWN;
  }

  classOf(type: ClassSymbol): string {
    return this.file.classOf(type);
  }

  /** For a block that declares a variable. `emit` gets the line that shows it to a debugger. */
  inBlock(emit: (scope: string) => string): string {
    const code = emit(this.hooks?.blockScope(++this.#level) ?? "");
    if (this.hooks) this.#level--;
    return code;
  }

  protected helper(name: HelperName): string {
    return this.file.helper(name);
  }

  protected placeOf(span: Span, offset: number): Place<SiteContext> {
    const { checked } = this;
    return {
      source: checked.node.source,
      span,
      function: this.label,
      level: this.#level,
      context: { checked, offset },
    };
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
