//! The part that both expression grammars share.

/// A parser of `$rules`, whose tokens logos lexes directly, and `evaluate` to run it.
macro_rules! evaluator {
    ($($rules:tt)*) => {
        pomelo::pomelo! {
            %include { use harness::actions::number; }
            %token #[derive(logos::Logos, Clone, Copy)] #[logos(skip r"[ \t\r\n]+")]
                pub enum Token {};
            %stack_size 10000;
            %type #[regex("[0-9]+", |lexer| number(lexer.slice()))] Number i64;
            %type #[token("|")] Or;
            %type #[token("^")] Xor;
            %type #[token("&")] And;
            %type #[token("<<")] Shl;
            %type #[token(">>")] Shr;
            %type #[token("+")] Plus;
            %type #[token("-")] Minus;
            %type #[token("*")] Star;
            %type #[token("~")] Tilde;
            %type #[token("(")] Open;
            %type #[token(")")] Close;
            %type #[token(";")] Semicolon;
            $($rules)*
        }

        pub use parser::Token;

        pub fn evaluate(tokens: impl Iterator<Item = Result<Token, ()>>) -> Option<i64> {
            let mut parser = parser::Parser::new();
            for token in tokens {
                parser.parse(token.ok()?).ok()?;
            }
            parser.end_of_input().ok()
        }
    };
}

pub(super) use evaluator;
