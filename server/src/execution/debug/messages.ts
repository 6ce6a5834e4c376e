/** What passes between a debugger and the thread of the program that it debugs. */

/** Literal text, or the code of an expression whose value is printed there. */
export type LogPart = string | { readonly code: string };

/** One breakpoint at one site, with its expressions compiled for that site. */
export interface SiteBreakpoint {
  readonly id: number;
  readonly site: number;
  readonly condition?: string;
  readonly hits?: HitCondition;
  /** With it, the program does not stop. */
  readonly log?: readonly LogPart[];
}

export interface HitCondition {
  readonly operator: "==" | ">" | ">=" | "<" | "<=" | "%";
  readonly count: number;
}

/** `entry` runs to the program's first statement. */
export type StepKind = "continue" | "entry" | "in" | "over" | "out";

export type StopReason = "entry" | "step" | "pause" | "breakpoint" | "function breakpoint" | "exception";

export interface Stop {
  readonly reason: StopReason;
  /** The error's message. */
  readonly text?: string;
  readonly breakpoints?: readonly number[];
}

/** A value or a scope. `reference` is 0 if it has no contents, and holds until the program goes on. */
export interface Shown {
  readonly name: string;
  readonly text: string;
  readonly type?: string;
  readonly expression?: string;
  readonly reference: number;
  /** How many items it has, if they come in pages. */
  readonly items?: number;
}

/** What can be asked of a paused program, and the answers. */
export interface Queries {
  stack(query: { count: number }): { site: number; name?: string }[];
  scopes(query: { frame: number; layout: unknown }): Shown[];
  contents(query: { reference: number; start: number; count: number }): Shown[];
  /** Null for statements. */
  evaluate(query: { frame: number; code: string; layout?: unknown; expression: string; room: number }): Shown | null;
}

export type Command =
  | { readonly kind: "configure"; readonly breakpoints: readonly SiteBreakpoint[]; readonly stopsOnError: boolean }
  | { readonly kind: "resume"; readonly step: StepKind }
  | { readonly kind: "pause" }
  /** Ends the evaluation of that query, if it is still under way. */
  | { readonly kind: "interrupt"; readonly id: number }
  /** A program waits for it after each log message, so that a flood of them cannot fill the memory. */
  | { readonly kind: "logged" }
  | { readonly kind: "query"; readonly id: number; readonly name: keyof Queries; readonly query: unknown };

export type DebugEvent =
  | { readonly kind: "stopped"; readonly stop: Stop }
  | { readonly kind: "log"; readonly text: string; readonly site: number }
  | { readonly kind: "answer"; readonly id: number; readonly result?: unknown; readonly error?: string };

/** The little that the program's thread must know of each site. */
export interface SiteTable {
  /** The same number for sites on one line of one file. */
  readonly lines: readonly number[];
  readonly entries: readonly number[];
}
