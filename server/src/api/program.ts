import type { Source, Span } from "../base/source.ts";
import type { Probe } from "./debugging.ts";
import type { Diagnostic } from "./diagnostic.ts";
import type { Repairer, SyntaxTree } from "./syntax.ts";
import type { TestId, TestReporter } from "./testing.ts";

/** A place in a running program, in source terms. Lines and columns count from 1. */
export interface Frame {
  readonly function: string;
  readonly path: string;
  readonly line: number;
  /** Absent where the machine that runs the program knows only lines. */
  readonly column?: number;
}

/** Generated code from this line and column (both from 1) up to the next mapping came from `frame`. */
export interface Mapping {
  readonly line: number;
  readonly column: number;
  /** Absent for code that stack traces leave out. */
  readonly frame?: Frame;
}

/** Plain data, because it is sent to the process that runs it. */
export interface Program {
  readonly languageId: string;
  readonly code: string;
  /** The id by which editors know the language of `code`, if that is not JavaScript. */
  readonly codeLanguage?: string;
  /** In the order of the code. */
  readonly mappings: readonly Mapping[];
  /**
   * In a build of tests, these make the program run once for each, with the test's names as its arguments. A test passes if
   * its run exits with 0. Without them it runs once, and tells `Terminal.tests` of each.
   */
  readonly tests?: readonly { readonly id: TestId; readonly at: Frame }[];
  /** Where its tests run, if that is not their file's folder. */
  readonly workingFolder?: string;
  /** Whether its runner only starts another program and waits for it, and so needs no thread of its own. */
  readonly isExternal?: boolean;
  /** What the user must be told before it runs, as a sentence. */
  readonly notice?: string;
  /** Whatever else the language's runner needs. */
  readonly payload?: unknown;
}

/** Why there is no program. */
export interface CompileError {
  readonly source: Source;
  readonly diagnostic: Diagnostic;
}

export function cannotRun({ source }: { readonly source: Source }, span: Span, message: string): CompileError {
  return { source, diagnostic: { span, severity: "error", code: "cannot-run", message } };
}

export type Compilation = { readonly program: Program } | { readonly compileErrors: readonly CompileError[] };

/** What the user has done with the mouse over the program's picture. The place is in its pixels, from the top left. */
export interface MouseEvent {
  readonly kind: "move" | "press" | "release" | "wheel";
  readonly x: number;
  readonly y: number;
  /** Of a press or a release. */
  readonly button?: "left" | "middle" | "right";
  /** Of the wheel: 1 for a step towards the user, and -1 for one away. */
  readonly steps?: number;
}

/** What a running program sees of its process. */
export interface Terminal {
  readonly args: readonly string[];
  write(bytes: Uint8Array): void;
  /** The file descriptor of the program's standard error. */
  readonly errorDescriptor: number;
  /** Tells the user, on standard error, of something that does not stop the program. */
  warn(message: string, at: Frame | undefined): void;
  /** The next line of standard input with its line break, or undefined at the end of the input. */
  readLine(): Uint8Array | undefined;
  /** Present for a build of tests. */
  readonly tests?: TestReporter;
  /** Those since it was last asked, the oldest first. It does not wait. */
  readonly readMouse?: () => MouseEvent[];
  /** Takes a picture that the program drew. Absent when nobody watches, so that none need be encoded. */
  readonly showFrame?: (png: Uint8Array) => void;
}

/** The values of a failed assertion, in the language's own notation. A large one has a line for each item. */
export interface Comparison {
  readonly expected: string;
  readonly actual: string;
}

export interface Failure {
  readonly error: string;
  /** Innermost first. */
  readonly stack: readonly Frame[];
  readonly comparison?: Comparison;
}

export type Outcome = { readonly exitCode: number } | Failure;

/** Loads the language's parser, for a program that compiles more code while it runs. */
export type ParserLoader = (repairer: Repairer) => Promise<(source: Source) => SyntaxTree>;

/** `probe` comes with a debug build. */
export type Runner = (
  program: Program,
  terminal: Terminal,
  loadParser: ParserLoader,
  probe?: Probe,
) => Outcome | Promise<Outcome>;

/** A place in a source, in the function of that name. */
export function frameOf(source: Source, offset: number, name: string): Frame {
  const { line, character } = source.positionAt(offset);
  return { function: name, path: source.path, line: line + 1, column: character + 1 };
}
