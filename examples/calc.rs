//! An integer calculator. With no argument it reads expressions until its input ends.
//!
//! ```text
//! cargo run --example calc -- "2 * (3 + 4)"
//! ```

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

const OVERFLOW: &str = "the result does not fit in 64 bits";

slr::slr_grammar! {
    %token Number = r"[0-9]+";
    %left + -;
    %left * / %;
    %right Negate;
    %label Expr = "an expression";
    %label + - * / % = "an operator";

    /// An integer expression.
    pub Expr: i64
        -> $a:Expr + $b:Expr => { a.checked_add(b).ok_or(OVERFLOW)? }
         | $a:Expr - $b:Expr => { a.checked_sub(b).ok_or(OVERFLOW)? }
         | $a:Expr * $b:Expr => { a.checked_mul(b).ok_or(OVERFLOW)? }
         | $a:Expr / $b:Expr => { a.checked_div(divisor(b)?).ok_or(OVERFLOW)? }
         | $a:Expr % $b:Expr => { a.wrapping_rem(divisor(b)?) }
         | - $a:Expr %prec Negate => { a.checked_neg().ok_or(OVERFLOW)? }
         | max ( $($all:Expr),+ ) => { all.into_iter().fold(i64::MIN, i64::max) }
         | min ( $($all:Expr),+ ) => { all.into_iter().fold(i64::MAX, i64::min) }
         | ( Expr )
         | $n:Number => { n.parse()? };
}

fn divisor(number: i64) -> Result<i64, &'static str> {
    if number == 0 {
        Err("division by zero")
    } else {
        Ok(number)
    }
}

fn main() -> ExitCode {
    let arguments = std::env::args_os().skip(1);
    let words: Vec<_> = arguments
        .map(|it| it.to_string_lossy().into_owned())
        .collect();
    let outcome = match words.is_empty() {
        true => converse(),
        false => answer(&words.join(" ")),
    };
    match outcome {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// Prints the value of `text` or what is wrong with it, and says whether it had a value.
fn answer(text: &str) -> io::Result<bool> {
    let result = parse(text);
    match &result {
        Ok(value) => writeln!(io::stdout(), "{value}")?,
        Err(error) => eprintln!("{}", error.render("input", text)),
    }
    Ok(result.is_ok())
}

/// Answers each line. A line that more input could mend is continued on the next.
fn converse() -> io::Result<bool> {
    let (mut text, mut all_answered) = (String::new(), true);
    loop {
        if io::stdin().is_terminal() {
            eprint!("{}", if text.is_empty() { "> " } else { ". " });
        }
        let ended = io::stdin().read_line(&mut text)? == 0;
        if text.trim().is_empty() {
            text.clear();
        } else if ended || !parse(&text).is_err_and(|error| error.is_incomplete()) {
            all_answered &= answer(text.trim_end())?;
            text.clear();
        }
        if ended {
            return Ok(all_answered);
        }
    }
}
