import type { Lexicon } from "../../api/language.ts";
import type { NodeRoles } from "../../api/syntax.ts";
import type { NodeType } from "./nodes.generated.ts";

export const DECLARATION_KEYWORDS = "class function global".split(" ");
export const MEMBER_KEYWORDS = "method property".split(" ");
export const STATEMENT_KEYWORDS = "do foreach if return var while".split(" ");
export const EXPRESSION_KEYWORDS = "false new null this true".split(" ");

export const KEYWORDS: ReadonlySet<string> = new Set([
  ...DECLARATION_KEYWORDS,
  ...MEMBER_KEYWORDS,
  ...STATEMENT_KEYWORDS,
  ...EXPRESSION_KEYWORDS,
  "else",
]);

/** The source of a pattern for a string. A backslash always takes the next character along, even after another. */
export const STRING_PATTERN = /"(?:[^"\\\n]|\\+[^\\\n])*"/.source;

export type TypeName = "Integer" | "Float" | "String" | "Color" | "Array";

export interface Builtin {
  readonly name: string;
  /** What stands before its dot; absent for a function. */
  readonly receiver?: "Array" | "Color";
  /** Absent for a member that is read, not called. A parameter with no types takes anything. */
  readonly parameters?: readonly { readonly name: string; readonly types?: readonly TypeName[] }[];
  readonly result: TypeName;
  readonly summary: string;
}

export const CHANNELS = ["red", "green", "blue", "alpha"] as const;

const integer = (name: string): { name: string; types: TypeName[] } => ({ name, types: ["Integer"] });
const ANYTHING = [{ name: "value" }];
const CONVERTIBLE = [{ name: "value", types: ["Integer", "Float", "String"] }] as const;
const TESTS = {
  __isint: "an Integer",
  __isfloat: "a Float",
  __isstring: "a String",
  __isobject: "an object of the game",
  __isinstance: "an instance of a script's class",
  __isarray: "an Array",
};

const ALL_BUILTINS: readonly Builtin[] = [
  { name: "__length", receiver: "Array", result: "Integer", summary: "The number of elements." },
  {
    name: "__append",
    receiver: "Array",
    parameters: [{ name: "element" }],
    result: "Array",
    summary: "Adds an element at the end, and gives the same array.",
  },
  {
    name: "__insertat",
    receiver: "Array",
    parameters: [integer("index"), { name: "element" }],
    result: "Array",
    summary: "Adds an element before the index, and gives the same array.",
  },
  {
    name: "__removeat",
    receiver: "Array",
    parameters: [integer("index")],
    result: "Array",
    summary: "Takes out the element at the index, and gives the same array.",
  },
  ...CHANNELS.flatMap((channel): Builtin[] => [
    { name: `__${channel}`, receiver: "Color", result: "Integer", summary: `The ${channel} channel, from 0 to 255.` },
    {
      name: `__with${channel}`,
      receiver: "Color",
      parameters: [integer("value")],
      result: "Color",
      summary: `A copy with another ${channel} channel. A value outside 0 to 255 becomes 255.`,
    },
  ]),
  {
    name: "rgba",
    parameters: CHANNELS.map(integer),
    result: "Color",
    summary: "A Color. A computed channel outside 0 to 255 becomes 255.",
  },
  { name: "__tostring", parameters: ANYTHING, result: "String", summary: "The value as it is printed." },
  {
    name: "__toint",
    parameters: CONVERTIBLE,
    result: "Integer",
    summary: "Cuts off a Float's fraction, or reads the digits at the start of a String.",
  },
  {
    name: "__tofloat",
    parameters: CONVERTIBLE,
    result: "Float",
    summary: "The nearest Float, or the number at the start of a String.",
  },
  ...Object.entries(TESTS).map(([name, what]): Builtin => ({
    name,
    parameters: ANYTHING,
    result: "Integer",
    summary: `1 if the value is ${what}, else 0.`,
  })),
  {
    name: "__classid",
    parameters: [{ name: "instance" }],
    result: "Integer",
    summary: "A number that is equal for instances of exactly the same class.",
  },
];

/** Their names are reserved. */
export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(ALL_BUILTINS.map((builtin) => [builtin.name, builtin]));

/** Words that cannot name anything. */
export const RESERVED: ReadonlySet<string> = new Set([...KEYWORDS, ...BUILTINS.keys()]);

export const LEXICON: Lexicon = {
  namePattern: /^[A-Za-z_]\w*$/,
  reserved: RESERVED,
  ignoresCase: false,
  nodes: {
    items: ["class_body", "method_declaration"],
    imports: [],
    strings: ["string"],
    literals: ["identifier", "string", "integer", "float"],
  } satisfies NodeRoles<NodeType>,
  lineComment: "//",
  indent: "    ",
  declaration: (name, value) => `var ${name} = ${value};`,
  snippets: {
    class: "class ${1:Name} {\n\tmethod $1($2) {\n\t\t$0\n\t}\n}",
    function: "function ${1:name}($2) {\n\t$0\n}",
    method: "method ${1:name}($2) {\n\t$0\n}",
    if: "if (${1:condition}) {\n\t$0\n}",
    while: "while (${1:condition}) {\n\t$0\n}",
    do: "do {\n\t$0\n} while (${1:condition})",
    foreach: "foreach (var ${1:item} : ${2:items}) {\n\t$0\n}",
  },
};
