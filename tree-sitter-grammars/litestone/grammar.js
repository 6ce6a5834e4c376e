/**
 * Litestone Script. Builtins are ordinary names here. They, the targets of assignments and calls, and keywords
 * used as names are left to a checker, which can say what is wrong with them.
 */

const PREC = {
  or: 1,
  and: 2,
  bitOr: 3,
  bitXor: 4,
  bitAnd: 5,
  equality: 6,
  relation: 7,
  shift: 8,
  sum: 9,
  product: 10,
  power: 11,
  prefix: 12,
  postfix: 13,
};

const BINARY = [
  [prec.left, PREC.or, ["||"]],
  [prec.left, PREC.and, ["&&"]],
  [prec.left, PREC.bitOr, ["|"]],
  [prec.left, PREC.bitXor, ["#"]],
  [prec.left, PREC.bitAnd, ["&"]],
  [prec.left, PREC.equality, ["==", "!="]],
  [prec.left, PREC.relation, ["<", ">", "<=", ">="]],
  [prec.left, PREC.shift, ["<<", ">>"]],
  [prec.left, PREC.sum, ["+", "-"]],
  [prec.left, PREC.product, ["*", "/", "%"]],
  [prec.right, PREC.power, ["^"]],
];

const list = (rule) => optional(seq(rule, repeat(seq(",", rule))));
const name = ($) => field("name", $.identifier);
const condition = ($) => seq("(", field("condition", $._expression), ")");
const subroutine = ($) => seq(name($), field("parameters", $.parameters), field("body", $.block));
const literal = ($) => choice($.integer, $.float, $.string, $.true, $.false, $.null);
const key = ($) => field("key", choice($.identifier, literal($), $.parenthesized_expression));

export default grammar({
  name: "litestone",

  extras: ($) => [/[\s\u00a0\ufeff]/, $.comment],
  word: ($) => $.identifier,
  inline: ($) => [$._expression, $._statement],

  rules: {
    source_file: ($) => repeat(choice($.class_declaration, $.function_declaration, $.global_declaration, $._statement)),

    class_declaration: ($) =>
      seq("class", name($), optional(seq(":", field("parent", $.identifier))), field("body", $.class_body)),
    class_body: ($) => seq("{", repeat(choice($.property_declaration, $.method_declaration)), "}"),
    property_declaration: ($) => seq("property", name($), ";"),
    method_declaration: ($) => seq("method", subroutine($)),
    function_declaration: ($) => seq("function", subroutine($)),
    global_declaration: ($) => seq("global", name($), ";"),
    parameters: ($) => seq("(", list($.identifier), ")"),

    _statement: ($) =>
      choice(
        $.block,
        $.variable_statement,
        $.assignment_statement,
        $.expression_statement,
        $.if_statement,
        $.while_statement,
        $.do_statement,
        $.foreach_statement,
        $.return_statement,
      ),

    block: ($) => seq("{", repeat($._statement), "}"),
    variable_statement: ($) => seq("var", name($), optional(seq("=", field("value", $._expression))), ";"),
    assignment_statement: ($) => seq(field("target", $._expression), "=", field("value", $._expression), ";"),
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
    do_statement: ($) => seq("do", field("body", $._statement), "while", condition($), optional(";")),
    foreach_statement: ($) =>
      seq("foreach", "(", "var", name($), ":", field("collection", $._expression), ")", field("body", $._statement)),
    return_statement: ($) => seq("return", optional(field("value", $._expression)), ";"),

    _expression: ($) =>
      choice(
        $.identifier,
        $.this,
        literal($),
        $.array,
        $.parenthesized_expression,
        $.new_expression,
        $.host_name,
        $.host_lookup,
        $.member_expression,
        $.lookup_expression,
        $.index_expression,
        $.call_expression,
        $.unary_expression,
        $.binary_expression,
      ),

    array: ($) => seq("[", list($._expression), "]"),
    parenthesized_expression: ($) => seq("(", field("value", $._expression), ")"),
    new_expression: ($) => seq("new", name($), field("arguments", $.arguments)),
    host_name: ($) => seq(field("namespace", $.identifier), "::", name($)),
    host_lookup: ($) => seq(field("namespace", $.identifier), "::$", key($)),

    member_expression: ($) => prec(PREC.postfix, seq(field("object", $._expression), ".", name($))),
    lookup_expression: ($) => prec(PREC.postfix, seq(field("object", $._expression), ".$", key($))),
    index_expression: ($) =>
      prec(PREC.postfix, seq(field("object", $._expression), "[", field("index", $._expression), "]")),
    call_expression: ($) => prec(PREC.postfix, seq(field("callee", $._expression), field("arguments", $.arguments))),
    arguments: ($) => seq("(", list($._expression), ")"),

    unary_expression: ($) =>
      prec(PREC.prefix, seq(field("operator", choice("-", "!", "~")), field("operand", $._expression))),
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

    identifier: () => /[A-Za-z_]\w*/,
    integer: () => /\d+/,
    float: () => /\d+\.\d+/,
    // A quote after any number of backslashes never closes, and a carriage return is no line end here.
    string: () => /"([^"\\\n]|\\+[^\\\n])*"/,
    this: () => "this",
    true: () => "true",
    false: () => "false",
    null: () => "null",
    comment: () => token(choice(/\/\/[^\r\n]*/, /\/\*[^*]*\*+([^/*][^*]*\*+)*\//)),
  },
});
