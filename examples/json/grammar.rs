//! JSON, as RFC 8259 defines it.

/// A JSON value. Strings are as written between their quotes, and numbers as written.
#[derive(Debug, PartialEq)]
pub(crate) enum Json<'a> {
    Null,
    Bool(bool),
    Number(&'a str),
    String(&'a str),
    Array(Vec<Json<'a>>),
    Object(Vec<(&'a str, Json<'a>)>),
}

slr::slr_grammar! {
    %skip none;
    %skip r"[ \t\r\n]+";
    %token Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    %token String = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

    %label Value = "a value";
    %label Member = "a key in quotes";
    %label String = "a string";
    %label Number = "a number";

    pub(crate) Value: Json<'input>
        -> { $($members:Member),* } => { Json::Object(members) }
         | [ $($items:Value),* ] => { Json::Array(items) }
         | $text:String => { Json::String(unquoted(text)) }
         | $text:Number => { Json::Number(text) }
         | true => { Json::Bool(true) }
         | false => { Json::Bool(false) }
         | null => { Json::Null };

    Member: (&'input str, Json<'input>)
        -> $key:String ":" $value:Value => { (unquoted(key), value) };
}

fn unquoted(string: &str) -> &str {
    &string[1..string.len() - 1]
}
