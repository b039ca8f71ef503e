extern crate alloc;

/// A grammar of text.
pub mod text {
    use alloc::vec::Vec;
    use core::ops::Range;

    fn comment(_: &str, rest: &str) -> Option<usize> {
        rest.find('\n')
    }

    renamed::slr_grammar! {
        %token Number = r"[0-9]+(\.[0-9]+)?";
        %token Name = r"\p{L}+";
        %token Text = r#""([^"\\]|\\.)*""#;
        %skip "#" => comment;
        %fallback Name = stop;
        %param scale: usize;
        %param seen: &mut Vec<Range<usize>>;
        %left + <= <;

        /// A sum of terms.
        pub Sum: usize -> $a:Sum Sign $b:Sum => { seen.push(span!(b)); a + b } | Term;
        /// One operand.
        Term: usize
            -> $n:Number => { n.parse::<usize>()? * scale }
             | [ $all:Comma<Sum> ] => { all.len() }
             | { $($keys:Name = $values:Text),* $(,)? } => { keys.len() + values.len() }
             | $gen:Nothing ! => { r#gen }
             | stop => { panic!("stopped") }
             | later => { unimplemented!() }
             | fail => { return Err("failed".into()) };
        %inline Sign -> + | <= | <;
        Nothing: usize -> $make:Maker => { make() };
        %inline Maker: (fn() -> usize) -> => { usize::default };
        Comma<X>: Vec<X> -> $(X),*;
        pub(crate) never_called -> "@" Name => {};
    }
}

/// A grammar of tokens.
pub mod tokens {
    /// A token.
    #[derive(Clone, Copy, Debug)]
    pub enum Tok<'a> {
        /// `,`
        Comma,
        /// A name.
        Name(&'a str),
    }

    renamed::slr_grammar! {
        %extern Tok<'input>;
        %generics <'unused, T: Default>;
        %error core::fmt::Error;
        %token "," = Tok::Comma;
        %token Name: &str = Tok::Name($value);

        pub Pair: (&str, T) -> $name:Name , Name => { (name, T::default()) };
    }
}

mod private {
    struct Hidden;

    renamed::slr_grammar! { S: Hidden -> a => { Hidden }; }

    pub(super) fn accepts(text: &str) -> bool {
        parse(text).is_ok()
    }
}

/// Whether `text` is `a` or `b`.
#[must_use]
pub fn inside_a_function(text: &str) -> bool {
    renamed::slr_grammar! { S -> b; }
    parse(text).is_ok() || private::accepts(text)
}
