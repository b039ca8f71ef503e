/* What the expression parsers call. Each has its own prefix. */
#include <stdint.h>

struct token {
    int kind;
    int64_t value;
};

extern const struct token *next_token;
int expr_scan(int64_t *value);

#define expr_lex expr_scan
#define layered_lex expr_scan

static inline int tokens_lex(int64_t *value) {
    *value = next_token->value;
    return next_token++->kind;
}

#define expr_error(sum, message)
#define layered_error(sum, message)
#define tokens_error(sum, message)
