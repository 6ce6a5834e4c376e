// Questions about the text ahead. Tree-sitter's lexer cannot go back, so what it passes is kept for a second look.
#include <stdbool.h>
#include <stdlib.h>

#include "tree_sitter/parser.h"

#define NOWHERE 0xffffffffu
#define MAX_STRING_NESTING 32
#define TAB_WIDTH 4

typedef struct {
  TSLexer *lexer;
  char *text;
  unsigned length, capacity;
} Ahead;

// The character at a distance; 0 past the end, and '?' for any that the syntax gives no meaning.
static char at(Ahead *a, unsigned i) {
  if (i == NOWHERE) return 0;
  while (a->length <= i) {
    if (a->length > 0) a->lexer->advance(a->lexer, false);
    if (a->lexer->eof(a->lexer)) return 0;
    if (a->length == a->capacity) a->text = realloc(a->text, a->capacity = a->capacity * 2 + 256);
    int32_t c = a->lexer->lookahead;
    a->text[a->length++] = c > 0 && c < 128 ? (char)c : '?';
  }
  return a->text[i];
}

static bool is_digit(int32_t c) { return c >= '0' && c <= '9'; }
static bool is_letter(int32_t c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
static bool is_word(int32_t c) { return is_letter(c) || is_digit(c); }
static bool is_blank(int32_t c) { return c == ' ' || c == '\t'; }
static bool is_break(int32_t c) { return c == '\n' || c == '\r'; }

static bool one_of(int32_t c, const char *set) {
  for (; *set; set++)
    if (*set == c) return true;
  return false;
}

static unsigned skip_blanks(Ahead *a, unsigned i) {
  while (is_blank(at(a, i))) i++;
  return i;
}

static unsigned skip_word(Ahead *a, unsigned i) {
  while (is_word(at(a, i))) i++;
  return i;
}

// Whether the word here is in a list that has a space after each word.
static bool word_in(Ahead *a, unsigned i, const char *words) {
  while (*words) {
    unsigned n = 0;
    while (words[n] != ' ' && words[n] == at(a, i + n)) n++;
    if (words[n] == ' ' && !is_word(at(a, i + n))) return true;
    while (*words++ != ' ') continue;
  }
  return false;
}

static bool is_comment(Ahead *a, unsigned i) { return at(a, i) == '-' && at(a, i + 1) == '-'; }
static bool is_arrow(Ahead *a, unsigned i) { return one_of(at(a, i), "-=") && at(a, i + 1) == '>'; }
static bool is_vararg(Ahead *a, unsigned i) { return at(a, i) == '.' && at(a, i + 1) == '.' && at(a, i + 2) == '.'; }
static bool ends_line(Ahead *a, unsigned i) { return !at(a, i) || is_break(at(a, i)) || is_comment(a, i); }

static unsigned skip_line(Ahead *a, unsigned i) {
  while (at(a, i) && !is_break(at(a, i))) i++;
  return i;
}

typedef struct {
  unsigned start;
  // -1 at the end of the file.
  int width;
} Line;

// The next line that has code.
static Line next_line(Ahead *a, unsigned i) {
  for (;;) {
    i = skip_line(a, i);
    if (!at(a, i)) return (Line){i, -1};
    int width = 0;
    for (i++; is_blank(at(a, i)); i++) width += at(a, i) == '\t' ? TAB_WIDTH : 1;
    if (!ends_line(a, i)) return (Line){i, width};
  }
}

static bool opens_long_string(Ahead *a, unsigned i) {
  if (at(a, i++) != '[') return false;
  while (at(a, i) == '=') i++;
  return at(a, i) == '[';
}

static unsigned skip_long_string(Ahead *a, unsigned i) {
  unsigned level = 0;
  for (i++; at(a, i) == '='; i++) level++;
  for (i++; at(a, i); i++) {
    if (at(a, i) != ']') continue;
    unsigned n = 0;
    while (at(a, i + 1 + n) == '=') n++;
    if (n == level && at(a, i + 1 + n) == ']') return i + n + 2;
  }
  return NOWHERE;
}

// `[[` opens two comprehensions if each bracket has a `for` of its own, or the inner one is a computed key.
static bool opens_comprehensions(Ahead *a, unsigned i) {
  if (at(a, i + 1) != '[') return false;
  bool has_for = false;
  int depth = 2;
  for (i += 2; at(a, i); i++) {
    char c = at(a, i);
    if (depth <= 2 && is_break(c)) return false;
    if (one_of(c, "([{")) depth++;
    if (one_of(c, ")]}") && --depth == 1) {
      if (!has_for && at(a, i + 1) != ':') return false;
    }
    if (depth == 0) return false;
    if (!is_word(at(a, i - 1)) && word_in(a, i, "for ")) {
      if (depth == 1) return true;
      has_for = true;
    }
  }
  return false;
}

static bool is_long_string(Ahead *a, unsigned i) { return opens_long_string(a, i) && !opens_comprehensions(a, i); }

static unsigned skip_group(Ahead *a, unsigned i, unsigned nesting);

static unsigned skip_string(Ahead *a, unsigned i, unsigned nesting) {
  char quote = at(a, i++);
  while (at(a, i) && at(a, i) != quote) {
    if (quote == '"' && at(a, i) == '#' && at(a, i + 1) == '{') i = skip_group(a, i + 1, nesting + 1);
    else i += at(a, i) == '\\' ? 2 : 1;
  }
  return at(a, i) ? i + 1 : NOWHERE;
}

// Passes a string, or a bracket with all that it holds.
static unsigned skip_group(Ahead *a, unsigned i, unsigned nesting) {
  if (nesting > MAX_STRING_NESTING) return NOWHERE;
  int depth = 0;
  do {
    char c = at(a, i);
    if (!c) return NOWHERE;
    if (c == '"' || c == '\'') i = skip_string(a, i, nesting);
    else if (is_long_string(a, i)) i = skip_long_string(a, i);
    else if (is_comment(a, i)) i = skip_line(a, i);
    else depth += one_of(c, "([{") - one_of(c, ")]}"), i++;
  } while (depth > 0);
  return i;
}

static bool is_key(Ahead *a, unsigned i) {
  char c = at(a, i);
  if (c == ':') return is_letter(at(a, i + 1));
  if (c == '@') i = skip_word(a, i + (at(a, i + 1) == '@' ? 2 : 1));
  else if (is_letter(c)) i = skip_word(a, i);
  else if (one_of(c, "\"'[") && !is_long_string(a, i)) i = skip_group(a, i, 0);
  else return false;
  return at(a, i) == ':';
}

// Only the first item is looked at, so that a list with a half-typed item further on is still one of parameters.
static bool starts_parameters(Ahead *a, unsigned i) {
  i = skip_blanks(a, i);
  if (ends_line(a, i)) i = next_line(a, i).start;
  char c = at(a, i);
  if (one_of(c, "),") || word_in(a, i, "using ")) return true;
  if (c == '{') i = skip_group(a, i, 0);
  else if (c == '@') i = skip_word(a, i + (at(a, i + 1) == '@' ? 2 : 1));
  else if (c == '.' && at(a, i + 1) == '.') i += at(a, i + 2) == '.' ? 3 : 2;
  else if (is_letter(c) && !word_in(a, i, "do class ")) i = skip_word(a, i);
  else return false;
  i = skip_blanks(a, i);
  if (at(a, i) == '=') return is_arrow(a, i + 1) || !one_of(at(a, i + 1), "=>");
  return one_of(at(a, i), "),") || ends_line(a, i) || word_in(a, i, "using ");
}

// `(f) ->` is a function, but `(t.f) ->` is a call that passes one.
static bool is_parameter_list(Ahead *a, unsigned i) {
  if (at(a, i) != '(' || !starts_parameters(a, i + 1)) return false;
  i = skip_group(a, i, 0);
  return i != NOWHERE && is_arrow(a, skip_blanks(a, i));
}

// `[a-z]+`, which has no room for the `for` of a comprehension.
static bool is_repeated_set(Ahead *a, unsigned i) {
  if (at(a, i) != '[' || opens_long_string(a, i)) return false;
  while (is_word(at(a, i + 1)) || one_of(at(a, i + 1), "-.%")) i++;
  return at(a, i + 1) == ']' && one_of(at(a, i + 2), "+*-?");
}

// Whether the `{` after a `#` in a string starts what no expression can become: a Lua pattern or format, as in
// "#{(%w+)}", or the end of the string. MoonScript 0.5 took these for text.
static bool is_plain_brace(Ahead *a, unsigned i) {
  if (at(a, i + 1) == '"') {
    if (!ends_line(a, i + 2) && !one_of(at(a, i + 2), " ,)")) return false;
    unsigned quotes = 0;
    for (i += 2; at(a, i) && !is_break(at(a, i)); i++) {
      if (at(a, i) == '}' && quotes % 2 == 1) return false;
      quotes += at(a, i) == '"';
    }
    return quotes % 2 == 0;
  }
  for (bool is_first = true; !ends_line(a, i) && !one_of(at(a, i), "}\"'"); i++) {
    if (!one_of(at(a, i), "{([")) {
      is_first = false;
      continue;
    }
    if (opens_long_string(a, i)) return false;
    char c = at(a, i + 1);
    if (one_of(c, "%^") || (c == '.' && one_of(at(a, i + 2), "+*-?%"))) return true;
    if (is_first && (one_of(c, "$?") || is_repeated_set(a, i + 1))) return true;
  }
  return false;
}

// `[a:b]` is a slice, but `[f a: b]` is an index.
static bool is_colon_slice(Ahead *a, unsigned i) {
  for (i++; !ends_line(a, i) && !one_of(at(a, i), ")]},");) {
    char c = at(a, i);
    if (c == ':') return true;
    if (one_of(c, "\"'([{")) i = skip_group(a, i, 0);
    else if (!is_letter(c)) i++;
    else {
      unsigned end = skip_word(a, i), next = skip_blanks(a, end);
      if (next > end && !word_in(a, i, "and or not ") && is_key(a, next)) return false;
      i = end;
    }
  }
  return false;
}

// An `if`, `unless` or `for` is an expression if a body follows. Otherwise it decorates what came before.
static bool has_body(Ahead *a, unsigned i, int width) {
  const char *opener = word_in(a, i, "for ") ? "do " : "then ";
  enum { OPERAND, CALLABLE, OPERATOR, COMMA } last = OPERATOR;
  int inner = 0;
  for (i = skip_word(a, i); i != NOWHERE;) {
    i = skip_blanks(a, i);
    char c = at(a, i);
    if (ends_line(a, i)) {
      Line line = next_line(a, i);
      if (line.width < 0) return false;
      if (last != OPERATOR && (last != COMMA || line.width <= width))
        return inner == 0 && line.width > width && !(last == CALLABLE && is_key(a, line.start));
      if (last == COMMA && is_key(a, line.start)) return false;
      i = line.start;
      last = OPERAND;
    } else if (one_of(c, ")]}") || is_arrow(a, i)) {
      return false;
    } else if (one_of(c, "\"'([{")) {
      last = one_of(c, "([") ? CALLABLE : OPERAND;
      i = skip_group(a, i, 0);
    } else if (is_word(c)) {
      unsigned end = skip_word(a, i);
      bool is_name = one_of(at(a, i - 1), ".\\@:") || at(a, end) == ':';
      if (!is_name && word_in(a, i, "if unless switch with while ")) inner++;
      if (!is_name && word_in(a, i, opener) && inner-- == 0) return true;
      if (!is_name && word_in(a, i, "return break continue ")) return inner == 0;
      last = !is_name && word_in(a, i, "and or ") ? OPERATOR : is_digit(c) ? OPERAND : CALLABLE;
      i = end;
    } else {
      bool dots = is_vararg(a, i);
      last = c == ',' ? COMMA : dots || one_of(c, "!@") ? CALLABLE : OPERATOR;
      i += dots ? 3 : 1;
    }
  }
  return false;
}
