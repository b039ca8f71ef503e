//! Cuts a yacc file into tokens. Each piece of code is one token, and the epilogue is not read.

use slr_core::values::diagnostic::{Diagnostic, Span};

use super::{Generator, Result, ocaml};
use crate::read::code;

/// The ways to spell a symbol. Different spellings are different symbols, until an
/// alias joins them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Spelling<'text> {
    /// `expr`
    Name(&'text str),
    /// `'+'`, with escapes resolved.
    Character(String),
    /// `"<="`, with escapes resolved.
    String(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind<'text> {
    Symbol(Spelling<'text>),
    Number(usize),
    /// What follows a `%`.
    Directive(&'text str),
    /// `{ ... }` or `%?{ ... }`, with what stands between the braces.
    Code(&'text str),
    /// `%{ ... %}`
    Prologue,
    /// `<type>`
    Tag,
    /// `%%`
    Sections,
    /// One of `:`, `|`, `;` and `=`.
    Punct(char),
    /// The end of the rules.
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token<'text> {
    pub kind: Kind<'text>,
    pub span: Span,
}

/// The tokens up to the second `%%`, of which the last is always [`Kind::End`], and the generator
/// that they turn out to be for.
pub(super) fn scan(text: &str, generator: Generator) -> Result<(Vec<Token<'_>>, Generator)> {
    let mut scanner = Scanner {
        text,
        at: 0,
        generator,
    };
    let (mut tokens, mut in_rules) = (Vec::new(), false);
    loop {
        scanner.skip_trivia()?;
        let start = scanner.at;
        let kind = match scanner.token()? {
            Kind::Sections if in_rules => Kind::End,
            kind => kind,
        };
        in_rules |= kind == Kind::Sections;
        let is_last = kind == Kind::End;
        let span = scanner.span_from(start);
        tokens.push(Token { kind, span });
        if is_last {
            return Ok((tokens, scanner.generator));
        }
    }
}

struct Scanner<'text> {
    text: &'text str,
    at: usize,
    generator: Generator,
}

impl<'text> Scanner<'text> {
    /// Skips white space, comments and whatever else never shapes the grammar.
    fn skip_trivia(&mut self) -> Result<()> {
        loop {
            self.take_while(|it| it.is_whitespace() || it == ',');
            let rest = self.rest();
            if rest.starts_with("/*") {
                self.skip_past("/*", "*/")?;
            } else if rest.starts_with("(*") && self.generator == Generator::Ocamlyacc {
                let end = ocaml::step(self.text.as_bytes(), self.at);
                self.at = end.ok_or_else(|| unclosed(self.at, "(*"))?;
            } else if rest.starts_with("//") || rest.starts_with("#line") {
                self.take_while(|it| it != '\n');
            } else if rest.starts_with('[') {
                self.skip_named_reference()?;
            } else if rest.starts_with("->") {
                self.skip_rule_type()?;
            } else {
                return Ok(());
            }
        }
    }

    fn skip_named_reference(&mut self) -> Result<()> {
        let start = self.at;
        self.at += 1;
        self.take_while(|it| is_name_part(it) || it.is_whitespace());
        if !self.eat("]") {
            let error = Diagnostic::error(span(start, 1), "this `[` opens no named reference");
            return Err(error.help("quote it to make it a terminal: `'['`").into());
        }
        Ok(())
    }

    /// Skips the `-> Type` that grmtools puts before a rule's colon.
    fn skip_rule_type(&mut self) -> Result<()> {
        let start = self.at;
        loop {
            self.take_while(|it| !matches!(it, ':' | '|' | '\n'));
            if !self.eat("::") {
                break;
            }
        }
        if !self.rest().trim_start().starts_with(':') {
            return Err(Diagnostic::error(span(start, 2), "yacc rules use `:`, not `->`").into());
        }
        self.generator = Generator::Grmtools;
        Ok(())
    }

    fn token(&mut self) -> Result<Kind<'text>> {
        let Some(first) = self.rest().chars().next() else {
            return Ok(Kind::End);
        };
        Ok(match first {
            '%' => self.percent()?,
            '{' => self.block()?,
            '<' => self.tag()?,
            '\'' => Kind::Symbol(Spelling::Character(self.quoted('\'')?)),
            '"' => Kind::Symbol(Spelling::String(self.quoted('"')?)),
            '_' if self.rest().starts_with("_(\"") => {
                self.eat("_(");
                let alias = self.quoted('"')?;
                self.eat(")");
                Kind::Symbol(Spelling::String(alias))
            }
            ':' | '|' | ';' | '=' => {
                self.at += 1;
                Kind::Punct(first)
            }
            '0'..='9' => self.number()?,
            _ if first != '-' && is_name_part(first) => {
                Kind::Symbol(Spelling::Name(self.take_while(is_name_part)))
            }
            _ => return Err(self.stray(first)),
        })
    }

    fn stray(&self, character: char) -> Box<Diagnostic> {
        let shown = character.escape_debug();
        let message = format!("`{shown}` means nothing here in a yacc file");
        let error = Diagnostic::error(span(self.at, character.len_utf8()), message);
        error
            .help(format!("if it is a terminal, quote it: `'{shown}'`"))
            .into()
    }

    fn percent(&mut self) -> Result<Kind<'text>> {
        let start = self.at;
        if self.eat("%%") {
            return Ok(Kind::Sections);
        }
        if self.rest().starts_with("%{") {
            let end = code::end_of_prologue(self.code_step(), self.text.as_bytes(), start);
            self.at = end.ok_or_else(|| unclosed(start, "%{"))?;
            return Ok(Kind::Prologue);
        }
        let is_predicate = self.rest().strip_prefix("%?");
        if is_predicate.is_some_and(|rest| rest.trim_start().starts_with('{')) {
            self.take_while(|it| it != '{');
            return self.block();
        }
        if !self.rest()[1..].starts_with(char::is_alphabetic) {
            return Err(self.stray('%'));
        }
        self.at += 1;
        let word = self.take_while(is_name_part);
        // In grmtools, these take the rest of the line as Rust.
        if matches!(word, "actiontype" | "parse-generics" | "parse-param")
            && !self.rest().trim_start().starts_with(['{', '/'])
        {
            self.take_while(|it| it != '\n');
            self.generator = Generator::Grmtools;
        } else if word == "grmtools" {
            self.generator = Generator::Grmtools;
        }
        Ok(Kind::Directive(word))
    }

    fn code_step(&self) -> code::Step {
        match self.generator {
            Generator::Ocamlyacc => ocaml::step,
            Generator::Yacc | Generator::Grmtools => code::step,
        }
    }

    fn block(&mut self) -> Result<Kind<'text>> {
        let start = self.at;
        let end = code::end_of_block_by(self.code_step(), self.text.as_bytes(), start);
        self.at = end.ok_or_else(|| unclosed(start, "{"))?;
        Ok(Kind::Code(&self.text[start + 1..self.at - 1]))
    }

    /// Tags nest, as in `<std::vector<int>>`, and may hold `->`.
    fn tag(&mut self) -> Result<Kind<'text>> {
        let (start, mut depth) = (self.at, 0usize);
        loop {
            self.take_while(|it| !matches!(it, '<' | '>' | '-'));
            let is_inside = depth > 0 && self.generator == Generator::Ocamlyacc;
            if is_inside && self.text[..self.at].ends_with('[') {
                // The `<` or `>` that bounds a polymorphic variant is no bracket.
                self.next().ok_or_else(|| unclosed(start, "<"))?;
            } else if self.eat("<") {
                depth += 1;
            } else if self.eat(">") {
                depth -= 1;
            } else if !self.eat("->") && !self.eat("-") {
                return Err(unclosed(start, "<"));
            }
            if depth == 0 {
                return Ok(Kind::Tag);
            }
        }
    }

    fn number(&mut self) -> Result<Kind<'text>> {
        let start = self.at;
        let written = self.take_while(is_name_part);
        let value = match written.strip_prefix("0x").or(written.strip_prefix("0X")) {
            Some(digits) => usize::from_str_radix(digits, 16),
            None => written.parse(),
        };
        let message = || format!("`{written}` is neither a name nor a number that fits");
        let error = |_| Diagnostic::error(self.span_from(start), message()).into();
        value.map(Kind::Number).map_err(error)
    }

    fn quoted(&mut self, quote: char) -> Result<String> {
        let (start, mut value) = (self.at, String::new());
        self.at += 1;
        loop {
            value += self.take_while(|it| it != quote && it != '\\' && it != '\n');
            match self.next() {
                Some('\\') => value.push(self.escape()?),
                Some(it) if it == quote => return Ok(value),
                _ => return Err(unclosed(start, &quote.to_string())),
            }
        }
    }

    /// What the C escape after a backslash stands for.
    fn escape(&mut self) -> Result<char> {
        let start = self.at - 1;
        let value = match self.next() {
            Some('0'..='7') => {
                self.at -= 1;
                self.code_point(8, 3)
            }
            Some('x') => self.code_point(16, 8),
            Some('u') => self.code_point(16, 4),
            Some('U') => self.code_point(16, 8),
            Some('a') => Some('\x07'),
            Some('b') => Some('\x08'),
            Some('e') => Some('\x1b'),
            Some('f') => Some('\x0c'),
            Some('n') => Some('\n'),
            Some('r') => Some('\r'),
            Some('t') => Some('\t'),
            Some('v') => Some('\x0b'),
            other => other.filter(char::is_ascii_punctuation),
        };
        value.ok_or_else(|| Diagnostic::error(self.span_from(start), "this is no C escape").into())
    }

    fn code_point(&mut self, radix: u32, most_digits: usize) -> Option<char> {
        let rest = self.rest();
        let digits = rest.chars().take(most_digits);
        let length = digits.take_while(|it| it.is_digit(radix)).count();
        self.at += length;
        char::from_u32(u32::from_str_radix(&rest[..length], radix).ok()?)
    }

    fn skip_past(&mut self, opener: &str, closer: &str) -> Result<()> {
        let inside = self.at + opener.len();
        let end = code::after(self.text.as_bytes(), inside, closer.as_bytes());
        self.at = end.ok_or_else(|| unclosed(self.at, opener))?;
        Ok(())
    }

    fn rest(&self) -> &'text str {
        &self.text[self.at..]
    }

    fn next(&mut self) -> Option<char> {
        let next = self.rest().chars().next()?;
        self.at += next.len_utf8();
        Some(next)
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'text str {
        let rest = self.rest();
        let length = rest.find(|it| !wanted(it)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn span_from(&self, start: usize) -> Span {
        span(start, self.at - start)
    }
}

fn is_name_part(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '.' | '-')
}

fn span(start: usize, length: usize) -> Span {
    let end = start + length;
    Span { start, end }
}

fn unclosed(at: usize, opener: &str) -> Box<Diagnostic> {
    let message = format!("this `{opener}` is never closed");
    Diagnostic::error(span(at, opener.len()), message).into()
}
