// MoonScript is defined by a backtracking parser in which the innermost construct takes all that it can. Here the
// scanner looks ahead instead and tells what it saw by tokens of no width, so the grammar has no conflicts.

const PREC = {
  or: 1,
  and: 2,
  compare: 3,
  bitOr: 4,
  bitAnd: 5,
  shift: 6,
  concat: 7,
  add: 8,
  times: 9,
  unary: 10,
  power: 11,
};

const OPERATORS = [
  [prec.left, PREC.or, ["or"]],
  [prec.left, PREC.and, ["and"]],
  [prec.left, PREC.compare, ["<", ">", "<=", ">=", "==", "!=", "~="]],
  [prec.left, PREC.bitOr, ["|"]],
  [prec.left, PREC.bitAnd, ["&"]],
  [prec.left, PREC.shift, ["<<", ">>"]],
  // Lua groups `..` to the right. Nesting to the left keeps a long chain cheap, and the text is the same.
  [prec.left, PREC.concat, [".."]],
  [prec.left, PREC.add, ["+", "-"]],
  [prec.left, PREC.times, ["*", "/", "//", "%"]],
  [prec.right, PREC.power, ["^"]],
];
const UPDATES = ["+=", "-=", "*=", "/=", "%=", "..=", "or=", "and=", "&=", "|=", "<<=", ">>="];
const NAME = /[A-Za-z_][A-Za-z0-9_]*/;

const separated = (rule, separator = ",") => seq(rule, repeat(seq(separator, rule)));
// Tree-sitter copies the states of all expressions for each set of scanner tokens that can follow one.
// Ending most with the same token keeps the parser small.
const closed = ($, name) => seq(field(name, $._expression), $._end);
const attached = (text) => token.immediate(text);

export default grammar({
  name: "moonscript",
  word: ($) => $.identifier,
  extras: ($) => [/[ \t]/, $.comment],

  // In the order of the scanner's enum, which says what each means.
  externals: ($) => [
    $._end,
    $._dedent,
    $._indent,
    $._table_indent,
    $._newline,
    $._key_line,
    $._else_line,
    $._case_line,
    $._item_line,
    $._header,
    $._parent,
    $._colon_slice,
    $._slice_end,
    $._arguments_ahead,
    $._value_ahead,
    $._statement_ahead,
    $._key_ahead,
    $._table_ahead,
    $._parameters_ahead,
    $._long_string_ahead,
    $._pair_comma,
    $._wrapping_comma,
    $._row_comma,
    $._trailing_comma,
    $.long_string,
    $.string_content,
    $.number,
    ",",
    ";",
    "=",
    "if",
    "for",
    "when",
    "else",
    "do",
    "extends",
    $._recovering,
  ],

  rules: {
    source_file: ($) =>
      seq(optional($.shebang), optional($._breaks), optional(seq($._statements, optional($._breaks)))),

    shebang: () => /#![^\r\n]*/,
    comment: () => /--[^\r\n]*/,
    _breaks: () => repeat1(/[\r\n][ \t\r\n]*/),

    // Statements

    _statements: ($) => separated($._statement, seq($._newline, $._breaks)),
    _statement: ($) => choice($._plain_statement, $.decorated_statement),
    _plain_statement: ($) =>
      choice(
        $.expression_list,
        $.assignment,
        $.update,
        $.return_statement,
        $.break_statement,
        $.continue_statement,
        $.local_statement,
        $.export_statement,
        $.import_statement,
      ),

    decorated_statement: ($) =>
      seq(
        field("body", $._plain_statement),
        choice(
          seq(field("keyword", "if"), closed($, "condition"), optional(seq("else", closed($, "alternative")))),
          seq(field("keyword", "unless"), closed($, "condition")),
          $._clauses,
        ),
      ),

    expression_list: ($) => separated(seq($._expression, $._end)),
    assignment: ($) => seq(field("targets", $.expression_list), $._assigned),
    _assigned: ($) => seq("=", choice($._values, field("value", $.table_block))),
    _values: ($) => separated(closed($, "value"), choice(",", ";")),
    update: ($) => seq(field("targets", $.expression_list), field("operator", choice(...UPDATES)), closed($, "value")),

    return_statement: ($) => seq("return", optional(seq($._value_ahead, $._values))),
    break_statement: () => "break",
    continue_statement: () => "continue",

    local_statement: ($) => seq("local", choice($._glob, $._names)),
    export_statement: ($) =>
      seq("export", choice($._glob, field("class", $.class), seq($._names, optional($._assigned)))),
    _glob: () => field("glob", choice("*", "^")),
    _names: ($) => separated(field("name", $.identifier)),

    import_statement: ($) =>
      seq(
        "import",
        optional($._breaks),
        separated(field("name", choice($.identifier, $.bound_name)), $._separator),
        optional($._breaks),
        "from",
        closed($, "source"),
      ),
    bound_name: ($) => seq("\\", field("name", $.identifier)),
    _separator: ($) => choice($._breaks, seq(",", optional($._breaks))),

    // Bodies

    block: ($) => seq($._indent, $._breaks, $._statements, $._dedent),
    _inline_block: ($) => seq($._statement, $._end),
    _body: ($) =>
      choice(field("body", $.block), seq($._statement_ahead, field("body", alias($._inline_block, $.block)))),
    _then_body: ($) => seq(optional("then"), $._body),
    _do_body: ($) => seq($._dedent, optional("do"), $._body),

    // Expressions

    // A table block goes to the innermost call that can take it.
    _expression: ($) =>
      prec.right(
        choice(
          $._callable,
          $._string,
          $.number,
          $.unary_expression,
          $.binary_expression,
          alias($._open_call, $.call),
          $.function,
          $.table,
          $.inline_table,
          $.list_comprehension,
          $.table_comprehension,
          $.if,
          $.switch,
          $.with,
          $.while,
          $.for,
          $.do,
          $.class,
        ),
      ),

    unary_expression: ($) =>
      prec(PREC.unary, seq(field("operator", choice("-", "#", "~", "not")), field("operand", $._expression))),

    binary_expression: ($) =>
      choice(
        ...OPERATORS.map(([associate, level, operators]) =>
          associate(
            level,
            seq(
              field("left", $._expression),
              field("operator", operators.length > 1 ? choice(...operators) : operators[0]),
              optional($._breaks),
              field("right", $._expression),
            ),
          ),
        ),
      ),

    // Chains

    _callable: ($) =>
      choice($.identifier, $.self, $.vararg, $.parenthesized, $.member, $.method, $.index, $.slice, $.call),
    _object: ($) => choice($._callable, $._string),

    identifier: () => NAME,
    self: () => token(seq("@", optional("@"), optional(NAME))),
    vararg: () => "...",
    parenthesized: ($) => seq("(", optional($._breaks), field("value", $._expression), optional($._breaks), ")"),

    // Without an object, these three apply to the value of a `with`.
    member: ($) => seq(choice(seq(field("object", $._object), attached(".")), "."), $._property),
    method: ($) => seq(choice(seq(field("object", $._object), attached("\\")), "\\"), $._property),
    index: ($) => seq(choice(seq(field("object", $._object), attached("[")), "["), field("key", $._expression), "]"),
    _property: ($) => field("name", alias(attached(NAME), $.property)),

    slice: ($) => {
      const bounds = (separator) =>
        seq(
          attached("["),
          optional(field("from", $._expression)),
          separator,
          optional(closed($, "to")),
          optional(seq(separator, optional(closed($, "step")))),
        );
      return seq(field("object", $._object), choice(bounds(","), seq($._colon_slice, bounds(":"), $._slice_end)), "]");
    },

    call: ($) => seq(field("callee", $._object), field("arguments", $.arguments)),
    arguments: ($) =>
      choice(
        "!",
        $._string,
        seq(
          attached("("),
          optional($._breaks),
          optional(seq(separated($._expression, $._separator), optional($._breaks))),
          ")",
        ),
      ),

    _open_call: ($) => seq(field("callee", $._callable), field("arguments", $.open_arguments)),
    open_arguments: ($) =>
      choice(
        $.table_block,
        seq(
          $._arguments_ahead,
          $._row,
          choice(
            $._end,
            $.table_block,
            seq($._wrapping_comma, ",", choice($.table_block, seq($._rows, choice($._end, $.table_block)))),
          ),
        ),
      ),
    _row: ($) => separated($._expression),
    _rows: ($) => seq($._indent, $._breaks, separated($._row, seq($._row_comma, ",", $._breaks)), $._dedent),

    // Strings

    _string: ($) => choice($.string, $.plain_string, seq($._long_string_ahead, $.long_string)),
    string: ($) => seq('"', repeat(choice($.string_content, $.interpolation)), '"'),
    interpolation: ($) => seq("#{", field("value", $._expression), "}"),
    plain_string: () => /'([^'\\]|\\(.|\r|\n))*'/,

    // Functions

    function: ($) =>
      seq(optional(field("parameters", $.parameters)), field("arrow", choice("->", "=>")), choice($._body, $._end)),
    parameters: ($) =>
      seq(
        $._parameters_ahead,
        "(",
        optional($._breaks),
        optional(seq(separated($.parameter, $._separator), optional($._breaks))),
        optional(seq($.using_clause, optional($._breaks))),
        ")",
      ),
    parameter: ($) =>
      seq(field("name", choice($.identifier, $.self, $.table, $.vararg)), optional(seq("=", closed($, "default")))),
    using_clause: ($) => seq("using", $._names),

    // Tables

    table: ($) =>
      seq(
        "{",
        optional(seq($._items, optional(","))),
        repeat(seq($._item_line, $._breaks, choice(",", seq($._items, $._dedent, optional(","))))),
        optional($._breaks),
        "}",
      ),
    _items: ($) => choice($._item, seq($._items, ",", $._item)),
    _item: ($) => choice($._expression, seq($._key_ahead, $.pair)),

    inline_table: ($) => seq($._table_ahead, $._pairs, $._end),
    table_block: ($) =>
      seq(
        $._table_indent,
        separated(seq($._breaks, $._pairs, optional(seq($._trailing_comma, ","))), $._key_line),
        $._dedent,
      ),
    _pairs: ($) => separated($.pair, seq($._pair_comma, ",")),

    pair: ($) =>
      choice(
        seq(":", field("shorthand", $.identifier)),
        seq(
          field("key", choice(alias($.identifier, $.property), $.self, $.string, $.plain_string, $.computed_key)),
          ":",
          choice(seq(optional($._breaks), closed($, "value")), field("value", $.table_block)),
        ),
      ),
    computed_key: ($) => seq("[", field("value", $._expression), "]"),

    list_comprehension: ($) => seq("[", field("value", $._expression), $._clauses, "]"),
    table_comprehension: ($) => seq("{", field("value", $._items), $._clauses, "}"),
    _clauses: ($) => seq(field("clause", $.for_clause), repeat(field("clause", choice($.for_clause, $.when_clause)))),
    for_clause: ($) =>
      seq("for", choice(seq($._counter, $._range), seq($._loop_names, choice($._items_of, closed($, "iterator"))))),
    when_clause: ($) => seq("when", closed($, "condition")),

    // Control flow

    if: ($) =>
      seq(
        field("keyword", choice("if", "unless")),
        $._test,
        repeat(seq(optional(seq($._else_line, $._breaks)), $.elseif_clause)),
        choice(seq(optional(seq($._else_line, $._breaks)), $.else_clause), $._end),
      ),
    _test: ($) => seq(closed($, "condition"), optional($._assigned), $._end, $._then_body),
    elseif_clause: ($) => seq("elseif", $._test),
    else_clause: ($) => seq("else", $._body),

    switch: ($) =>
      seq(
        "switch",
        $._header,
        closed($, "subject"),
        $._dedent,
        optional("do"),
        $._indent,
        $._breaks,
        separated($.case, seq($._case_line, $._breaks)),
        optional(seq($._case_line, $._breaks, $.else_clause)),
        $._dedent,
      ),
    case: ($) => seq("when", field("values", $.expression_list), $._end, $._then_body),

    with: ($) => seq("with", $._header, field("subject", $.expression_list), optional($._assigned), $._do_body),
    while: ($) => seq("while", $._header, closed($, "condition"), $._do_body),
    do: ($) => seq("do", $._body),

    for: ($) =>
      seq(
        "for",
        choice(
          seq($._counter, $._header, $._range),
          seq($._loop_names, $._header, choice($._items_of, separated(closed($, "iterator")))),
        ),
        $._do_body,
      ),
    _counter: ($) => seq(field("name", $.identifier), "="),
    _range: ($) => seq(closed($, "from"), ",", closed($, "to"), optional(seq(",", closed($, "step")))),
    _loop_names: ($) => seq(separated(field("name", choice($.identifier, $.table))), "in"),
    _items_of: ($) => seq("*", closed($, "list")),

    // Classes

    class: ($) =>
      seq(
        "class",
        optional(seq($._value_ahead, field("name", $._callable))),
        optional(seq("extends", $._parent, closed($, "parent"), $._dedent)),
        choice(field("body", $.class_body), $._end),
      ),
    class_body: ($) =>
      seq(
        $._indent,
        separated(
          seq($._breaks, choice(seq($._key_ahead, $._pairs), $._statement), optional(seq($._trailing_comma, ","))),
          $._newline,
        ),
        $._dedent,
      ),
  },
});
