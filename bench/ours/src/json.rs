//! JSON, to a borrowed tree.

use harness::actions::{Json, unquote};

slr::slr_grammar! {
    %skip none;
    %skip r"[ \t\r\n]+";
    %token Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    %token String = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

    pub Value: Json<'input>
        -> { $($members:Member),* } => { Json::Obj(members) }
         | [ $($items:Value),* ] => { Json::Arr(items) }
         | $text:String => { Json::Str(unquote(text)) }
         | $text:Number => { Json::Num(text) }
         | true => { Json::Bool(true) }
         | false => { Json::Bool(false) }
         | null => { Json::Null };

    Member: (&'input str, Json<'input>)
        -> $key:String ":" $value:Value => { (unquote(key), value) };
}
