%start Value
%token Number String OpenBrace CloseBrace OpenBracket CloseBracket Comma Colon True False Null
%%
Value -> Json<'input>
    : OpenBrace CloseBrace { Json::Obj(Vec::new()) }
    | OpenBrace Members CloseBrace { Json::Obj($2) }
    | OpenBracket CloseBracket { Json::Arr(Vec::new()) }
    | OpenBracket Items CloseBracket { Json::Arr($2) }
    | String { Json::Str(unquote($lexer.span_str($span))) }
    | Number { Json::Num($lexer.span_str($span)) }
    | True { Json::Bool(true) }
    | False { Json::Bool(false) }
    | Null { Json::Null }
    ;
Items -> Vec<Json<'input>>
    : Value { list($1) }
    | Items Comma Value { let mut all = $1; all.push($3); all }
    ;
Members -> Vec<Member<'input>>
    : Pair { list($1) }
    | Members Comma Pair { let mut all = $1; all.push($3); all }
    ;
Pair -> Member<'input>
    : String Colon Value { (unquote($lexer.span_str($1.unwrap().span())), $3) }
    ;
%%
use harness::actions::{Json, Member, list, unquote};
