/** What the compiler tells the runtime about a type, and how both name things in JavaScript. */

export type Tags = readonly { readonly name: string; readonly entries: readonly (readonly [string, string])[] }[];

/** `C` stands for a type: its JavaScript class at run time. */
export interface MemberDescriptor<C> {
  readonly name: string;
  readonly kind: "field" | "method" | "getter" | "setter" | "operator" | "constructor";
  readonly modifiers: readonly string[];
  readonly tags?: Tags;
  /** A field's type, or a function's result. */
  readonly type: C;
  /** A rest parameter's name starts with `...`. */
  readonly parameters?: readonly (readonly [name: string, type: C])[];
}

export interface TypeDescriptor<C> {
  readonly name: string;
  readonly package: string;
  readonly assembly: string;
  readonly kind: "class" | "struct" | "interface" | "enum" | "delegate";
  readonly tags?: Tags;
  readonly interfaces: readonly C[];
  readonly members: readonly MemberDescriptor<C>[];
}

/** The prefix keeps a user's names apart from JavaScript's own, such as `constructor`, and from the runtime's. */
export function jsName(name: string): string {
  return `$${name}`;
}

/** The property under which a member's function or value is kept. */
export function memberKey(kind: MemberDescriptor<unknown>["kind"], name: string): string {
  switch (kind) {
    case "getter":
      return `get${jsName(name)}`;
    case "setter":
      return `set${jsName(name)}`;
    case "operator":
      return `operator${name}`;
    case "constructor":
      return "init";
    case "field":
    case "method":
      return jsName(name);
  }
}

/** Follows the method's full name in a stack frame of one of its closures. */
export const CLOSURE_SUFFIX = ".<closure>";
