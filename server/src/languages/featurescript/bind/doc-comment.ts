/** FsDoc, the library's kind of doc comment, in which `{{ @field ... }}` describes a map's keys. */
import { uncommented } from "../../../kit/c-like/doc-comment.ts";

/** A parameter, a result, a type or a field. */
export interface Described {
  /** Empty for a result and a type. */
  name: string;
  /** What stands in single braces. */
  type: string | undefined;
  /** Markdown. */
  text: string;
  readonly fields: Described[];
  isOptional: boolean;
  /** The condition of `@requiredif`. */
  requiredIf: string | undefined;
  /** The code of `@eg` and `@ex`. Their words are in the text. */
  readonly examples: string[];
  /** The code to fill in: that of `@autocomplete`, or else of the first `@eg`. */
  placeholder: string | undefined;
}

export interface DocComment {
  readonly summary: string;
  readonly parameters: readonly Described[];
  /** The others. `return` and `type` may have fields. */
  readonly tags: readonly { readonly name: string; readonly described: Described }[];
}

/** Code, which may hold anything; a tag; and double braces. */
const TOKEN = /```[^]*?```|`[^`\n]*(?:\n(?![ \t]*@)[^`\n]*)?`|(?<![\w.])@(\w+)|\{\{|\}\}/g;
const NAME = /[ \t]*(\w+)/y;
const TYPE = /[ \t]*(?:@internalType[ \t]*)?\{(?!\{)([^{}\n]*)\}/y;
const COLON = /[ \t]*:/y;
const CONDITION = /\s*\{([^{}]*)\}/y;
const CODE = /\s*(?:```([^]*?)```|`([^`]*)`)/y;
/** These have a type, and may have fields. */
const TYPED = ["param", "field", "return", "returns", "type"];

function blank(name = ""): Described {
  return {
    name,
    type: undefined,
    text: "",
    fields: [],
    isOptional: false,
    requiredIf: undefined,
    examples: [],
    placeholder: undefined,
  };
}

export function parseDocComment(comment: string): DocComment {
  const text = uncommented(comment);
  const [summary, parameters, tags] = [blank(), [] as Described[], [] as { name: string; described: Described }[]];
  /** Those whose double braces are open. */
  const open: Described[] = [];
  let current = summary;
  let done = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = done;
    const match = pattern.exec(text);
    if (match) done = pattern.lastIndex;
    return match?.[1] ?? match?.[2];
  };

  /** False if it is only text. */
  function readTag(tag: string, startsLine: boolean): boolean {
    const isInPart = current !== summary && (open.length > 0 || parameters.includes(current));
    if (tag === "optional" && isInPart) current.isOptional = true;
    else if (tag === "requiredif" && isInPart) current.requiredIf = take(CONDITION)?.replace(/\s+/g, " ").trim() ?? "";
    else if (tag === "autocomplete" && isInPart) current.placeholder = take(CODE)?.trim();
    else if ((tag === "eg" || tag === "ex" || (tag === "example" && open.length > 0)) && isInPart) readExample(tag);
    else if (tag === "field" ? current !== summary : startsLine) startPart(tag);
    else return false;
    return true;
  }

  function readExample(tag: string): void {
    const code = take(CODE)?.replace(/\s+/g, " ").trim();
    if (code === undefined) return;
    current.examples.push(code);
    current.text += ` E.g. \`${code}\``;
    if (tag === "eg") current.placeholder ??= code;
  }

  function startPart(tag: string): void {
    const outer = open.at(-1) ?? current;
    current = blank(tag === "param" || tag === "field" ? take(NAME) : "");
    if (TYPED.includes(tag)) {
      current.type = take(TYPE)?.trim();
      take(COLON);
    }
    if (tag === "field") return void outer.fields.push(current);
    open.length = 0;
    if (tag === "param") parameters.push(current);
    else tags.push({ name: tag, described: current });
  }

  for (const { 0: token, 1: tag, index } of text.matchAll(TOKEN)) {
    if (index < done || token.startsWith("`")) continue;
    current.text += text.slice(done, index);
    done = index + token.length;
    if (tag !== undefined) {
      const startsLine = /(^|\n)[ \t]*$/.test(text.slice(Math.max(0, index - 80), index));
      if (!readTag(tag.toLowerCase(), startsLine)) current.text += token;
    } else if (token === "{{" && current !== summary) {
      open.push(current);
    } else if (token === "}}" && open.length > 0) {
      current = open.pop() as Described;
      take(COLON);
    } else {
      current.text += token;
    }
  }
  current.text += text.slice(done);
  return { summary: summary.text.trim(), parameters, tags };
}

export function tagOf(doc: DocComment | undefined, ...names: string[]): Described | undefined {
  return doc?.tags.find(({ name }) => names.includes(name))?.described;
}

/** Wherever in the comment it is. */
export function fieldIn(doc: DocComment, name: string): Described | undefined {
  const parts = [...doc.parameters, ...doc.tags.map(({ described }) => described)].flatMap(({ fields }) => fields);
  for (const part of parts) parts.push(...part.fields);
  return parts.find((part) => part.name === name);
}
