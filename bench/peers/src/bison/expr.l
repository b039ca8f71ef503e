%option full 8bit never-interactive noyywrap nounput noinput nodefault
%{
#include "shared.h"
#include "expr.h"
#define YY_DECL int expr_scan(int64_t *value)
%}
%%
[ \t\r\n]+     ;
[0-9]+         {
                   *value = 0;
                   for (int i = 0; i < yyleng; i++) *value = *value * 10 + (yytext[i] - '0');
                   return NUMBER;
               }
"<<"           return SHL;
">>"           return SHR;
[-|^&+*~();]   return yytext[0];
.              return EXPR_UNDEF;
%%
const struct token *next_token;

void expr_open(const char *text, int length) { yy_scan_bytes(text, length); }
void expr_close(void) { yy_delete_buffer(YY_CURRENT_BUFFER); }
