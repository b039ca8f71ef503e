// A lexer for `tokens.lalrpop`, whose locations are no offsets.

#[derive(Clone, Debug)]
pub enum Tok<'input> {
    Plus,
    Minus,
    Semicolon,
    Unused,
    Name(&'input str),
    Ratio { over: u8, under: u8 },
}

/// A line and a column.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Position(usize, usize);

/// Each word is a token, on a line of its own.
pub fn lex(text: &str) -> impl Iterator<Item = Result<(Position, Tok<'_>, Position), char>> {
    text.split_whitespace().zip(1..).map(|(word, line)| {
        let token = match word {
            "+" => Tok::Plus,
            "-" => Tok::Minus,
            ";" => Tok::Semicolon,
            "~" => Tok::Unused,
            "3/4" => Tok::Ratio { over: 3, under: 4 },
            "?" => return Err('?'),
            name => Tok::Name(name),
        };
        Ok((Position(line, 0), token, Position(line, word.len())))
    })
}
