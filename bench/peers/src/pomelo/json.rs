use harness::actions::Json;
use logos::Logos;

pomelo::pomelo! {
    %include { use harness::actions::{Json, Member, list, unquote}; }
    %token #[derive(logos::Logos)] #[logos(skip r"[ \t\r\n]+")] pub enum Token<'a> {};
    %stack_size 10000;
    %type #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number &'a str;
    %type #[regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)] Text &'a str;
    %type #[token("{")] OpenBrace;
    %type #[token("}")] CloseBrace;
    %type #[token("[")] OpenBracket;
    %type #[token("]")] CloseBracket;
    %type #[token(",")] Comma;
    %type #[token(":")] Colon;
    %type #[token("true")] True;
    %type #[token("false")] False;
    %type #[token("null")] Null;
    %type input Json<'a>;
    %type value Json<'a>;
    %type items Vec<Json<'a>>;
    %type members Vec<Member<'a>>;
    %type member Member<'a>;

    input ::= value(value) { value }
    value ::= OpenBrace CloseBrace { Json::Obj(Vec::new()) }
    value ::= OpenBrace members(all) CloseBrace { Json::Obj(all) }
    value ::= OpenBracket CloseBracket { Json::Arr(Vec::new()) }
    value ::= OpenBracket items(all) CloseBracket { Json::Arr(all) }
    value ::= Text(text) { Json::Str(unquote(text)) }
    value ::= Number(text) { Json::Num(text) }
    value ::= True { Json::Bool(true) }
    value ::= False { Json::Bool(false) }
    value ::= Null { Json::Null }
    items ::= value(first) { list(first) }
    items ::= items(mut all) Comma value(next) { all.push(next); all }
    members ::= member(first) { list(first) }
    members ::= members(mut all) Comma member(next) { all.push(next); all }
    member ::= Text(key) Colon value(value) { (unquote(key), value) }
}

pub fn parse(text: &str) -> Option<Json<'_>> {
    let mut parser = parser::Parser::new();
    for token in parser::Token::lexer(text) {
        parser.parse(token.ok()?).ok()?;
    }
    parser.end_of_input().ok()
}
