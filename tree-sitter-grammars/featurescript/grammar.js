/**
 * FeatureScript. The order of a file's parts, the targets of assignments and keywords used as names are left
 * to a checker, which can say what is wrong with them.
 */

const PREC = {
  lambda: -1,
  conditional: 1,
  coalesce: 2,
  concatenation: 3,
  or: 4,
  and: 5,
  type: 6,
  equality: 7,
  relation: 8,
  sum: 9,
  product: 10,
  prefix: 11,
  power: 12,
  postfix: 13,
};

const BINARY = [
  [prec.left, PREC.coalesce, ["??"]],
  [prec.left, PREC.concatenation, ["~"]],
  [prec.left, PREC.or, ["||"]],
  [prec.left, PREC.and, ["&&"]],
  [prec.left, PREC.equality, ["==", "!="]],
  [prec.left, PREC.relation, ["<", ">", "<=", ">="]],
  [prec.left, PREC.sum, ["+", "-"]],
  [prec.left, PREC.product, ["*", "/", "%"]],
  [prec.right, PREC.power, ["^"]],
];

const ASSIGNMENTS = ["=", "+=", "-=", "*=", "/=", "%=", "^=", "~=", "&&=", "||=", "??="];
const OVERLOADS = ["+", "-", "*", "/", "%", "^", "<"];

const list = (rule) => optional(seq(rule, repeat(seq(",", rule))));
const trailingList = (rule) => seq(repeat(seq(rule, ",")), optional(rule));
const name = ($) => field("name", $.identifier);
const constraint = ($) => optional(seq("is", field("type", $._name)));
const result = ($) => optional(seq("returns", field("result", $._name)));
const condition = ($) => seq("(", field("condition", $._expression), ")");
const heading = ($) => seq(repeat($.annotation), optional(field("export", "export")));
const functionRest = ($) =>
  seq(
    field("parameters", $.parameters),
    result($),
    optional(seq("precondition", field("precondition", $._statement))),
    field("body", $.block),
  );
const quoted = (quote) => seq(quote, repeat(choice(new RegExp(`[^${quote}\\\\\\r\\n]`), /\\[^\r\n]/)), quote);

export default grammar({
  name: "featurescript",

  externals: ($) => [$._safe_dot],
  extras: ($) => [/[\s\u00a0\ufeff]/, $.comment],
  word: ($) => $.identifier,
  supertypes: ($) => [$._expression, $._statement],
  inline: ($) => [$._name],
  // `(a is T)` is an expression unless `=>` follows.
  conflicts: ($) => [[$.parameter, $._expression]],

  rules: {
    source_file: ($) =>
      repeat(
        choice(
          $.header,
          $.import_declaration,
          $.constant_declaration,
          $.enum_declaration,
          $.type_declaration,
          $.function_declaration,
          $.predicate_declaration,
          $.operator_declaration,
          // A lone script has statements. A `const` there is a declaration, and so is whatever has an annotation.
          alias($._script_variable_statement, $.variable_statement),
          $.block,
          $.assignment_statement,
          $.expression_statement,
          $.if_statement,
          $.while_statement,
          $.for_statement,
          $.for_in_statement,
          $.try_statement,
          $.return_statement,
          $.throw_statement,
        ),
      ),

    _script_variable_statement: ($) => seq(alias($._script_variable, $.variable), ";"),
    _script_variable: ($) =>
      seq(field("kind", "var"), name($), constraint($), optional(seq("=", field("value", $._expression)))),

    // The public mirror of the standard library has a sparkle in place of every version.
    header: ($) => seq(repeat($.annotation), "FeatureScript", field("version", choice($.number, "✨")), ";"),
    annotation: ($) => seq("annotation", field("value", $.map)),

    import_declaration: ($) =>
      seq(heading($), optional(seq(field("namespace", $.identifier), "::")), "import", "(", list($.pair), ")", ";"),
    constant_declaration: ($) =>
      seq(heading($), "const", name($), constraint($), optional(seq("=", field("value", $._expression))), ";"),
    enum_declaration: ($) => seq(heading($), "enum", name($), "{", trailingList($.enum_member), "}"),
    enum_member: ($) => seq(repeat($.annotation), name($)),
    type_declaration: ($) => seq(heading($), "type", name($), "typecheck", field("predicate", $._name), ";"),
    function_declaration: ($) => seq(heading($), "function", name($), functionRest($)),
    predicate_declaration: ($) => seq(heading($), "predicate", name($), functionRest($)),
    operator_declaration: ($) => seq(heading($), "operator", field("name", choice(...OVERLOADS)), functionRest($)),

    parameters: ($) => seq("(", list($.parameter), ")"),
    parameter: ($) => seq(name($), constraint($)),

    _statement: ($) =>
      choice(
        $.block,
        $.annotated_statement,
        $.variable_statement,
        $.assignment_statement,
        $.expression_statement,
        $.if_statement,
        $.while_statement,
        $.for_statement,
        $.for_in_statement,
        $.try_statement,
        $.return_statement,
        $.throw_statement,
        $.break_statement,
        $.continue_statement,
        $.empty_statement,
      ),

    // Where either could stand, `{}` is a block.
    block: ($) => prec(1, seq("{", repeat($._statement), "}")),
    annotated_statement: ($) => seq($.annotation, field("body", $._statement)),
    variable_statement: ($) => seq($.variable, ";"),
    variable: ($) =>
      seq(
        field("kind", choice("var", "const")),
        name($),
        constraint($),
        optional(seq("=", field("value", $._expression))),
      ),
    assignment_statement: ($) => seq($.assignment, ";"),
    assignment: ($) =>
      seq(field("target", $._expression), field("operator", choice(...ASSIGNMENTS)), field("value", $._expression)),
    expression_statement: ($) => seq($._expression, ";"),
    if_statement: ($) =>
      prec.right(
        seq(
          "if",
          condition($),
          field("consequence", $._statement),
          optional(seq("else", field("alternative", $._statement))),
        ),
      ),
    while_statement: ($) => seq("while", condition($), field("body", $._statement)),
    for_statement: ($) =>
      seq(
        "for",
        "(",
        optional(field("initializer", choice($.variable, $.assignment, $._expression))),
        ";",
        optional(field("condition", $._expression)),
        ";",
        optional(field("update", choice($.assignment, $._expression))),
        ")",
        field("body", $._statement),
      ),
    for_in_statement: ($) =>
      seq(
        "for",
        "(",
        optional(field("kind", "var")),
        name($),
        optional(seq(",", name($))),
        "in",
        field("container", $._expression),
        ")",
        field("body", $._statement),
      ),
    try_statement: ($) =>
      prec.right(
        seq(
          "try",
          optional("silent"),
          field("body", $.block),
          optional(seq("catch", optional(seq("(", name($), ")")), field("handler", $.block))),
        ),
      ),
    return_statement: ($) => seq("return", optional(field("value", $._expression)), ";"),
    throw_statement: ($) => seq("throw", optional(field("value", $._expression)), ";"),
    break_statement: () => seq("break", ";"),
    continue_statement: () => seq("continue", ";"),
    empty_statement: () => ";",

    _expression: ($) =>
      choice(
        $.identifier,
        $.qualified_name,
        $.number,
        $.string,
        $.true,
        $.false,
        $.undefined,
        $.inf,
        $.array,
        $.map,
        $.box_expression,
        $.parenthesized_expression,
        $.try_expression,
        $.switch_expression,
        $.function_expression,
        $.arrow_function,
        $.call_expression,
        $.builtin_call,
        $.arrow_call,
        $.member_expression,
        $.index_expression,
        $.unary_expression,
        $.binary_expression,
        $.type_expression,
        $.conditional_expression,
      ),

    _name: ($) => choice($.identifier, $.qualified_name),
    qualified_name: ($) => seq(field("namespace", $.identifier), "::", name($)),

    array: ($) => seq("[", trailingList($._expression), "]"),
    map: ($) => seq("{", trailingList($.pair), "}"),
    pair: ($) => seq(field("key", $._expression), ":", field("value", $._expression)),
    box_expression: ($) => seq("new", "box", "(", field("value", $._expression), ")"),
    parenthesized_expression: ($) => seq("(", field("value", $._expression), ")"),
    try_expression: ($) => seq("try", optional("silent"), "(", field("value", $._expression), ")"),
    switch_expression: ($) => seq("switch", "(", field("value", $._expression), ")", "{", trailingList($.pair), "}"),

    function_expression: ($) => seq("function", functionRest($)),
    arrow_function: ($) =>
      prec.right(
        PREC.lambda,
        seq(
          choice(field("parameter", $.identifier), seq(field("parameters", $.parameters), result($))),
          "=>",
          field("body", choice($.block, $._expression)),
        ),
      ),

    arguments: ($) => seq("(", list($._expression), ")"),
    call_expression: ($) => prec(PREC.postfix, seq(field("callee", $._expression), field("arguments", $.arguments))),
    builtin_call: ($) => seq(field("name", $.builtin), field("arguments", $.arguments)),
    arrow_call: ($) =>
      prec(
        PREC.postfix,
        seq(field("receiver", $._expression), "->", field("callee", $._name), field("arguments", $.arguments)),
      ),
    member_expression: ($) =>
      prec(
        PREC.postfix,
        seq(field("object", $._expression), choice(".", field("safe", alias($._safe_dot, "?."))), name($)),
      ),
    index_expression: ($) =>
      prec(
        PREC.postfix,
        seq(
          field("object", $._expression),
          choice("[", field("safe", "?[")),
          optional(field("index", $._expression)),
          "]",
        ),
      ),

    unary_expression: ($) =>
      prec(PREC.prefix, seq(field("operator", choice("-", "!")), field("operand", $._expression))),
    binary_expression: ($) =>
      choice(
        ...BINARY.flatMap(([grouping, level, operators]) =>
          operators.map((operator) =>
            grouping(
              level,
              seq(field("left", $._expression), field("operator", operator), field("right", $._expression)),
            ),
          ),
        ),
      ),
    type_expression: ($) =>
      prec.left(
        PREC.type,
        seq(field("value", $._expression), field("operator", choice("is", "as")), field("type", $._name)),
      ),
    conditional_expression: ($) =>
      prec.right(
        PREC.conditional,
        seq(
          field("condition", $._expression),
          "?",
          field("consequence", $._expression),
          ":",
          field("alternative", $._expression),
        ),
      ),

    identifier: () => /[A-Za-z_]\w*/,
    builtin: () => /@[A-Za-z_]\w*/,
    // The sign belongs to the literal. After an operand no literal can follow, so there it is a subtraction.
    number: () => /-?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?/,
    string: () => token(choice(quoted('"'), quoted("'"))),
    true: () => "true",
    false: () => "false",
    undefined: () => "undefined",
    inf: () => "inf",
    comment: () => token(choice(/\/\/[^\r\n]*/, /\/\*[^*]*\*+([^/*][^*]*\*+)*\//)),
  },
});
