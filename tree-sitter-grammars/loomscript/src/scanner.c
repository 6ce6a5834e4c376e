// Stands in for a `;` that was left out before a line break or a closing brace.

#include "tree_sitter/parser.h"

#include <string.h>
#include <wctype.h>

enum TokenType { LINE_SEMICOLON, BRACE_SEMICOLON, NEVER, RECOVERING };

void *tree_sitter_loomscript_external_scanner_create(void) { return NULL; }
void tree_sitter_loomscript_external_scanner_destroy(void *payload) {}
unsigned tree_sitter_loomscript_external_scanner_serialize(void *payload, char *buffer) { return 0; }
void tree_sitter_loomscript_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {}

static void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static bool is_line_break(int32_t c) { return c == '\n' || c == '\r'; }

static bool is_word_character(int32_t c) { return iswalnum(c) || c == '_' || c == '$'; }

// Moves past white space and comments. Returns false if it ran into a division sign.
static bool skip_trivia(TSLexer *lexer, bool *crossed_line) {
  for (;;) {
    if (iswspace(lexer->lookahead)) {
      *crossed_line |= is_line_break(lexer->lookahead);
      advance(lexer);
      continue;
    }
    if (lexer->lookahead != '/') return true;
    advance(lexer);
    if (lexer->lookahead == '/') {
      while (!lexer->eof(lexer) && !is_line_break(lexer->lookahead)) advance(lexer);
    } else if (lexer->lookahead == '*') {
      advance(lexer);
      bool after_star = false;
      while (!lexer->eof(lexer) && !(after_star && lexer->lookahead == '/')) {
        after_star = lexer->lookahead == '*';
        *crossed_line |= is_line_break(lexer->lookahead);
        advance(lexer);
      }
      advance(lexer);
    } else {
      return false;
    }
  }
}

static bool at_word_operator(TSLexer *lexer) {
  char word[sizeof "instanceof"] = {0};
  for (unsigned length = 0; is_word_character(lexer->lookahead); length++) {
    if (length == sizeof word - 1) return false;
    word[length] = (char)lexer->lookahead;
    advance(lexer);
  }
  return !strcmp(word, "is") || !strcmp(word, "as") || !strcmp(word, "in") || !strcmp(word, "instanceof");
}

// Whether the next token can only begin a new statement or member.
static bool at_new_statement(TSLexer *lexer) {
  int32_t first = lexer->lookahead;
  if (is_word_character(first)) return !at_word_operator(lexer);
  advance(lexer);
  switch (first) {
    case '+':
    case '-':
      return lexer->lookahead == first;
    case '!':
      return lexer->lookahead != '=';
    default:
      return first == '"' || first == '\'' || first == '~';
  }
}

bool tree_sitter_loomscript_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  // No rule uses RECOVERING, so it is valid only during error recovery, when every token is.
  if (valid[RECOVERING] || !valid[BRACE_SEMICOLON]) return false;

  lexer->mark_end(lexer);
  bool crossed_line = false;
  if (!skip_trivia(lexer, &crossed_line)) return false;
  if (lexer->lookahead == '}' || lexer->eof(lexer)) {
    lexer->result_symbol = BRACE_SEMICOLON;
    return true;
  }
  lexer->result_symbol = LINE_SEMICOLON;
  return valid[LINE_SEMICOLON] && crossed_line && at_new_statement(lexer);
}
