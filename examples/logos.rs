//! A parser for shopping lists that takes its tokens from a logos lexer.
//!
//! ```text
//! cargo run --example logos -- "2 apples, milk, 3 (bun, 2 sausages)"
//! ```

use std::collections::BTreeMap;
use std::process::ExitCode;

use logos::Logos;

#[derive(Logos)]
#[logos(skip r"\s+")]
enum Token<'a> {
    #[token(",")]
    Comma,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Count(u32),
    #[regex(r"\p{Alphabetic}+")]
    Word(&'a str),
}

/// How many to buy of each thing.
type Basket<'a> = BTreeMap<&'a str, u32>;

slr::slr_grammar! {
    %extern Token<'input>;
    %token "," = Token::Comma;
    %token "(" = Token::Open;
    %token ")" = Token::Close;
    %token Count: u32 = Token::Count($value);
    %token Word: &'input str = Token::Word($value);
    %label Item = "an item";
    %label Goods = "goods";
    %label Count = "a number";
    %label Word = "a word";

    List: Basket<'input>
        -> Item
         | $list:List , $item:Item => { add(list, 1, item)? };

    Item: Basket<'input>
        -> Goods
         | $count:Count $goods:Goods => { add(Basket::new(), count, goods)? };

    Goods: Basket<'input>
        -> $name:Word => { Basket::from([(name, 1)]) }
         | ( List );
}

fn add<'a>(mut basket: Basket<'a>, times: u32, goods: Basket<'a>) -> Result<Basket<'a>, String> {
    for (name, count) in goods {
        let total = basket.entry(name).or_default();
        let sum = count
            .checked_mul(times)
            .and_then(|it| it.checked_add(*total));
        *total = sum.ok_or_else(|| format!("too many {name}"))?;
    }
    Ok(basket)
}

/// `spanned()` gives the parser each token's place, and the lexer's errors too.
fn read(text: &str) -> Result<Basket<'_>, slr::Error> {
    parse(Token::lexer(text).spanned())
}

fn main() -> ExitCode {
    let text = std::env::args_os().nth(1).unwrap_or_default();
    let text = text.to_string_lossy();
    match read(&text) {
        Ok(basket) => {
            for (name, count) in basket {
                println!("{count} {name}");
            }
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render("input", &text));
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use slr::ErrorKind;

    use super::*;

    #[test]
    fn counts_multiply_and_add_up() {
        let basket = read("2 eggs, café, 3 (bun, 2 eggs)").unwrap();
        assert_eq!(basket, [("bun", 3), ("café", 1), ("eggs", 8)].into());
    }

    #[test]
    fn messages_use_the_labels() {
        let message = |text| read(text).unwrap_err().to_string();
        assert_eq!(message("tea, 2 3"), "expected goods, found a number");
        assert_eq!(message("tea,"), "expected an item, found end of input");
    }

    #[test]
    fn errors_stand_where_logos_found_the_tokens() {
        for (text, kind, span) in [
            ("tea, 2 3 eggs", ErrorKind::UnexpectedToken, 7..8),
            ("tea, (eggs", ErrorKind::UnexpectedEnd, 10..10),
            ("tea & eggs", ErrorKind::Lexical, 4..5),
            ("9999999999 eggs", ErrorKind::Lexical, 0..10),
            ("tea, 99999 (99999 eggs)", ErrorKind::Action, 5..23),
        ] {
            let error = read(text).unwrap_err();
            assert_eq!((error.kind(), error.span()), (kind, span), "{text}");
        }
    }
}
