import type { Emitter } from "./emitter.ts";

/**
 * JavaScript for an expression, safe to use as an operand. Its form says what the code gives: a Float's number with
 * no box, a boolean that stands for 1 or 0, an Integer, or any value. Forms come from the expression alone, never
 * from inferred types: V8 learns those by itself, and a debugger may put anything in a variable.
 */
export interface Code {
  readonly form: "float" | "boolean" | "integer" | "value";
  readonly text: string;
}

export const integer = (text: string): Code => ({ form: "integer", text });
export const boolean = (text: string): Code => ({ form: "boolean", text });
export const value = (text: string): Code => ({ form: "value", text });

export function boxed(e: Emitter, { form, text }: Code): string {
  if (form === "float") return `new ${e.linker.helper("Float")}(${text})`;
  return form === "boolean" ? `(${text} ? 1 : 0)` : text;
}

/** As an operand of arithmetic. */
export function numeric(code: Code): Code {
  return code.form === "boolean" ? integer(`(${code.text} ? 1 : 0)`) : code;
}
