// `?.` is a token only where no digit follows, so that `c ?.5 : 1` is a conditional. That takes look-ahead.
#include "tree_sitter/parser.h"

enum TokenType { SAFE_DOT };

void *tree_sitter_featurescript_external_scanner_create(void) { return NULL; }
void tree_sitter_featurescript_external_scanner_destroy(void *payload) {}
unsigned tree_sitter_featurescript_external_scanner_serialize(void *payload, char *buffer) { return 0; }
void tree_sitter_featurescript_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {}

// The same as in the grammar's `extras`.
static bool is_space(int32_t character) {
  return character == ' ' || (character >= '\t' && character <= '\r') || character == 0xa0 || character == 0xfeff;
}

static bool accept(TSLexer *lexer, int32_t character) {
  if (lexer->lookahead != character) return false;
  lexer->advance(lexer, false);
  return true;
}

bool tree_sitter_featurescript_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  if (!valid[SAFE_DOT]) return false;
  while (is_space(lexer->lookahead)) lexer->advance(lexer, true);
  lexer->result_symbol = SAFE_DOT;
  return accept(lexer, '?') && accept(lexer, '.') && !(lexer->lookahead >= '0' && lexer->lookahead <= '9');
}
