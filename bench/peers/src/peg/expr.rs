peg::parser! {
    pub grammar grammar(text: &str) for [u8] {
        use harness::actions::number;

        pub rule program() -> i64
            = _ values:(value:expr() ";" _ { value })*
              { values.into_iter().fold(0, i64::wrapping_add) }

        rule expr() -> i64 = precedence! {
            a:(@) "|" _ b:@ { a | b }
            --
            a:(@) "^" _ b:@ { a ^ b }
            --
            a:(@) "&" _ b:@ { a & b }
            --
            a:(@) "<<" _ b:@ { a.wrapping_shl(b as u32) }
            a:(@) ">>" _ b:@ { a.wrapping_shr(b as u32) }
            --
            a:(@) "+" _ b:@ { a.wrapping_add(b) }
            a:(@) "-" _ b:@ { a.wrapping_sub(b) }
            --
            a:(@) "*" _ b:@ { a.wrapping_mul(b) }
            --
            value:operand() { value }
        }

        rule operand() -> i64
            = start:position!() quiet!{[b'0'..=b'9']+} end:position!() _
              { number(&text[start..end]) }
            / "(" _ value:expr() ")" _ { value }
            / "-" _ a:operand() { a.wrapping_neg() }
            / "~" _ a:operand() { !a }

        rule _ = quiet!{[b' ' | b'\t' | b'\r' | b'\n']*}
    }
}
