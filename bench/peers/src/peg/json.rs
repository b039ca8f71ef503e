peg::parser! {
    pub grammar grammar(text: &'input str) for [u8] {
        use harness::actions::{Json, Member};

        pub rule document() -> Json<'input> = _ value:value() { value }

        rule value() -> Json<'input> = value:bare_value() _ { value }

        rule bare_value() -> Json<'input>
            = string:string() { Json::Str(string) }
            / start:position!() quiet!{number()} end:position!() { Json::Num(&text[start..end]) }
            / "{" _ members:(member() ** ("," _)) "}" { Json::Obj(members) }
            / "[" _ items:(value() ** ("," _)) "]" { Json::Arr(items) }
            / "true" { Json::Bool(true) }
            / "false" { Json::Bool(false) }
            / "null" { Json::Null }

        rule member() -> Member<'input> = key:string() _ ":" _ value:value() { (key, value) }

        rule string() -> &'input str
            = "\"" start:position!() quiet!{plain() (escape() plain())*} end:position!() "\""
              { &text[start..end] }
        rule plain() = [^ b'"' | b'\\' | 0..=0x1f]*
        rule escape() = "\\" (
            [b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't']
            / "u" [b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F']*<4>
        )

        rule number()
            = "-"? ("0" / digits()) ("." digits())? ([b'e' | b'E'] [b'+' | b'-']? digits())?
        rule digits() = [b'0'..=b'9']+

        rule _ = quiet!{[b' ' | b'\t' | b'\r' | b'\n']*}
    }
}
