import type { ScopeLayout } from "../../api/debugging.ts";
import type { Evaluator } from "./call-stack.ts";
import { snapshot } from "./snapshot.ts";

type Variable = ScopeLayout["variables"][number];

const NAMES = /[\w$]+/g;

/**
 * Reads the variables of a paused program in JavaScript. At a prompt each input is a scope inside the last, and V8 goes
 * through all of them for each name that it compiles. So a variable's reader is kept until an input may have hidden it.
 */
export class Variables {
  /** By the variable's code. */
  readonly #readers = new Map<string, { readonly name: string; readonly read: () => unknown }>();

  /** Those that have a value by now. */
  read(evaluator: Evaluator, variables: readonly Variable[]): { variable: Variable; value: unknown }[] {
    this.#compile(
      evaluator,
      variables.map(({ code }) => code).filter((code) => !this.#readers.has(code)),
    );
    return variables.flatMap((variable) => {
      try {
        return [{ variable, value: this.#readers.get(variable.code)?.read() }];
      } catch (error) {
        if (error instanceof ReferenceError) return [];
        throw error;
      }
    });
  }

  /** For an input that has run. */
  forget(input: string): void {
    const mentioned = new Set(input.match(NAMES));
    for (const [code, { name }] of this.#readers) if (mentioned.has(name)) this.#readers.delete(code);
  }

  prepareUndo(evaluator: Evaluator, layout: readonly ScopeLayout[]): () => void {
    const variables = layout.flatMap((scope) => scope.variables);
    const before = this.read(evaluator, variables);
    const restoreContents = snapshot(before.map(({ value }) => value));
    return () => {
      restoreContents();
      const now = new Map(this.read(evaluator, variables).map(({ variable, value }) => [variable, value]));
      for (const { variable, value } of before) {
        if (Object.is(now.get(variable), value)) continue;
        (evaluator(`(dbg$value) => { ${variable.code} = dbg$value; }`) as (value: unknown) => void)(value);
      }
    };
  }

  /** As one function, since each function too costs a pass through the scopes. */
  #compile(evaluator: Evaluator, codes: readonly string[]): void {
    if (codes.length === 0) return;
    const cases = codes.map((code, index) => `case ${index}: return (${code});`);
    const reader = evaluator(`(dbg$index) => { switch (dbg$index) { ${cases.join(" ")} } }`) as (
      index: number,
    ) => unknown;
    for (const [index, code] of codes.entries())
      this.#readers.set(code, { name: code.match(NAMES)?.[0] ?? "", read: () => reader(index) });
  }
}
