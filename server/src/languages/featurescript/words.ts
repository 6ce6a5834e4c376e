import type { Lexicon } from "../../api/language.ts";
import type { NodeRoles } from "../../api/syntax.ts";
import type { NodeType } from "./nodes.generated.ts";

/** In the order in which a map sorts its keys. */
export const STANDARD_TYPES = [
  "undefined",
  "boolean",
  "number",
  "string",
  "array",
  "map",
  "box",
  "builtin",
  "function",
] as const;
export type StandardType = (typeof STANDARD_TYPES)[number];

export function isStandardType(name: string): name is StandardType {
  return (STANDARD_TYPES as readonly string[]).includes(name);
}

export const DECLARATION_KEYWORDS = "annotation const enum export function import operator predicate type".split(" ");
export const SIGNATURE_KEYWORDS = "is precondition returns typecheck".split(" ");
export const EXPRESSION_KEYWORDS = "false function inf new switch true try undefined".split(" ");
export const OPERATOR_KEYWORDS = "as in is".split(" ");
export const STATEMENT_KEYWORDS = "annotation break catch const continue else for if return throw var while".split(" ");

/** Words that cannot name anything. */
export const RESERVED: ReadonlySet<string> = new Set([
  ...DECLARATION_KEYWORDS,
  ...SIGNATURE_KEYWORDS,
  ...EXPRESSION_KEYWORDS,
  ...OPERATOR_KEYWORDS,
  ...STATEMENT_KEYWORDS,
  ..."assert box case default do typeconvert".split(" "),
]);

export const LEXICON: Lexicon = {
  namePattern: /^[A-Za-z_]\w*$/,
  reserved: RESERVED,
  ignoresCase: false,
  nodes: {
    imports: ["import_declaration"],
    strings: ["string"],
    literals: ["identifier", "number", "string"],
  } satisfies NodeRoles<NodeType>,
  lineComment: "//",
  indent: "    ",
  declaration: (name, value) => `const ${name} = ${value};`,
  snippets: {
    FeatureScript: 'FeatureScript ${1:2960};\nimport(path : "onshape/std/common.fs", version : "$1.0");\n$0',
    annotation: 'annotation { "${1:Name}" : "$2" }$0',
    import: 'import(path : "$1", version : "$2");$0',
    export:
      'annotation { "Feature Type Name" : "${1:My Feature}" }\nexport const ${2:myFeature} = defineFeature(function(context is Context, id is Id, definition is map)\n\tprecondition\n\t{\n\t\t$3\n\t}\n\t{\n\t\t$0\n\t});',
    enum: "enum ${1:Name}\n{\n\t$0\n}",
    type: "type ${1:Name} typecheck canBe$1;\n\nexport predicate canBe$1(value)\n{\n\t$0\n}",
    predicate: "predicate ${1:name}(${2:value})\n{\n\t$0\n}",
    // With no name, since that is how it starts in an expression too.
    function: "function $1($2)\n{\n\t$0\n}",
    if: "if (${1:condition})\n{\n\t$0\n}",
    for: "for (var ${1:item} in ${2:items})\n{\n\t$0\n}",
    while: "while (${1:condition})\n{\n\t$0\n}",
    switch: "switch (${1:value}) {\n\t${2:choice} : $0\n}",
  },
};
