import type { Lexicon } from "../../api/language.ts";
import type { NodeRoles } from "../../api/syntax.ts";
import type { NodeType } from "./nodes.generated.ts";
import { CONSTANTS, FUNCTIONS } from "./vocabulary/functions.ts";
import { COMMANDS } from "./vocabulary/statements.ts";
import { BASICS_KEYWORDS, DISCARD, LITERAL_KEYWORDS, OPERATOR_KEYWORDS } from "./words.ts";

export const LEXICON: Lexicon = {
  namePattern: /^(?!0x[\dA-Fa-f]+$|0b[01]+$)\d*[A-Za-z_]\w*$/,
  reserved: new Set([
    ...Object.keys({ ...COMMANDS, ...FUNCTIONS }),
    ...CONSTANTS.keys(),
    ...BASICS_KEYWORDS,
    ...LITERAL_KEYWORDS,
    ...OPERATOR_KEYWORDS,
    ..."default mut then throwsErrors".split(" "),
    DISCARD,
  ]),
  ignoresCase: false,
  nodes: {
    imports: [],
    strings: ["interpolated_string", "string", "string_part"],
    literals: ["identifier", "interpolated_string", "number", "string", "string_part"],
  } satisfies NodeRoles<NodeType>,
  lineComment: "//",
  indent: "\t",
  capitalizesVariables: true,
  declaration: (name, value) => `${name} = ${value}`,
  snippets: {
    forEach: "forEach ${1:Item}, ${2:Table}\n\t$0\nrepeat",
    function: "function ${1:Name}\n\t$0\n\treturn\nend",
    if_: "if_ ${1:Condition} then\n\t$0\nend",
    loop: "loop ${1:i}, ${2:0}, ${3:End}\n\t$0\nrepeat",
    skip: "skip\n\t$0\nend",
    while: "while ${1:Condition}\n\t$0\nrepeat",
  },
};
