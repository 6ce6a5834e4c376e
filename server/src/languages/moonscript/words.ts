import type { Lexicon } from "../../api/language.ts";
import type { NodeRoles } from "../../api/syntax.ts";
import type { NodeType } from "./nodes.generated.ts";

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

export const RESERVED = wordSet(`
  and break class continue do else elseif export extends for from if import in local not or return switch then
  unless using when while with`);

export const LUA_RESERVED = wordSet(`
  and break do else elseif end false for function goto if in local nil not or repeat return then true until while`);

export const LEXICON: Lexicon = {
  namePattern: /^[A-Za-z_]\w*$/,
  reserved: new Set([...RESERVED, ...LUA_RESERVED, "self", "super"]),
  ignoresCase: false,
  wholeSigils: ["@@", "@"],
  nodes: {
    imports: ["import_statement"],
    strings: ["long_string", "plain_string", "string", "string_content"],
    literals: ["identifier", "long_string", "number", "plain_string", "string", "string_content"],
  } satisfies NodeRoles<NodeType>,
  hasOnlyPlainSpaces: true,
  lineComment: "--",
  indent: "  ",
  declaration: (name, value) => `${name} = ${value}`,
  snippets: {
    class: "class ${1:Name}\n\tnew: ($2) =>\n\t\t$0",
    if: "if ${1:condition}\n\t$0",
    for: "for ${1:item} in *${2:items}\n\t$0",
    while: "while ${1:condition}\n\t$0",
    switch: "switch ${1:value}\n\twhen ${2:choice}\n\t\t$0",
    with: "with ${1:value}\n\t$0",
    import: 'import ${2:name} from require "${1:module}"',
  },
};

/** A comment or a string. */
export const TEXT = /--.*|\[(=*)\[[^]*?\]\1\]|"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'/.source;

/** The text without its comments, and with a number for each string. */
export function codeOf(text: string): string {
  return text.replace(new RegExp(TEXT, "g"), (found) => (found.startsWith("--") ? "" : "0"));
}

export function isName(text: string): boolean {
  return LEXICON.namePattern.test(text);
}
