static int yylex(YYSTYPE *value, struct input *input) {
    if (input->next == input->end) return YYEOF;
    value->leaf = input->next->value;
    return T0 + input->next++->terminal;
}

_Bool bison_parse(const struct token *tokens, size_t count, uint64_t *result) {
    struct input input = { tokens, tokens + count, 0 };
    int status = yyparse(&input);
    *result = input.result;
    return status == 0;
}

/* The hash of a result, which is freed. */
uint64_t bison_digest(uint64_t result) {
#ifdef TREES
    struct node *node = (struct node *) result;
    result = node->label;
    for (size_t at = 0; at < node->count; at++)
        result = mix(result, bison_digest((uint64_t) node->children[at]));
    free(node->children);
    free(node);
#endif
    return result;
}
