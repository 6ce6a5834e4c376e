import type { Edition } from "../../../api/settings.ts";
import { getOrCreate } from "../../../base/collections.ts";
import type { Source, Span } from "../../../base/source.ts";
import { type DebugHooks, frameVariable, type Place } from "../../../kit/js/hooks.ts";
import { SourceMarks } from "../../../kit/js/source-marks.ts";
import { JsEmitter } from "../../../kit/js/emitter.ts";
import { isScript, type Subroutine } from "../ast.ts";
import type { Local, Locals } from "../bind/locals.ts";
import { type Class, fullName, type Routine } from "../bind/module.ts";
import type { Scope } from "../bind/scope.ts";
import type { HelperName } from "../runtime/helpers.ts";

/** Where a site is, for the REPL inputs that are compiled there. */
export interface SiteContext {
  readonly routine: Routine;
  readonly node: Subroutine;
  readonly offset: number;
  readonly frame: Frame;
}

/** A debug build keeps a subroutine's variables in its frame. This has the number of each, by its name in `names`. */
export type Frame = Map<string, number>;

/** What all the code of one program shares. */
export class Linker {
  readonly marks = new SourceMarks();
  readonly helpers = new Set<HelperName>();
  /** The game variables that the code assigns, as written, by their keys. */
  readonly gameVariables = new Map<string, string>();
  /** How many conditions may have to warn. */
  conditions = 0;

  constructor(
    /** It grows at a prompt. */
    public scope: Scope,
    readonly edition: Edition,
    readonly hooks?: DebugHooks<SiteContext>,
  ) {}

  helper(name: HelperName): string {
    this.helpers.add(name);
    return name;
  }

  /** The line that brings in the helpers used since it was last asked for. */
  takeHelpers(): string {
    const names = [...this.helpers].sort();
    this.helpers.clear();
    return names.length > 0 ? `const { ${names.join(", ")} } = runtime;` : "";
  }
}

/** Each of the language's name spaces has its prefix. */
export const names = {
  local: (name: string): string => `$${name}`,
  global: (name: string): string => `g$${name}`,
  function: (name: string): string => `f$${name}`,
  class: (name: string): string => `c$${name}`,
  property: (name: string): string => `p$${name}`,
  method: (name: string): string => `m$${name}`,
  /** A loop's index, and the array and the length that it started with. */
  index: (name: string): string => `i$${name}`,
  array: (name: string): string => `a$${name}`,
  length: (name: string): string => `n$${name}`,
  /** Keeps a local's value from one round of a loop to the next. */
  slot: ({ index }: Local): string => `k${index}`,
};

/** An expression can change neither a local nor these others, so they may be read twice. */
const STABLE = /^(\$\w+|i\$\w+|dbg\$own\[\d+\]|this|null|\d+|\(-\d+\))$/;

/** Emits the code of one subroutine, or of one REPL input that is evaluated in it. */
export class Emitter extends JsEmitter<HelperName, SiteContext> {
  readonly label: string;
  readonly hooks: DebugHooks<SiteContext> | undefined;
  protected readonly marks: SourceMarks;
  /** The temporaries that hold a value now, and the most that ever did. */
  #held = 0;
  #temporaries = 0;
  #isUnseen = false;
  /** For a subroutine of a debug build. */
  readonly #frame: Frame | undefined;

  constructor(
    readonly linker: Linker,
    readonly source: Source,
    readonly routine: Routine,
    readonly node: Subroutine,
    readonly locals: Locals,
    /** For a REPL input, those variables of a frame that it sees. */
    private readonly visible?: Frame,
  ) {
    super();
    this.label = isScript(node) ? "the script" : fullName(routine);
    this.hooks = linker.hooks;
    this.marks = linker.marks;
    this.#frame = linker.hooks?.isSealed === false ? new Map() : undefined;
  }

  get owner(): Class | undefined {
    return this.routine.owner;
  }

  /** The code for a variable of the subroutine's, by its name in `names`. */
  variable(name: string): string {
    const frame = this.#frame;
    const index = frame ? getOrCreate(frame, name, () => frame.size) : this.visible?.get(name);
    return index === undefined ? name : frameVariable(index);
  }

  /** A statement that gives new variables their first values. */
  declare(variables: readonly (readonly [name: string, value: string])[]): string {
    const assignments = variables.map(([name, value]) => `${this.variable(name)} = ${value}`);
    return assignments.length === 0 ? "" : `${this.#frame ? "" : "let "}${assignments.join(", ")};`;
  }

  override mark(at: Span): string {
    return this.#isUnseen ? this.marks.mark() : super.mark(at);
  }

  /** Emits operands in order, each clear of the temporaries that may come to hold those before it. */
  operands<T, R>(items: readonly T[], emit: (item: T) => R, before = 0): R[] {
    const held = this.#held;
    const emitted = items.map((item, index) => {
      this.#held = held + before + index;
      return emit(item);
    });
    this.#held = held;
    return emitted;
  }

  /** Evaluates the operands once and in order, for code that reads them in another order or more than once. */
  holding(operands: readonly string[], use: (...held: string[]) => string): string {
    const steps: string[] = [];
    const held = operands.map((code, index) => {
      if (STABLE.test(code)) return code;
      const name = this.temporary(index);
      steps.push(`${name} = ${code}`);
      return name;
    });
    return `(${[...steps, use(...held)].join(", ")})`;
  }

  /** Operands reuse the temporaries that those before them are done with. */
  override temporary(index = 0): string {
    this.#temporaries = Math.max(this.#temporaries, this.#held + index + 1);
    return `t${this.#held + index}`;
  }

  /** For the body of a JavaScript function. It gives the lines after the one that declares their temporaries. */
  withTemporaries(emit: () => readonly string[]): string[] {
    const outer = [this.#held, this.#temporaries] as const;
    this.#held = this.#temporaries = 0;
    const lines = emit();
    const declared = Array.from({ length: this.#temporaries }, (_, index) => `t${index}`);
    [this.#held, this.#temporaries] = outer;
    return [declared.length > 0 ? `let ${declared.join(", ")};` : "", ...lines];
  }

  /** The same for a function of the compiler's own, which stack traces leave out. */
  unseen(emit: () => readonly string[]): string[] {
    this.#isUnseen = true;
    const lines = this.withTemporaries(emit);
    this.#isUnseen = false;
    return lines;
  }

  /** The subroutine's body: the declarations of its variables, then its lines. In a debug build, within a frame. */
  plainBody(declarations: readonly string[], lines: readonly string[]): readonly string[] {
    const { hooks } = this;
    const { name, body } = this.node;
    if (!hooks || !this.#frame) return [...declarations, ...lines];
    const parameters = this.declare(this.routine.parameters.map(names.local).map((local) => [local, local]));
    return hooks.plainBody(this.placeOf(name, body.start), this.#frame.size, [parameters, ...declarations], lines);
  }

  protected helper(name: HelperName): string {
    return this.linker.helper(name);
  }

  protected placeOf(span: Span, offset: number): Place<SiteContext> {
    const { source, routine, node } = this;
    const context = { routine, node, offset, frame: this.#frame ?? new Map<string, number>() };
    return { source, span, function: this.label, level: 0, context };
  }
}
