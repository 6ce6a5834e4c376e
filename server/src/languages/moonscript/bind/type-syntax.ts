/** The types of LuaCATS, the annotations of lua-language-server. */
import type { Word } from "../../../kit/lowering.ts";

export type TypeNode =
  | TypeName
  | Signature
  | Shape
  | { readonly kind: "union"; readonly options: readonly TypeNode[] }
  | { readonly kind: "array"; readonly item: TypeNode };

/** A literal has the name of its type. */
export interface TypeName extends Word {
  readonly kind: "name";
  readonly args: readonly TypeNode[];
}

/** A parameter or a field. One that is written `[string]` has a `key` and no text. */
export interface Field extends Word {
  readonly type: TypeNode | undefined;
  readonly isOptional: boolean;
  readonly key?: TypeNode;
  readonly isStatic?: boolean;
  readonly description?: string;
}

export interface Signature {
  readonly kind: "signature";
  /** `...` is one of them. */
  readonly parameters: readonly Field[];
  readonly results: readonly TypeNode[];
  readonly generics: readonly string[];
}

/** A `@class`, or a `{name: type}`, which has no text. */
export interface Shape extends Word {
  readonly kind: "shape";
  readonly parents: readonly TypeNode[];
  readonly fields: readonly Field[];
}

const NAME = /[A-Za-z_\P{ASCII}](?:[\w*\P{ASCII}-]|\.(?!\.))*/uy;
const MAX_NESTING = 20;

/** Reads one line. Whatever it cannot read is `any`. */
export class TypeReader {
  /** The names of types that it has read. */
  readonly names: TypeName[] = [];
  #at = 0;
  #nesting = 0;

  /** `offset` is where the text starts in its file. */
  constructor(
    private readonly text: string,
    private readonly offset = 0,
  ) {}

  get rest(): string {
    return this.text.slice(this.#at).trim();
  }

  take(token: string): boolean {
    const from = this.#afterSpace();
    if (!this.text.startsWith(token, from)) return false;
    this.#at = from + token.length;
    return true;
  }

  /** `pattern` must be sticky. */
  match(pattern: RegExp): Word | undefined {
    const from = (pattern.lastIndex = this.#afterSpace());
    const text = pattern.exec(this.text)?.[0];
    if (text === undefined) return undefined;
    this.#at = from + text.length;
    return { start: this.offset + from, end: this.offset + this.#at, text };
  }

  name(): Word | undefined {
    return this.match(NAME);
  }

  /** One or more, with commas between them. */
  list<T>(read: () => T | undefined): T[] {
    const items: T[] = [];
    do {
      const item = read();
      if (item !== undefined) items.push(item);
    } while (this.take(","));
    return items;
  }

  type(): TypeNode {
    if (this.#nesting === MAX_NESTING) return this.#named("any");
    this.#nesting++;
    this.take("|");
    const options = [this.#suffixed()];
    while (this.take("|")) options.push(this.#suffixed());
    this.#nesting--;
    return options.length === 1 ? (options[0] as TypeNode) : { kind: "union", options };
  }

  /** `name? type` in a tag; with `separator`, `name?: type`, whose type may be left out. */
  field(separator?: string): Field | undefined {
    const key = this.take("[") ? this.#closed(this.type(), "]") : undefined;
    const name = key ? this.#named("") : (this.match(/\.\.\./y) ?? this.name());
    if (!name) return undefined;
    const isMarked = this.take("?");
    const type = (separator === undefined ? this.rest !== "" : this.take(separator)) ? this.type() : undefined;
    const { start, end, text } = name;
    return { start, end, text, key, type, isOptional: isMarked || (type !== undefined && admitsNil(type)) };
  }

  #afterSpace(): number {
    let at = this.#at;
    while (this.text[at] === " " || this.text[at] === "\t") at++;
    return at;
  }

  /** Only if it follows with no space, since a description may start with anything. */
  #takeAttached(token: string): boolean {
    return this.text.startsWith(token, this.#at) && this.take(token);
  }

  #named(text: string): TypeName {
    return { kind: "name", start: this.offset + this.#at, end: this.offset + this.#at, text, args: [] };
  }

  #closed<T>(value: T, closer: string): T {
    this.take(closer);
    return value;
  }

  #types(closer: string): TypeNode[] {
    const types = this.list(() => this.type());
    return this.#closed(types, closer);
  }

  #fields(closer: string): Field[] {
    const fields = this.list(() => this.field(":"));
    return this.#closed(fields, closer);
  }

  #suffixed(): TypeNode {
    let type = this.#primary();
    for (let count = 0; count < MAX_NESTING; count++) {
      if (this.#takeAttached("[]")) type = { kind: "array", item: type };
      else if (this.#takeAttached("?")) type = { kind: "union", options: [type, this.#named("nil")] };
      else break;
    }
    return type;
  }

  #primary(): TypeNode {
    if (this.take("(")) return this.#closed(this.type(), ")");
    if (this.take("[")) return { kind: "array", item: { kind: "union", options: this.#types("]") } };
    if (this.take("{")) return { ...this.#named(""), kind: "shape", parents: [], fields: this.#fields("}") };
    if (this.match(/"[^"]*"|'[^']*'/y)) return this.#named("string");
    if (this.match(/-?\d[\w.]*/y)) return this.#named("number");
    if (this.match(/(async +)?fun *\(/y)) return this.#signature();
    const name = this.match(/`[^`]*`|\.\.\./y) ? undefined : this.name();
    if (!name) return this.#named("any");
    const type: TypeName = { kind: "name", ...name, args: this.#takeAttached("<") ? this.#types(">") : [] };
    this.names.push(type);
    return type;
  }

  #signature(): Signature {
    const parameters = this.#fields(")");
    const results: TypeNode[] = [];
    // After a comma, `name:` starts the next parameter of a signature around this one.
    for (let more = this.take(":"); more; more = this.match(/,(?! *(\w+\??|\.\.\.) *:)/y) !== undefined) {
      this.match(/\w+\?? *:/y);
      results.push(this.type());
    }
    return { kind: "signature", parameters, results, generics: [] };
  }
}

function admitsNil(type: TypeNode): boolean {
  return type.kind === "union" ? type.options.some(admitsNil) : type.kind === "name" && /^(nil|any)$/.test(type.text);
}
