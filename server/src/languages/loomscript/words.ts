import type { Lexicon } from "../../api/language.ts";
import type { NodeRoles } from "../../api/syntax.ts";
import type { NodeType } from "./nodes.generated.ts";

const words = (text: string): readonly string[] => text.split(" ");

export const MODIFIERS = words("public private protected internal static final override native operator");
export const PACKAGE_KEYWORDS = words("import class struct interface enum delegate public final native static");
export const MEMBER_KEYWORDS = [...words("var const function"), ...MODIFIERS];
export const EXPRESSION_KEYWORDS = words("new null true false this super function yield");
export const OPERATOR_KEYWORDS = words("is as instanceof in");
export const STATEMENT_KEYWORDS = words(
  "var const if else for while do switch case default break continue return try catch finally throw",
);

/** Words that cannot name anything. */
export const RESERVED: ReadonlySet<string> = new Set(
  [
    ...PACKAGE_KEYWORDS,
    ...MEMBER_KEYWORDS,
    ...EXPRESSION_KEYWORDS,
    ...OPERATOR_KEYWORDS,
    ...STATEMENT_KEYWORDS,
    ...words("package extends implements typeof delete with"),
  ].filter((word) => word !== "internal"),
);

/** Other names of the `system` package's types. */
export const ALIASES: ReadonlyMap<string, string> = new Map([
  ...words("byte char short ushort long double float int uint").map((alias) => [alias, "Number"] as const),
  ["string", "String"],
  ["boolean", "Boolean"],
  ["void", "Void"],
  ["Array", "Vector"],
  ["*", "Object"],
]);

export const NEEDS_FUNCTION = "Loom's compiler takes statements only inside a function.";
export const NEEDS_DOT = "Type arguments follow a dot, as in 'Vector.<String>'.";

export const LEXICON: Lexicon = {
  namePattern: /^[A-Za-z_$][\w$]*$/,
  reserved: RESERVED,
  ignoresCase: false,
  nodes: {
    items: ["method_declaration", "field_declaration"],
    imports: ["import_declaration"],
    strings: ["string"],
    literals: ["identifier", "number", "string"],
  } satisfies NodeRoles<NodeType>,
  lineComment: "//",
  indent: "    ",
  declaration: (name, value) => `var ${name} = ${value};`,
  snippets: {
    package: "package $1\n{\n\tpublic class ${2:$TM_FILENAME_BASE}\n\t{\n\t\t$0\n\t}\n}",
    class: "class ${1:Name}\n{\n\t$0\n}",
    interface: "interface ${1:IName}\n{\n\t$0\n}",
    function: "function ${1:name}($2):${3:void}\n{\n\t$0\n}",
    if: "if (${1:condition})\n{\n\t$0\n}",
    for: "for (var ${1:i} = 0; $1 < ${2:count}; $1++)\n{\n\t$0\n}",
    each: "each (var ${1:item} in ${2:items})\n{\n\t$0\n}",
    while: "while (${1:condition})\n{\n\t$0\n}",
    switch: "switch (${1:value})\n{\n\tcase ${2:choice}:\n\t\t$0\n\t\tbreak;\n}",
  },
};
