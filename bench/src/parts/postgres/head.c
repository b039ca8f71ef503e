#include <stdint.h>
#include <stdlib.h>

struct token { uint32_t terminal, value; };
struct input { const struct token *next, *end; uint64_t result; };
struct node { uint32_t label; size_t count; struct node **children; };

static inline uint64_t mix(uint64_t hash, uint64_t value) { return hash * 31 + value * 5; }

static inline struct node *node(uint32_t label, size_t count) {
    struct node *node = malloc(sizeof *node);
    struct node **children = count ? malloc(count * sizeof *children) : NULL;
    if (!node || (count && !children)) abort();
    *node = (struct node) { label, count, children };
    return node;
}

#define yyerror(input, message)
