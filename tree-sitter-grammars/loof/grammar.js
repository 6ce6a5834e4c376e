/**
 * LooF, both as it is typed and as its macros leave it. Statements are flat, because a macro may open a block
 * that another closes. Which words are statements, and what each takes, is left to a checker.
 */

const PREC = {
  logic: 1,
  comparison: 2,
  concatenation: 3,
  sum: 4,
  product: 5,
  modulo: 6,
  bits: 7,
  power: 8,
  function: 9,
  index: 10,
};

const BINARY = [
  [PREC.logic, ["and", "or", "xor", "orDefault"]],
  [PREC.comparison, ["==", "!=", "===", "!==", "<", ">", "<=", ">="]],
  [PREC.concatenation, [".."]],
  [PREC.sum, ["+", "-"]],
  [PREC.product, ["*", "/"]],
  [PREC.modulo, ["%"]],
  [PREC.bits, ["&&", "||", "^^", "<<", ">>"]],
  [PREC.power, ["^"]],
];

const FUNCTIONS = `
  Err None Some abs acos allIndexesOf asin atan atan2 ceil ceiling chance clamp cloneValue cos cosh endOf firstIndexOf
  floor getChar getCharByes getCharBytes getCharInts getFunctionFile getFunctionLine getImageHeight getImageIndex
  getImageWidth getSubString isInfinity isLocked isNaN isNumber keysOf lastIndexOf lastItemOf lengthOf ln log log10 max
  min newByteArray newFunction newImage not notNull random randomArrayItem randomHashmapItem randomInt randomItem round
  sign sin sinh sqrt tan tanh timeSince toBool toChars toDegrees toDregees toFloat toInt toNumber toRadians toString
  totalLengthOf typeOf valuesOf
`
  .trim()
  .split(/\s+/);

const ASSIGNMENTS = ["=", "+=", "-=", "*=", "/=", "^=", "%=", "..="];
/** Text in a string, up to its end or to a value in it. */
const TEXT = /([^"\\\r\n{]|\\[^\r\n]|\{+([^`"\\\r\n{]|\\[^\r\n]))*/;

const oneOf = (rules) => (rules.length === 1 ? rules[0] : choice(...rules));
const list = (rule) => seq(rule, repeat(seq(",", rule)));
const name = ($) => field("name", $.identifier);
const values = ($) => optional(list(field("argument", choice($._expression, $.mutable))));
const target = ($) => seq(field("target", $._target), repeat(seq("[", field("index", $._expression), "]")));

export default grammar({
  name: "loof",

  extras: ($) => [/[ \t\r\f\v\u00a0\ufeff]/, $.comment, $.continuation],
  word: ($) => $.identifier,
  supertypes: ($) => [$._expression, $._statement],
  inline: ($) => [$._target, $._word],

  rules: {
    source_file: ($) => seq(repeat(seq(optional($._line), choice("\n", $.separator))), optional($._line)),

    _line: ($) => choice($.directive, seq($._statement, repeat($._clause)), repeat1($._clause)),
    separator: () => ";",

    // The preprocessor and the linker

    directive: ($) =>
      seq(field("name", $.directive_name), repeat(field("argument", choice(alias($._plain_string, $.string), $.word)))),
    directive_name: () => /#\w*/,
    _plain_string: () => /"([^"\\\r\n]|\\[^\r\n])*"/,
    word: () => token(prec(-1, /[^\s"]+/)),

    link: ($) => seq(choice("$link", "#link"), field("file", $.file_name), optional(seq("as", name($)))),
    file_name: () => /[^\s;"/]+/,
    label: ($) => seq("$function", name($)),

    // Statements

    _statement: ($) =>
      choice($.link, $.label, $.assignment, $.default_assignment, $.command, $.function_heading, $.basics_call),

    assignment: ($) =>
      seq(
        target($),
        choice(
          seq(field("operator", choice(...ASSIGNMENTS)), field("value", $._expression)),
          seq(field("operator", $.named_operator), optional(field("value", $._expression))),
          field("operator", choice("++", "--", "!!")),
        ),
      ),
    named_operator: () => /<<[A-Za-z]*/,
    default_assignment: ($) => seq(field("operator", "default"), target($), "=", field("value", $._expression)),
    _target: ($) => choice($.identifier, alias(choice("default", "function"), $.identifier)),

    command: ($) =>
      seq(
        field("name", choice($.identifier, alias("TODO:", $.identifier))),
        values($),
        optional(field("then", "then")),
      ),

    // The forms of Basics.LOOF

    function_heading: ($) => seq(field("keyword", "function"), name($)),
    basics_call: ($) => seq(field("keyword", ":"), name($), optional(","), values($)),
    _clause: ($) => choice($.results_clause, $.arguments_clause, $.throws_clause),
    results_clause: ($) => seq(field("keyword", "->"), values($)),
    arguments_clause: ($) => seq(field("keyword", "args:"), values($)),
    throws_clause: ($) => seq(field("keyword", "throwsErrors"), values($)),
    mutable: ($) => seq("mut", name($)),
    continuation: () => /\n\s*`/,

    // Expressions

    _expression: ($) =>
      choice(
        $._word,
        $.qualified_name,
        $.pointer,
        $.number,
        $.string,
        $.interpolated_string,
        $.table,
        $.parenthesized_expression,
        $.index_expression,
        $.function_expression,
        $.binary_expression,
      ),

    // A function's word may be a variable in the edition that lacks the function.
    _word: ($) => choice($.identifier, alias($.function_name, $.identifier), alias("mut", $.identifier)),
    qualified_name: ($) => seq($._word, repeat1(seq(".", $.identifier))),
    pointer: ($) => seq("$", $.identifier, repeat(seq(".", $.identifier))),

    table: ($) => {
      const breaks = repeat("\n");
      const item = choice($._expression, $.pair);
      return seq("{", breaks, repeat(seq(item, breaks, ",", breaks)), optional(seq(item, breaks)), "}");
    },
    pair: ($) => seq(field("key", $._word), ":", field("value", $._expression)),

    parenthesized_expression: ($) => seq("(", optional(field("value", $._expression)), ")"),
    index_expression: ($) =>
      prec(PREC.index, seq(field("object", $._expression), "[", field("index", $._expression), "]")),
    function_expression: ($) =>
      prec(PREC.function, seq(field("function", choice($.function_name, "-", "!!")), field("operand", $._expression))),
    binary_expression: ($) =>
      choice(
        ...BINARY.map(([level, operators]) =>
          prec.left(
            level,
            seq(field("left", $._expression), field("operator", oneOf(operators)), field("right", $._expression)),
          ),
        ),
      ),

    string: () => token(seq('"', TEXT, /\{*"/)),
    interpolated_string: ($) =>
      seq(
        alias(token(seq('"', TEXT, /\{+`/)), $.string_part),
        $._expression,
        repeat(seq(alias(token(seq("`}", TEXT, /\{+`/)), $.string_part), $._expression)),
        alias(token(seq("`}", TEXT, /\{*"/)), $.string_part),
      ),

    number: () => /0x[0-9A-Fa-f]+|0b[01]+|[0-9]+(\.[0-9]+)?|\.[0-9]+/,
    function_name: () => token(choice(...FUNCTIONS)),
    identifier: () => /[0-9]*[A-Za-z_][A-Za-z0-9_]*/,
    comment: () => token(choice(/\/\/[^\r\n]*/, /\/\*[^*]*\*+([^/*][^*]*\*+)*\//)),
  },
});
