import type { Source, Span } from "../../base/source.ts";
import type { DebugHooks, Place } from "./hooks.ts";
import type { SourceMarks } from "./source-marks.ts";

/** What emitting one JavaScript function takes in any language. `Context` is what its debugger needs of a site. */
export abstract class JsEmitter<Helper extends string, Context> {
  /** Their names, to be declared at the top of the function. */
  readonly temporaries: string[] = [];

  abstract readonly source: Source;
  /** The function's name in stack traces. */
  abstract readonly label: string;
  /** Present for the user's code in a debug build. */
  abstract readonly hooks: DebugHooks<Context> | undefined;
  protected abstract readonly marks: SourceMarks;

  /** Brings in one of the runtime's functions, and gives its name. */
  protected abstract helper(name: Helper): string;
  /** A site that sees the variables at `offset`. */
  protected abstract placeOf(span: Span, offset: number): Place<Context>;

  /** Goes before any code that can fail or call. */
  mark({ start }: Span): string {
    return this.marks.markAt(this.source, start, this.label);
  }

  /** A call of one of the runtime's functions. */
  call(at: Span, helper: Helper, ...args: string[]): string {
    return `${this.mark(at)}${this.pure(helper, ...args)}`;
  }

  /** The same for one that cannot fail. */
  pure(helper: Helper, ...args: string[]): string {
    return `${this.helper(helper)}(${args.join(", ")})`;
  }

  temporary(): string {
    const name = `t${this.temporaries.length}`;
    this.temporaries.push(name);
    return name;
  }

  /** In a debug build, an expression that lets the debugger stop at the span. Otherwise nothing. */
  hook(span: Span, offset = span.start): string[] {
    return this.hooks ? [this.hooks.statement(this.placeOf(span, offset))] : [];
  }

  /** In a debug build, gives the lines of a function's body a frame. `offset` is in the function's scope. */
  framed(head: Span, offset: number, lines: readonly string[]): readonly string[] {
    return this.hooks?.functionBody(this.placeOf(head, offset), lines) ?? lines;
  }
}
