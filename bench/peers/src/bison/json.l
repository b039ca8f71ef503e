%option full 8bit never-interactive noyywrap nounput noinput nodefault
%{
#include "json.h"
#define YY_DECL int json_lex(struct span *span)
#define SPAN(trim) (struct span){yytext - base + trim, yytext - base + yyleng - trim}
static const char *base;
%}
%%
[ \t\r\n]+                                               ;
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?           *span = SPAN(0); return NUMBER;
\"([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*\"   *span = SPAN(1); return STRING;
true                                                     return TRUE;
false                                                    return FALSE;
null                                                     return NIL;
[][{},:]                                                 return yytext[0];
.                                                        return JSON_UNDEF;
%%
void json_open(const char *text, int length) { base = yy_scan_bytes(text, length)->yy_ch_buf; }
void json_close(void) { yy_delete_buffer(YY_CURRENT_BUFFER); }
