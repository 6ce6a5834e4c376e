/**
 * LoomScript. Forms that the language parses and then rejects (`===`, `typeof`, labels, `with`...) are
 * part of the grammar, so that a checker can name them.
 */

const PREC = {
  sequence: -2,
  assignment: -1,
  conditional: 1,
  or: 2,
  and: 3,
  bitOr: 4,
  bitXor: 5,
  bitAnd: 6,
  equality: 7,
  relation: 8,
  shift: 9,
  sum: 10,
  product: 11,
  prefix: 12,
  postfix: 13,
  new: 14,
};

const BINARY = [
  [PREC.or, ["||"]],
  [PREC.and, ["&&"]],
  [PREC.bitOr, ["|"]],
  [PREC.bitXor, ["^"]],
  [PREC.bitAnd, ["&"]],
  [PREC.equality, ["==", "!=", "===", "!=="]],
  [PREC.relation, ["<", ">", "<=", ">=", "in"]],
  [PREC.shift, ["<<", ">>", ">>>"]],
  [PREC.sum, ["+", "-"]],
  [PREC.product, ["*", "/", "%"]],
];

const ASSIGNMENTS = ["=", "+=", "-=", "*=", "/=", "%=", "<<=", ">>=", ">>>=", "&=", "|=", "^="];
const OVERLOADS = ["+", "-", "*", "/", "%", "=", "+=", "-=", "*=", "/=", "%=", "==", "!=", "<", ">", "<=", ">="];
const MODIFIERS = ["public", "private", "protected", "internal", "static", "final", "override", "native", "operator"];
const LINE_OPENERS = [
  "var",
  "const",
  "if",
  "for",
  "while",
  "do",
  "switch",
  "try",
  "throw",
  "return",
  "break",
  "continue",
  "public",
  "private",
  "protected",
  "static",
  "override",
];

const oneOf = (rules) => (rules.length > 1 ? choice(...rules) : rules[0]);
const commaSep1 = (rule) => seq(rule, repeat(seq(",", rule)));
const commaSep = (rule) => optional(commaSep1(rule));
/** Literals tolerate trailing and doubled commas. */
const looseList = (rule) => seq(optional(rule), repeat(seq(",", optional(rule))));
const annotation = ($, name = "type") => optional(seq(":", field(name, $._type)));
/** Those that a class cannot hold, so that one that was closed too early is never read as them. */
const actions = ($) => [
  $.expression_statement,
  $.if_statement,
  $.for_statement,
  $.for_in_statement,
  $.while_statement,
  $.do_statement,
  $.switch_statement,
  $.try_statement,
  $.throw_statement,
  $.return_statement,
  $.break_statement,
  $.continue_statement,
  $.with_statement,
  $.labeled_statement,
];

export default grammar({
  name: "loomscript",

  externals: ($) => [$._line_semicolon, $._brace_semicolon, $._never, $._recovering],
  extras: ($) => [/[\s\u00a0\ufeff]/, $.comment],
  word: ($) => $.identifier,
  supertypes: ($) => [$._statement, $._expression],
  inline: ($) => [$._method, $._semicolon, $._name, $._type],
  // At the top level, `[Tag]` and `[item]` start alike.
  conflicts: ($) => [[$.metadata, $._expression]],

  rules: {
    source_file: ($) =>
      repeat(
        choice(
          $.package_declaration,
          $._package_item,
          $.block,
          $.variable_statement,
          $.function_statement,
          alias($._stray_method, $.method_declaration),
        ),
      ),

    // Declarations

    package_declaration: ($) =>
      seq("package", optional(field("name", $.qualified_name)), field("body", $.package_body)),
    package_body: ($) => seq("{", repeat($._package_item), "}"),
    _package_item: ($) =>
      choice($.import_declaration, $.class_declaration, $.enum_declaration, $.delegate_declaration, ";", ...actions($)),
    _stray_method: ($) => seq($._attributes, $._method),

    import_declaration: ($) =>
      seq(
        "import",
        field("path", $.identifier),
        repeat(seq(".", field("path", $.identifier))),
        optional(choice(seq(".", field("wildcard", "*")), seq("as", field("alias", $.identifier)))),
        $._semicolon,
      ),

    _attributes: ($) => repeat1(choice($.metadata, $.modifier)),
    modifier: () => choice(...MODIFIERS),
    metadata: ($) =>
      prec.dynamic(1, seq("[", field("name", $.identifier), optional(seq("(", looseList($.metadata_entry), ")")), "]")),
    metadata_entry: ($) => seq(field("key", $.identifier), optional(seq("=", field("value", $.string)))),

    class_declaration: ($) =>
      seq(
        optional($._attributes),
        field("kind", choice("class", "struct", "interface")),
        field("name", $.identifier),
        optional(seq("extends", commaSep1(field("extends", $._type)))),
        optional(seq("implements", commaSep1(field("implements", $._type)))),
        field("body", $.class_body),
      ),
    class_body: ($) => seq("{", repeat(choice($.field_declaration, $.method_declaration, ";")), "}"),

    enum_declaration: ($) =>
      seq(optional($._attributes), "enum", field("name", $.identifier), field("body", $.enum_body)),
    enum_body: ($) => seq("{", repeat(choice($.enum_member, ",")), "}"),
    enum_member: ($) => seq(field("name", $.identifier), optional(seq("=", field("value", $._expression)))),

    delegate_declaration: ($) =>
      seq(optional($._attributes), "delegate", field("name", $.identifier), $._signature, $._semicolon),

    field_declaration: ($) =>
      choice(
        seq(optional($._attributes), $._variables, $._semicolon),
        // The reference writes `protected towed:ITowable;`.
        seq($._attributes, alias($._typed_declarator, $.declarator), $._semicolon),
      ),
    _variables: ($) => seq(field("kind", choice("var", "const")), commaSep1($.declarator)),
    declarator: ($) => seq(field("name", $._name), annotation($), optional($._initializer)),
    _typed_declarator: ($) => seq(field("name", $.identifier), ":", field("type", $._type), optional($._initializer)),
    _initializer: ($) => seq("=", field("value", $._expression)),

    method_declaration: ($) => seq(optional($._attributes), $._method),
    _method: ($) =>
      seq(
        "function",
        choice(
          seq(optional(field("accessor", choice("get", "set"))), field("name", $.identifier)),
          field("name", alias(choice("get", "set"), $.identifier)),
          seq(optional("operator"), field("name", $.operator_name)),
        ),
        $._signature,
        choice(field("body", $.block), $._semicolon),
      ),
    operator_name: () => choice(...OVERLOADS),

    _signature: ($) => seq(field("parameters", $.parameters), annotation($, "result")),
    parameters: ($) => seq("(", commaSep($.parameter), ")"),
    parameter: ($) =>
      seq(optional(field("rest", "...")), field("name", $.identifier), annotation($), optional($._initializer)),

    // Types

    _type: ($) => choice($.named_type, $.any_type),
    named_type: ($) =>
      prec.right(
        seq(
          field("path", $._name),
          repeat(seq(".", field("path", $.identifier))),
          optional(field("arguments", choice($.type_arguments, alias($._undotted_arguments, $.type_arguments)))),
        ),
      ),
    any_type: () => "*",
    type_arguments: ($) => seq(".<", commaSep1($._type), ">"),
    _undotted_arguments: ($) => seq("<", commaSep1($._type), ">"),
    qualified_name: ($) => seq($.identifier, repeat(seq(".", $.identifier))),

    // Statements

    _statement: ($) => choice($.block, $.variable_statement, $.function_statement, ...actions($), $.empty_statement),

    // Where a statement may start, a brace opens a block and never a Dictionary.
    block: ($) => seq(alias(token(prec(1, "{")), "{"), repeat($._statement), "}"),
    // An access modifier on a local means nothing, but real code has them.
    variable_statement: ($) =>
      seq(optional(alias(choice("public", "private", "protected"), $.modifier)), $._variables, $._semicolon),
    function_statement: ($) => seq($._function_head, $._signature, field("body", $.block)),
    // A rule of its own, so that the choice against a function expression is made before the parameters.
    _function_head: ($) => prec(1, seq("function", field("name", $.identifier))),
    expression_statement: ($) => seq($._expressions, $._semicolon),
    empty_statement: () => ";",

    _condition: ($) => seq("(", field("condition", $._expressions), ")"),
    if_statement: ($) =>
      prec.right(
        seq(
          "if",
          $._condition,
          field("consequence", $._statement),
          optional(seq("else", field("alternative", $._statement))),
        ),
      ),
    for_statement: ($) =>
      seq(
        "for",
        "(",
        optional(field("initializer", choice(alias($._variables, $.variable_statement), $._expressions))),
        ";",
        optional(field("condition", $._expressions)),
        ";",
        optional(field("step", $._expressions)),
        ")",
        field("body", $._statement),
      ),
    for_in_statement: ($) =>
      seq(
        "for",
        optional(field("each", "each")),
        "(",
        $._loop_variable,
        field("collection", $._expression),
        ")",
        field("body", $._statement),
      ),
    _loop_variable: ($) =>
      prec(
        PREC.new,
        choice(
          seq(field("kind", choice("var", "const")), field("name", $.identifier), annotation($), "in"),
          seq(field("name", $.identifier), "in"),
        ),
      ),
    while_statement: ($) => seq("while", $._condition, field("body", $._statement)),
    do_statement: ($) => prec.right(seq("do", field("body", $._statement), "while", $._condition, optional(";"))),
    switch_statement: ($) => seq("switch", $._condition, "{", repeat($.switch_case), "}"),
    switch_case: ($) =>
      seq(choice(seq("case", field("value", $._expression)), "default"), ":", repeat(field("body", $._statement))),
    try_statement: ($) =>
      seq("try", field("body", $.block), repeat($.catch_clause), optional(seq("finally", field("finally", $.block)))),
    catch_clause: ($) => seq("catch", "(", field("name", $.identifier), annotation($), ")", field("body", $.block)),
    throw_statement: ($) => seq("throw", field("value", $._expressions), $._semicolon),
    // A value may stand on the line after `return`, so a line break does not end the bare form.
    return_statement: ($) =>
      seq("return", choice(seq(field("value", $._expressions), $._semicolon), ";", $._brace_semicolon)),
    break_statement: ($) => seq("break", optional(field("label", $.identifier)), $._semicolon),
    continue_statement: ($) => seq("continue", optional(field("label", $.identifier)), $._semicolon),
    with_statement: ($) => seq("with", $._condition, field("body", $._statement)),
    labeled_statement: ($) => seq(field("label", $.identifier), ":", field("body", $._statement)),

    _semicolon: ($) => choice(";", $._line_semicolon, $._brace_semicolon),

    // Expressions

    _expressions: ($) => choice($._expression, $.sequence_expression),
    sequence_expression: ($) => prec.right(PREC.sequence, seq($._expression, repeat1(seq(",", $._expression)))),

    _expression: ($) =>
      choice(
        $.identifier,
        $.misplaced_keyword,
        $.number,
        $.string,
        $.true,
        $.false,
        $.null,
        $.this,
        $.super,
        $.vector,
        $.dictionary,
        $.function_expression,
        $.parenthesized_expression,
        $.member_expression,
        $.index_expression,
        $.call_expression,
        $.generic_expression,
        $.new_expression,
        $.yield_expression,
        $.unary_expression,
        $.update_expression,
        $.binary_expression,
        $.type_test_expression,
        $.conditional_expression,
        $.assignment_expression,
      ),

    vector: ($) => seq("[", looseList($._expression), "]"),
    dictionary: ($) => seq("{", looseList($.pair), "}"),
    pair: ($) => seq(field("key", $._expression), ":", field("value", $._expression)),
    function_expression: ($) =>
      seq("function", optional(field("name", $.identifier)), $._signature, field("body", $.block)),
    parenthesized_expression: ($) => seq("(", $._expressions, ")"),
    member_expression: ($) => prec(PREC.postfix, seq(field("object", $._expression), ".", field("name", $._name))),
    index_expression: ($) =>
      prec(PREC.postfix, seq(field("object", $._expression), "[", field("index", $._expression), "]")),
    call_expression: ($) => prec(PREC.postfix, seq(field("callee", $._expression), field("arguments", $.arguments))),
    arguments: ($) => seq("(", commaSep($._expression), ")"),
    generic_expression: ($) =>
      prec(PREC.postfix, seq(field("base", $._expression), field("arguments", $.type_arguments))),
    new_expression: ($) =>
      prec.right(
        PREC.new,
        seq(
          "new",
          choice(
            seq(
              field("type", $.named_type),
              optional(choice(field("arguments", $.arguments), field("contents", choice($.vector, $.dictionary)))),
            ),
            seq(
              "<",
              field("element", $._type),
              ">",
              optional(choice(field("arguments", $.arguments), field("contents", $.vector))),
            ),
          ),
        ),
      ),
    yield_expression: ($) => seq("yield", field("arguments", $.arguments)),
    unary_expression: ($) =>
      prec(
        PREC.prefix,
        seq(field("operator", choice("!", "~", "-", "+", "#", "typeof", "delete")), field("operand", $._expression)),
      ),
    update_expression: ($) =>
      choice(
        prec(PREC.prefix, seq(field("operator", choice("++", "--")), field("operand", $._expression))),
        prec(PREC.postfix, seq(field("operand", $._expression), field("operator", choice("++", "--")))),
      ),
    binary_expression: ($) =>
      choice(
        ...BINARY.map(([level, operators]) =>
          prec.left(
            level,
            seq(field("left", $._expression), field("operator", oneOf(operators)), field("right", $._expression)),
          ),
        ),
      ),
    // The right side is an expression, because a variable of type `Type` may stand there.
    type_test_expression: ($) =>
      prec.left(
        PREC.relation,
        seq(
          field("left", $._expression),
          field("operator", choice("is", "as", "instanceof")),
          field("right", choice($._expression, $.any_type)),
        ),
      ),
    conditional_expression: ($) =>
      prec.right(
        PREC.conditional,
        seq(field("condition", $._expression), "?", field("consequence", $._expression), $._alternative),
      ),
    _alternative: ($) => prec.right(PREC.assignment, seq(":", field("alternative", $._expression))),
    assignment_expression: ($) =>
      prec.right(
        PREC.assignment,
        seq(field("left", $._expression), field("operator", choice(...ASSIGNMENTS)), field("right", $._expression)),
      ),

    // Words

    _name: ($) => choice($.identifier, $.misplaced_keyword),
    // Never completes. Tree-sitter reads a keyword as a name wherever only a name can stand, which would let
    // a half-typed `car.` swallow the `if` on the next line; ABI 14 has no reserved words to prevent that.
    misplaced_keyword: ($) => seq(choice(...LINE_OPENERS), $._never),

    this: () => "this",
    super: () => "super",
    true: () => "true",
    false: () => "false",
    null: () => "null",
    identifier: () => /[A-Za-z_$][\w$]*/,
    number: () => token(choice(/0[xX][\da-fA-F]+/, /(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?/)),
    string: () => token(choice(/"([^"\\]|\\(.|\n))*"/, /'([^'\\]|\\(.|\n))*'/)),
    comment: () => token(choice(/\/\/[^\r\n]*/, /\/\*[^*]*\*+([^/*][^*]*\*+)*\//)),
  },
});
