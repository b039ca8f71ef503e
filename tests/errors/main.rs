//! What `slr::Error` says, and how it shows it.

#[path = "../support/built.rs"]
mod built;
mod expected;
mod labels;
mod messages;
mod own;
mod render;

mod calls {
    fn long_string(_: &str, rest: &str) -> Option<usize> {
        rest.find(">>").map(|at| at + 2)
    }

    slr::slr_grammar! {
        %token Name = r"\p{XID_Start}\p{XID_Continue}*";
        %token Number = r"[0-9]+(\.[0-9]+)?";
        %token String = r#""([^"\\\n]|\\["\\n])*""#;
        %token Long = "<<" => long_string;
        %skip r"/\*([^*]|\*+[^*/])*\*+/";
        %left &&;
        %left * /;
        %max_depth 50;

        pub Program -> $(Statement)*;
        Statement -> Value ";" | { $(Statement)* };
        Value
            -> Name ( $(Argument),* )
             | Value * Value | Value / Value | Value && Value
             | Name | String | Long
             | $n:Number => { n.parse::<u8>()?; }
             | fail $s:Long => { Err(s)? };
        Argument -> Name | String;
    }
}

fn error(text: &str) -> slr::Error {
    calls::parse(text).unwrap_err()
}
