%code requires {
struct span { unsigned start, end; };
struct builder;
}
%code {
int json_lex(struct span *);
#define json_error(tree, message)

/* In builder.rs, so that the tree is the one that the other parsers build. */
void push_object(struct builder *), push_array(struct builder *), push_null(struct builder *);
void push_string(struct builder *, struct span), push_number(struct builder *, struct span);
void push_bool(struct builder *, _Bool);
void add_item(struct builder *), add_member(struct builder *, struct span);
}
%define api.pure full
%define api.value.type {struct span}
%parse-param {struct builder *tree}
%token NUMBER STRING TRUE FALSE NIL
%%
value: object '}' | members '}' | array ']' | items ']'
     | STRING { push_string(tree, $1); }
     | NUMBER { push_number(tree, $1); }
     | TRUE { push_bool(tree, 1); }
     | FALSE { push_bool(tree, 0); }
     | NIL { push_null(tree); };
object: '{' { push_object(tree); };
array: '[' { push_array(tree); };
items: array value { add_item(tree); }
     | items ',' value { add_item(tree); };
members: object STRING ':' value { add_member(tree, $2); }
       | members ',' STRING ':' value { add_member(tree, $3); };
