// Indentation and the rules about spaces. Apart from numbers and the text of strings, every token has no width:
// it tells the parser what lies ahead, or that a construct is over.
#include <string.h>

#include "lookahead.h"

enum Token {
  END,                // The innermost open construct cannot take what follows.
  DEDENT,             // The same, for a construct that pushed a level.
  INDENT,             // A deeper line.
  TABLE_INDENT,       // A deeper line that starts with a key.
  NEWLINE,            // A line of the same width.
  KEY_LINE,           // The same, starting with a key.
  ELSE_LINE,          // The same, starting with `else` or `elseif`.
  CASE_LINE,          // A further `when` or `else` of a switch.
  ITEM_LINE,          // A line inside braces, which pushes its own width.
  HEADER,             // Pushes a level in which `do` starts no expression.
  PARENT,             // Pushes a level that no line is deeper than.
  COLON_SLICE,        // Pushes a level in which a colon makes no key.
  SLICE_END,
  ARGUMENTS_AHEAD,    // A call without parentheses.
  VALUE_AHEAD,        // The value of a `return`, or the name of a class.
  STATEMENT_AHEAD,    // A body on the same line.
  KEY_AHEAD,          // A pair among the items of a table or a class.
  TABLE_AHEAD,        // A pair anywhere else, which starts a table.
  PARAMETERS_AHEAD,
  LONG_STRING_AHEAD,
  PAIR_COMMA,         // A comma before a key.
  WRAPPING_COMMA,     // A comma before a deeper line.
  ROW_COMMA,          // A comma before a line of the same width.
  TRAILING_COMMA,
  LONG_STRING,
  STRING_CONTENT,
  NUMBER,
  // Never produced here. They are listed so that the scanner can see whether the parser would take them.
  COMMA, SEMICOLON, EQUALS, IF, FOR, WHEN, ELSE, DO, EXTENDS,
  RECOVERING,
  NONE,
};

// A level is a width and these flags.
#define NO_DO 0x8000
#define NO_KEYS 0x4000
#define WIDEST 0x3fff
#define MAX_LEVELS (TREE_SITTER_SERIALIZATION_BUFFER_SIZE / sizeof(uint16_t))

typedef struct {
  uint16_t levels[MAX_LEVELS];
  unsigned count;
  Ahead ahead;
} Scanner;

static uint16_t level(Scanner *s, unsigned below) { return s->count > below ? s->levels[s->count - 1 - below] : 0; }
static int width(Scanner *s) { return level(s, 0) & WIDEST; }

static enum Token push(Scanner *s, enum Token token, int columns, uint16_t flags) {
  if (s->count == MAX_LEVELS) return NONE;
  s->levels[s->count++] = (uint16_t)(columns < WIDEST ? columns : WIDEST) | flags;
  return token;
}

static enum Token pop(Scanner *s, enum Token token) {
  if (s->count > 0) s->count--;
  return token;
}

static enum Token close_construct(Scanner *s, const bool *valid) {
  return valid[END] ? END : valid[DEDENT] ? pop(s, DEDENT) : NONE;
}

static bool key_at(Scanner *s, unsigned i) { return !(level(s, 0) & NO_KEYS) && is_key(&s->ahead, i); }

static enum Token at_line_end(Scanner *s, const bool *valid) {
  Ahead *a = &s->ahead;
  // The scanner is asked again at each comment, and must not look past all those that follow every time.
  bool wants_line = false;
  for (enum Token token = INDENT; token <= ITEM_LINE; token++) wants_line |= valid[token];
  if (!wants_line) return close_construct(s, valid);
  Line line = next_line(a, 0);
  if (line.width < 0) return close_construct(s, valid);
  bool deeper = line.width > width(s), same = line.width == width(s);
  if (valid[TABLE_INDENT] && deeper && is_key(a, line.start)) return push(s, TABLE_INDENT, line.width, 0);
  if (valid[INDENT] && deeper) return push(s, INDENT, line.width, 0);
  if (valid[ITEM_LINE] && at(a, line.start) == ',') return ITEM_LINE;
  if (valid[ITEM_LINE] && at(a, line.start) != '}') return push(s, ITEM_LINE, line.width, 0);
  if (valid[KEY_LINE] && same && is_key(a, line.start)) return KEY_LINE;
  if (word_in(a, line.start, "else elseif when ") && !is_key(a, line.start)) {
    if (valid[ELSE_LINE] && same && at(a, line.start) == 'e') return ELSE_LINE;
    if (valid[CASE_LINE] && line.width >= (level(s, 1) & WIDEST) && !word_in(a, line.start, "elseif ")) return CASE_LINE;
  } else if (valid[NEWLINE] && same && !one_of(at(a, line.start), ")]}")) {
    return NEWLINE;
  }
  return close_construct(s, valid);
}

static enum Token at_comma(Scanner *s, const bool *valid) {
  Ahead *a = &s->ahead;
  unsigned next = skip_blanks(a, 1);
  if (ends_line(a, next)) {
    Line line = next_line(a, next);
    if (valid[WRAPPING_COMMA] && line.width > width(s) && !one_of(at(a, line.start), ")]}")) return WRAPPING_COMMA;
    if (valid[ROW_COMMA] && line.width == width(s) && !one_of(at(a, line.start), ")]}")) return ROW_COMMA;
  } else {
    if (valid[PAIR_COMMA] && key_at(s, next)) return PAIR_COMMA;
    if (valid[COMMA] && !one_of(at(a, next), ")]},")) return NONE;
  }
  return valid[TRAILING_COMMA] ? TRAILING_COMMA : close_construct(s, valid);
}

static bool starts_expression(Scanner *s) {
  Ahead *a = &s->ahead;
  char c = at(a, 0), next = at(a, 1);
  if (is_letter(c)) {
    if (key_at(s, 0)) return true;
    if (word_in(a, 0, "if unless for ")) return has_body(a, 0, width(s));
    if (word_in(a, 0, "do ")) return !(level(s, 0) & NO_DO);
    return !word_in(a, 0, "and or then else elseif when in from extends using return break continue local export import ");
  }
  if (c == '-') return !is_blank(next) && !is_break(next) && next != '=';
  if (c == '.') return next != '.' || at(a, 2) == '.';
  if (c == '~') return next != '=';
  if (c == ':') return key_at(s, 0);
  return is_digit(c) || one_of(c, "\"'([{@#\\") || is_arrow(a, 0);
}

static bool starts_statement(Scanner *s, const bool *valid) {
  Ahead *a = &s->ahead;
  if (valid[DO] && word_in(a, 0, "do ") && !key_at(s, 0)) return false;
  return word_in(a, 0, "if unless for return break continue local export import ") || starts_expression(s);
}

// An update such as `..=`, or the `=` of `f==>`.
static bool assigns(Ahead *a) {
  char c = at(a, 0), next = at(a, 1);
  if (c == '=') return is_arrow(a, 1);
  return one_of(c, ".<>") ? next == c && at(a, 2) == '=' : one_of(c, "+-*/%&|") && next == '=';
}

// Whether what follows belongs to the construct that the parser is in.
static bool continues(Ahead *a, const bool *valid, bool spaced) {
  char c = at(a, 0), next = at(a, 1);
  if (is_letter(c)) {
    if (word_in(a, 0, "and or ")) return at(a, skip_word(a, 0)) != '=' || valid[EQUALS];
    return (valid[IF] && word_in(a, 0, "if unless ")) || (valid[FOR] && word_in(a, 0, "for ")) ||
           (valid[WHEN] && word_in(a, 0, "when ")) || (valid[ELSE] && word_in(a, 0, "else elseif ")) ||
           (valid[EXTENDS] && word_in(a, 0, "extends "));
  }
  if (assigns(a)) return valid[EQUALS];
  if (c == ';') return valid[SEMICOLON];
  if (c == '=') return next == '=' || (next != '>' && valid[EQUALS]);
  if (c == '~') return next == '=';
  if (c == '.' && next == '.') return true;
  return one_of(c, "+-*/%^<>|&!") || (!spaced && one_of(c, ".\\[(\"'"));
}

static enum Token decide(Scanner *s, const bool *valid, bool spaced) {
  Ahead *a = &s->ahead;
  if (valid[HEADER]) return push(s, HEADER, width(s), NO_DO);
  if (valid[PARENT]) return push(s, PARENT, WIDEST, 0);
  if (ends_line(a, 0)) return at_line_end(s, valid);
  char c = at(a, 0);
  if (c == ',') return at_comma(s, valid);
  if (c == ']' && valid[SLICE_END]) return pop(s, SLICE_END);

  // A slice is possible exactly where a chain can go on.
  bool in_chain = valid[COLON_SLICE];
  if (in_chain && !spaced && !assigns(a) && !is_vararg(a, 0)) {
    if (opens_long_string(a, 0)) return LONG_STRING_AHEAD;
    if (c == '[' && is_colon_slice(a, 0)) return push(s, COLON_SLICE, width(s), NO_KEYS);
    if (one_of(c, "-.\\[(\"'")) return NONE;
  }
  if (valid[ARGUMENTS_AHEAD] && starts_expression(s)) return ARGUMENTS_AHEAD;
  if (valid[VALUE_AHEAD] && starts_expression(s)) return VALUE_AHEAD;
  if (valid[STATEMENT_AHEAD] && starts_statement(s, valid)) return STATEMENT_AHEAD;
  // A function with no body is over, whatever follows its arrow.
  if (valid[STATEMENT_AHEAD] && valid[END]) return END;
  if ((valid[KEY_AHEAD] || valid[TABLE_AHEAD]) && key_at(s, 0)) return valid[KEY_AHEAD] ? KEY_AHEAD : TABLE_AHEAD;
  if (valid[PARAMETERS_AHEAD] && is_parameter_list(a, 0)) return PARAMETERS_AHEAD;
  if (valid[LONG_STRING_AHEAD] && !in_chain && is_long_string(a, 0)) return LONG_STRING_AHEAD;
  return continues(a, valid, spaced) ? NONE : close_construct(s, valid);
}

static bool take(TSLexer *lexer, const char *set) {
  if (!one_of(lexer->lookahead, set)) return false;
  lexer->advance(lexer, false);
  return true;
}

static bool take_run(TSLexer *lexer, const char *set) {
  if (!take(lexer, set)) return false;
  while (take(lexer, set)) continue;
  lexer->mark_end(lexer);
  return true;
}

static enum Token scan_number(TSLexer *lexer) {
  const char *decimal = "0123456789", *digits = decimal, *exponent = "eE";
  bool whole = take(lexer, "0");
  lexer->mark_end(lexer);
  if (whole && take(lexer, "xX")) {
    digits = "0123456789abcdefABCDEF", exponent = "pP";
    if (!take_run(lexer, digits)) return NUMBER;
  }
  whole |= take_run(lexer, digits);
  if (take(lexer, ".")) {
    // `1..2` is a concatenation.
    if (lexer->lookahead == '.') return whole ? NUMBER : NONE;
    if (!take_run(lexer, digits) && !whole) return NONE;
    lexer->mark_end(lexer);
  }
  if (take(lexer, exponent)) {
    take(lexer, "+-");
    take_run(lexer, decimal);
  } else {
    take(lexer, "uU");
    if (take(lexer, "lL") && take(lexer, "lL")) lexer->mark_end(lexer);
  }
  return NUMBER;
}

static enum Token scan_string_content(Ahead *a) {
  TSLexer *lexer = a->lexer;
  for (enum Token found = NONE;; found = STRING_CONTENT) {
    lexer->mark_end(lexer);
    int32_t c = lexer->lookahead;
    if (c == '"' || lexer->eof(lexer)) return found;
    lexer->advance(lexer, false);
    if (c == '#' && lexer->lookahead == '{') {
      if (found != NONE) return found;
      // A `#` that opens no interpolation is a piece of its own.
      lexer->mark_end(lexer);
      return is_plain_brace(a, 0) ? STRING_CONTENT : NONE;
    }
    if (c == '\\') take(lexer, "\"\\");
  }
}

static enum Token scan_long_string(Ahead *a) {
  if (!opens_long_string(a, 0) || skip_long_string(a, 0) == NOWHERE) return NONE;
  // The lexer stands on the last character that was looked at, which is the closing bracket.
  a->lexer->advance(a->lexer, false);
  a->lexer->mark_end(a->lexer);
  return LONG_STRING;
}

static enum Token scan(Scanner *s, TSLexer *lexer, const bool *valid) {
  if (valid[RECOVERING]) return NONE;
  s->ahead.lexer = lexer;
  s->ahead.length = 0;
  if (valid[STRING_CONTENT]) return scan_string_content(&s->ahead);
  lexer->mark_end(lexer);
  bool spaced = is_blank(lexer->lookahead);
  while (is_blank(lexer->lookahead)) lexer->advance(lexer, true);
  if (valid[LONG_STRING]) return scan_long_string(&s->ahead);
  if (valid[NUMBER] && (is_digit(lexer->lookahead) || lexer->lookahead == '.')) return scan_number(lexer);
  // A token that starts a node goes after the spaces, and one that may end a node before them.
  if (valid[PARAMETERS_AHEAD]) lexer->mark_end(lexer);
  return decide(s, valid, spaced);
}

bool tree_sitter_moonscript_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  enum Token token = scan(payload, lexer, valid);
  if (token == NONE) return false;
  lexer->result_symbol = token;
  return true;
}

void *tree_sitter_moonscript_external_scanner_create(void) { return calloc(1, sizeof(Scanner)); }

void tree_sitter_moonscript_external_scanner_destroy(void *payload) {
  free(((Scanner *)payload)->ahead.text);
  free(payload);
}

unsigned tree_sitter_moonscript_external_scanner_serialize(void *payload, char *buffer) {
  Scanner *s = payload;
  memcpy(buffer, s->levels, s->count * sizeof(uint16_t));
  return s->count * sizeof(uint16_t);
}

void tree_sitter_moonscript_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {
  Scanner *s = payload;
  s->count = length / sizeof(uint16_t);
  if (length > 0) memcpy(s->levels, buffer, length);
}
