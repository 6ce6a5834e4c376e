/**
 * What a language gives the debugger and the prompt. A `DebugBuild` stays with the compiler; a `Debuggee` lives in
 * the running program. Only plain data passes between the two.
 */
import type { CompileError, Frame, Program } from "./program.ts";

/** The path of a REPL input's text, which is in no file. */
export const REPL_INPUT_PATH = "pentaglot:entry";

/** A place where a debug build can stop. It is known by its index in `DebugBuild.sites`. */
export interface Site extends Frame {
  /** The last line of the statement, or of its head if it has a body. */
  readonly endLine: number;
  /** The start of a function, as against a statement. Only a function breakpoint stops there. */
  readonly isFunctionStart: boolean;
}

export interface DebugBuild {
  readonly program: Program;
  /** In the user's code only: the built-in libraries have none. */
  readonly sites: readonly Site[];
  /** Plain data that tells `DebugFrame.scopes` which variables a site can see. */
  scopesAt(site: number): unknown;
  /**
   * Compiles an expression, or statements, as if they stood at the site. An assignment must be among them, since
   * that is how a variable is set.
   */
  compileReplInput(site: number, text: string): CompiledReplInput;
}

export type DebugCompilation = DebugBuild | { readonly compileErrors: readonly CompileError[] };

export type CompiledReplInput =
  | {
      readonly code: string;
      /** A prompt calls it once the code has run well, and later inputs then see what this one declared. */
      readonly accept?: () => void;
    }
  | { readonly error: string };

/** A program that does nothing but reach one site, where the inputs of `pentaglot repl` are evaluated. */
export interface Prompt extends DebugBuild {
  /** False while the lines so far are the start of something longer. They are joined by line breaks. */
  isComplete(text: string): boolean;
  /** Whether `line` is no part of the incomplete `text`, for a language whose blocks end only where the next begins. */
  endsBefore?(text: string, line: string): boolean;
}

/** The debugger, as a running program sees it. */
export interface Probe {
  /** A byte for each site, and one more that belongs to no site. Another thread writes them. */
  readonly flags: Uint8Array;
  /** Grows whenever the debugger has set the flags, for a machine that must keep a copy of them. */
  readonly revision: number;
  /** Comes before the first statement, in each run of the program. */
  attach(debuggee: Debuggee): void;
  /** For a site whose flag is set. It returns when the program is to go on, and throws to end an evaluation. */
  reached(site: number): void;
  /** For an error that nothing will catch, while `Debuggee.frames` still gives the calls that led to it. */
  failed(message: string): void;
}

export interface Debuggee {
  /** The innermost `count` calls, with none of a library or a helper among them. */
  frames(count: number): DebugFrame[];
  /** The result tells where the program is later on: in a call made from this one, in this one, or out of it. */
  mark(): () => "inside" | "same" | "outside";
}

export interface DebugFrame {
  readonly site: number;
  /** Where the running program knows the function's name better than the site does. */
  readonly name?: string;
  /** Locals first. `layout` is from `DebugBuild.scopesAt`. */
  scopes(layout: unknown): DebugScope[];
  /** Runs a `CompiledReplInput`. If it fails and there is a `layout`, what it did to the variables there is undone. */
  evaluate(code: string, layout?: unknown): Evaluation;
}

/** Statements give no value. */
export type Evaluation = { readonly value: DebugValue | undefined } | { readonly error: string };

export interface DebugScope extends Contents {
  readonly name: string;
}

export interface Contents {
  readonly count: number;
  /** Whether an editor should split a long list of them into pages. */
  readonly isPaged: boolean;
  /** From `start` up to `end`, neither of which is past `count`. */
  slice(start: number, end: number): DebugVariable[];
}

export interface DebugVariable {
  readonly name: string;
  readonly value: DebugValue;
  /** The source text that reads it, given the text that reads its container. Without one it cannot be set. */
  readonly expression?: (container: string) => string;
}

export interface DebugValue {
  readonly type: string;
  /** As a condition. */
  readonly isTrue: boolean;
  readonly contents: Contents | undefined;
  /** On one line, with a string in quotes. It may stop soon after `room` characters, and runs none of the user's code. */
  preview(room: number): string;
  /** What the language's own print gives. */
  printed(): string;
}

/** `Contents` that are all known already. */
export function listed(variables: readonly DebugVariable[]): Contents {
  return { count: variables.length, isPaged: false, slice: (start, end) => variables.slice(start, end) };
}

/** The result of `DebugBuild.scopesAt` for a compiler to JavaScript. */
export interface ScopeLayout {
  readonly name: string;
  readonly variables: readonly {
    readonly name: string;
    /** JavaScript that reads it with no effect. */
    readonly code: string;
    /** Source text that reads it, where that is not its name. */
    readonly expression?: string;
  }[];
}
