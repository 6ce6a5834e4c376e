import { getOrCreate } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import { SourceMarks } from "../../../kit/js/source-marks.ts";
import type { Class, Expression, Name, Node, With } from "../ast.ts";
import type { BoundFile, Variable } from "../bind/bound.ts";
import { LUA_RESERVED } from "../words.ts";
import type { Hooks } from "./hooks.ts";

/** Lua statements, each of which may have several lines. */
export type Code = readonly string[];

/** Where the value of a block's last statement goes. */
export interface Sink {
  put(values: string): Code;
  /** Whether a loop in last place is collected into a table, which it is not for an implicit return. */
  readonly collects: boolean;
}

export const RETURN: Sink = { put: (values) => [`return ${values}`], collects: false };

export function assignTo(targets: string): Sink {
  return { put: (values) => [`${targets} = ${values}`], collects: true };
}

/** Which Lua the code is for: the built-in one, the user's own under `run`, or any that loads it from a file. */
export type Target = "built-in" | "external" | "file";

export class Emitter {
  readonly marks = new SourceMarks();
  /** The Lua local that stands for the value of a `with`, for a class, or for an expression that must run once. */
  readonly standIns = new Map<With | Class | Expression, string>();
  /** The function that stands for each operator that older Luas lack. */
  readonly helpers = new Map<string, string>();
  /** For each loop around here, innermost last, the flag that its `break` sets if it needs one. */
  readonly breakFlags: (string | undefined)[] = [];
  functionName = "main chunk";
  /** For a spec. A tail call would drop the line of a test's last assertion from the stack. */
  keepsCallers = false;
  readonly #names = new Map<Variable, string>();
  readonly #counts = new Map<string, number>();
  readonly #made = new Set<string>();
  /** The locals that go by another name until they have their first values. */
  readonly #pending = new Set<Variable>();
  readonly #taken: ReadonlySet<string>;

  /** A debug build has `hooks`. */
  constructor(
    readonly file: BoundFile,
    readonly target: Target,
    readonly hooks?: Hooks,
  ) {
    this.#taken = new Set(file.node.source.text.match(/\b_\w+/g));
  }

  mark({ start }: Span): string {
    return this.marks.markAt(this.file.node.source, start, this.functionName);
  }

  /** A name that neither the file nor other generated code uses. */
  fresh(hint: string): string {
    for (;;) {
      const count = (this.#counts.get(hint) ?? 0) + 1;
      this.#counts.set(hint, count);
      const name = count === 1 ? `_${hint}` : `_${hint}_${count}`;
      if (this.#taken.has(name)) continue;
      this.#made.add(name);
      return name;
    }
  }

  /** For a use that can fail. Lua's message would name a `fresh` local, but names nothing for the result of `or`. */
  unnamed(lua: string): string {
    return this.target !== "file" && this.#made.has(lua) ? `(${lua} or ${lua})` : lua;
  }

  nameOf(variable: Variable): string {
    return getOrCreate(this.#names, variable, () =>
      LUA_RESERVED.has(variable.name) ? this.fresh(variable.name) : variable.name,
    );
  }

  rename(variable: Variable, lua: string): void {
    this.#names.set(variable, lua);
  }

  name(node: Name): string {
    const variable = this.file.variableOf.get(node);
    return variable ? this.nameOf(variable) : node.text;
  }

  declared(at: Node): readonly Variable[] {
    return this.file.declares.get(at) ?? [];
  }

  /** Declares the locals of a node ahead of their values. One whose value reads the same name is renamed. */
  declare(at: Node): Code {
    const variables = this.declared(at);
    for (const variable of variables) {
      if (!this.file.shadowing.has(variable)) continue;
      this.rename(variable, this.fresh(`new_${variable.name}`));
      this.#pending.add(variable);
    }
    return variables.length > 0 ? [`local ${variables.map((variable) => this.nameOf(variable)).join(", ")}`] : [];
  }

  /** Once they have their values, gives the locals that `declare` renamed their own names, which errors then use. */
  restoreNames(at: Node): Code {
    return this.declared(at).flatMap((variable) => {
      if (!this.#pending.delete(variable)) return [];
      const lua = this.nameOf(variable);
      this.rename(variable, variable.name);
      return [`local ${variable.name} = ${lua}`];
    });
  }
}

const MARKS = /^(?:\0\d+\0)*/.source;
const JUMP = new RegExp(String.raw`${MARKS}(?:return|break)\b`);
const PARENTHESIS = new RegExp(String.raw`${MARKS}\(`);

/** Lua lets only the last statement of a block jump, and would join a leading parenthesis to the line before. */
export function join(code: Code): string {
  const needsBlock = (statement: string, index: number): boolean =>
    (index > 0 && PARENTHESIS.test(statement)) || (index < code.length - 1 && JUMP.test(statement));
  return code.map((statement, index) => (needsBlock(statement, index) ? `do ${statement} end` : statement)).join("\n");
}

export function indented(text: string): string {
  return text === "" ? "" : `\n${text}`.replaceAll("\n", "\n  ");
}

/** `opener`, the statements one level deeper, and `closer`. */
export function wrap(opener: string, code: Code, closer = "end"): string {
  return `${opener}${indented(join(code))}${code.length > 0 ? "\n" : " "}${closer}`;
}

/** A block for temporary locals, if there are any. */
export function scoped(locals: Code, code: Code): Code {
  return locals.length > 0 ? [wrap("do", [...locals, ...code])] : code;
}
