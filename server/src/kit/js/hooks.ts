/**
 * What a compiler to JavaScript adds for a debug build. Each call keeps a frame with its current site, and either its
 * variables or an `eval` that reaches them, for the debugger's REPL input. The code sees a `CallStack` as `dbg`.
 */
import type { Site } from "../../api/debugging.ts";
import type { Source, Span } from "../../base/source.ts";
import { literal } from "./text.ts";

const EVAL = "(dbg$code) => eval(dbg$code)";

/** `Context` is whatever the language needs to compile REPL input at this place later. */
export interface Place<Context> {
  readonly source: Source;
  /** The statement, or its head if it has a body. */
  readonly span: Span;
  /** As in stack traces. */
  readonly function: string;
  /** How many `blockScope`s of the same function are around it. */
  readonly level: number;
  readonly context: Context;
}

/** One of the variables of a `plainBody`, in its code and in the REPL input that is evaluated there. */
export function frameVariable(index: number): string {
  return `dbg$own[${index}]`;
}

export class DebugHooks<Context> {
  readonly sites: Site[] = [];
  readonly #places: Place<Context>[] = [];
  /** Once the program is compiled, further code is that of REPL input, which can be interrupted but has no sites. */
  #isSealed = false;

  get isSealed(): boolean {
    return this.#isSealed;
  }

  /** Ends the program's own code. The result is a line to go ahead of it, in the scope of its globals. */
  seal(): string {
    this.#isSealed = true;
    const levels = literal(this.#places.map(({ level }) => level));
    return `dbg.levels = ${levels}; dbg.outermost = function (dbg$own, dbg$code) { return eval(dbg$code); };`;
  }

  placeOf(site: number): Place<Context> {
    const place = this.#places[site];
    if (!place) throw new Error(`There is no site ${site}.`);
    return place;
  }

  /** An expression for the start of a statement. Every pass of a loop that may be endless needs one too. */
  statement(place: Place<Context>): string {
    return this.#isSealed ? this.#check(this.sites.length) : this.#hook(this.#add(place, false));
  }

  /** The lines of a function's body, or of a file's top level, in a frame. `place` is the function's name. */
  functionBody(place: Place<Context>, lines: readonly string[]): readonly string[] {
    return this.#framed(place, [`dbg$frame.scope = ${EVAL};`], lines);
  }

  /**
   * The same for a language with no closures, whose calls are several times quicker this way. All its variables are
   * `frameVariable`s, `count` of them, which `setUp` gives their first values.
   */
  plainBody(
    place: Place<Context>,
    count: number,
    setUp: readonly string[],
    lines: readonly string[],
  ): readonly string[] {
    return this.#framed(place, [`const dbg$own = dbg$frame.hold(this, ${count});`, ...setUp], lines);
  }

  /** The first line of a JavaScript block that declares variables of the user's. `level` counts this one. */
  blockScope(level: number): string {
    return this.#isSealed ? "" : `(dbg$frame.blocks ??= [])[${level}] = ${EVAL};`;
  }

  /**
   * The code of a `CompiledReplInput`: `lines`, then the expression that gives its value, if it has one. With `keeps`,
   * later inputs see the `let`s and classes of the lines.
   */
  replInput(lines: readonly string[], value: string | undefined, keeps: boolean): string {
    const keep = keeps ? `dbg.keep(${EVAL});` : "";
    return [...lines, `const dbg$result = [${value ?? ""}];`, keep, "dbg$result;"].join("\n");
  }

  #framed(place: Place<Context>, setUp: readonly string[], lines: readonly string[]): readonly string[] {
    if (this.#isSealed) return lines;
    const site = this.#add(place, true);
    return [
      `const dbg$frame = dbg.enter(${site});`,
      "try {",
      ...setUp,
      `${this.#check(site)};`,
      ...lines,
      "} catch (dbg$error) {",
      // No call here, since the error may be that the stack is full.
      "if (dbg.error !== dbg$error) dbg.error = dbg$error, dbg.failing = dbg$frame;",
      "dbg$frame.parent.child = undefined;",
      "throw dbg$error;",
      "} finally {",
      "dbg.top = dbg$frame.parent;",
      "}",
    ];
  }

  #add(place: Place<Context>, isFunctionStart: boolean): number {
    const { source, span } = place;
    const { line, character } = source.positionAt(span.start);
    const endLine = source.positionAt(span.end).line + 1;
    this.#places.push(place);
    this.sites.push({
      function: place.function,
      path: source.path,
      line: line + 1,
      column: character + 1,
      endLine,
      isFunctionStart,
    });
    return this.sites.length - 1;
  }

  #hook(site: number): string {
    return `(dbg$frame.site = ${site}, ${this.#check(site)})`;
  }

  #check(site: number): string {
    return `dbg$flags[${site}] !== 0 && dbg.reached(${site})`;
  }
}
