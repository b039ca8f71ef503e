//! Cuts a text file into words, literals and signs. It never fails, since a title may
//! hold anything.

use std::collections::HashSet;

use slr_core::values::diagnostic::Span;
use slr_core::values::token::{Bracket, TokenKind};

use crate::read::{code, rust};

/// The last two are what Word's symbol fonts leave behind.
const ARROWS: [&str; 19] = [
    "->", "-->", "--->", "–>", "—>", "−>", "::=", "⩴", "→", "⟶", "⇾", "➔", "➜", "➝", "➞", "⇒", "⟹",
    "\u{f0e0}", "\u{f0ae}",
];
const PRIMES: [char; 6] = ['\'', '’', '′', '´', '″', '‴'];
const LINE_COMMENTS: [&str; 4] = ["#", "-- ", "% ", "```"];
/// How far to look for the end of a name or of a literal in single quotes.
const LONGEST_NAME: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Token(TokenKind),
    /// Any spelling of `->`.
    Arrow,
    /// `=> { ... }`
    Action,
    /// Something unreadable, and what is wrong with it.
    Fault(&'static str),
}

#[derive(Clone, Debug)]
pub(super) struct Piece<'text> {
    pub kind: Kind,
    pub text: &'text str,
    pub span: Span,
    /// If it is the first on its line, how many characters stand before it.
    pub indent: Option<usize>,
    pub touches_previous: bool,
}

impl Piece<'_> {
    pub(super) fn word(&self) -> Option<&str> {
        match &self.kind {
            Kind::Token(TokenKind::Word(word)) => Some(word),
            _ => None,
        }
    }

    pub(super) fn is(&self, sign: char) -> bool {
        self.kind == Kind::Token(TokenKind::Punct(sign))
    }

    pub(super) fn starts_line(&self) -> bool {
        self.indent.is_some()
    }
}

/// Whether `<a>` and `a-b` are names or three symbols depends on whether such a name heads a rule,
/// so the text is scanned twice: first taking every one for a name.
pub(super) fn scan(text: &str) -> Vec<Piece<'_>> {
    let trial = Scanner::new(text, None).pieces();
    let heads = trial.windows(2).filter(|pair| pair[1].kind == Kind::Arrow);
    let heads = heads.map(|pair| &pair[0]).filter(|head| {
        // The `<T>` of `List<T> ->` heads nothing.
        !text[..head.span.start].ends_with(is_word_part)
    });
    let heads: HashSet<&str> = heads.filter_map(Piece::word).collect();
    let angled = heads.iter().any(|head| head.starts_with('<'));
    Scanner::new(text, Some(&Names { heads, angled })).pieces()
}

struct Names<'a> {
    heads: HashSet<&'a str>,
    angled: bool,
}

struct Scanner<'a, 'text> {
    text: &'text str,
    at: usize,
    names: Option<&'a Names<'a>>,
}

/// What comes next, and its length in bytes.
type Found = (Kind, usize);

impl<'a, 'text> Scanner<'a, 'text> {
    fn new(text: &'text str, names: Option<&'a Names<'a>>) -> Self {
        Self { text, at: 0, names }
    }

    fn pieces(mut self) -> Vec<Piece<'text>> {
        let mut pieces = Vec::new();
        loop {
            let gap_start = self.at;
            self.skip_trivia();
            let Some(first) = self.rest().chars().next() else {
                return pieces;
            };
            let (start, gap) = (self.at, &self.text[gap_start..self.at]);
            let (kind, length) = self.piece(first);
            self.at += length;
            let starts_line = pieces.is_empty() || gap.contains('\n');
            let indent = || gap.chars().rev().take_while(|&it| it != '\n').count();
            pieces.push(Piece {
                kind,
                text: &self.text[start..self.at],
                span: Span {
                    start,
                    end: self.at,
                },
                indent: starts_line.then(indent),
                touches_previous: gap.is_empty(),
            });
        }
    }

    fn skip_trivia(&mut self) {
        loop {
            let blanks = prefix(self.rest(), is_blank);
            let starts_line = self.at == 0 || blanks.contains('\n');
            self.at += blanks.len();
            let rest = self.rest();
            let is_comment = rest.starts_with("//")
                || starts_line && LINE_COMMENTS.iter().any(|it| rest.starts_with(it))
                || rest.starts_with("# ") && (blanks.ends_with("  ") || blanks.ends_with('\t'));
            if is_comment {
                self.at += prefix(rest, |it| it != '\n').len();
            } else if let Some(length) = rest.strip_prefix("/*").and_then(|it| it.find("*/")) {
                self.at += length + 4;
            } else {
                return;
            }
        }
    }

    fn piece(&self, first: char) -> Found {
        let rest = self.rest();
        if rest.starts_with("/*") {
            return (Kind::Fault("this comment is never closed"), rest.len());
        }
        let arrow = ARROWS.iter().find(|it| rest.starts_with(**it));
        let arrow = arrow.map(|it| (Kind::Arrow, it.len()));
        let found = arrow.or_else(|| match first {
            '=' => self.action(),
            '<' | '⟨' | '〈' | '‹' => self.angled_name(first),
            '"' | '\'' | '“' | '”' | '‘' | '’' => self.quoted(first),
            '\\' => self.latex_epsilon(),
            '0'..='9' => {
                let number = prefix(rest, is_word_part);
                Some((Kind::Token(TokenKind::Number(number.into())), number.len()))
            }
            _ if is_word_part(first) => self.raw_string().or_else(|| Some(self.word())),
            _ => None,
        });
        found.unwrap_or_else(|| (sign(first), first.len_utf8()))
    }

    fn action(&self) -> Option<Found> {
        let block = self.rest().strip_prefix("=>")?.trim_start();
        block.strip_prefix('{')?;
        let end = code::end_of_block(self.text.as_bytes(), self.text.len() - block.len());
        Some(match end {
            Some(end) => (Kind::Action, end - self.at),
            None => (
                Kind::Fault("this action is never closed"),
                self.rest().len(),
            ),
        })
    }

    fn angled_name(&self, opener: char) -> Option<Found> {
        let inside = &self.rest()[opener.len_utf8()..];
        let is_part = |it| is_word_part(it) || PRIMES.contains(&it) || " \u{a0}-./".contains(it);
        let name = prefix(inside, is_part);
        let closer = inside[name.len()..].chars().next()?;
        let is_name = matches!(closer, '>' | '⟩' | '〉' | '›')
            && name.starts_with(is_word_part)
            && !name.ends_with([' ', '-'])
            && self.names.is_none_or(|names| names.angled);
        let words: Vec<_> = name.split_whitespace().collect();
        let word = TokenKind::Word(plain_primes(&format!("<{}>", words.join(" "))));
        let length = opener.len_utf8() + name.len() + closer.len_utf8();
        is_name.then_some((Kind::Token(word), length))
    }

    fn latex_epsilon(&self) -> Option<Found> {
        let name = prefix(&self.rest()[1..], is_word_part);
        let word = Kind::Token(TokenKind::Word(name.into()));
        matches!(name, "epsilon" | "varepsilon" | "lambda").then_some((word, name.len() + 1))
    }

    fn word(&self) -> Found {
        let rest = self.rest();
        let plain = prefix(rest, is_word_part);
        let joined = prefix(clip(rest), |it| is_word_part(it) || it == '-').trim_end_matches('-');
        let is_joined = self.names.is_none_or(|names| names.heads.contains(joined));
        let stem = if is_joined {
            joined.len().max(plain.len())
        } else {
            plain.len()
        };
        let primes = match rest.as_bytes()[stem..] {
            // In `sum'+'term` the quotes are a literal's.
            [b'\'', sign, b'\'', ..] if sign.is_ascii_punctuation() && sign != b'\'' => "",
            _ => prefix(&rest[stem..], |it| PRIMES.contains(&it)),
        };
        let length = stem + primes.len();
        let word = TokenKind::Word(plain_primes(&rest[..length]));
        (Kind::Token(word), length)
    }

    fn raw_string(&self) -> Option<Found> {
        let after_prefix = self.rest().strip_prefix('r')?;
        let hashes = prefix(after_prefix, |it| it == '#');
        let inside = after_prefix[hashes.len()..].strip_prefix('"')?;
        Some(match inside.find(&format!("\"{hashes}")) {
            Some(length) => (quoted(&inside[..length]), length + 2 * hashes.len() + 3),
            None => (
                Kind::Fault("this string is never closed"),
                self.rest().len(),
            ),
        })
    }

    /// Single quotes hold no space, except in `' '`: so a lifetime or an apostrophe opens nothing.
    fn quoted(&self, opener: char) -> Option<Found> {
        let inside = &self.rest()[opener.len_utf8()..];
        let (closer, is_single) = match opener {
            '‘' | '’' => ('’', true),
            '“' | '”' => ('”', false),
            _ => (opener, opener == '\''),
        };
        let lone = ["''", " '"].iter().any(|it| inside.starts_with(it));
        if opener == '\'' && lone {
            return Some((quoted(&inside[..1]), 3));
        }
        let reach = if is_single { clip(inside) } else { inside };
        let mut escaped = false;
        let end = reach.char_indices().find(|&(_, it)| {
            let ends = it == '\n' || is_single && it == ' ' || it == closer && !escaped;
            escaped = it == '\\' && !escaped;
            ends
        });
        match end {
            Some((length, it)) if it == closer => {
                let quotes = opener.len_utf8() + closer.len_utf8();
                Some((unescape(&inside[..length]), length + quotes))
            }
            _ if is_single => None,
            _ => {
                let line = prefix(self.rest(), |it| it != '\n');
                Some((Kind::Fault("this string is never closed"), line.len()))
            }
        }
    }

    fn rest(&self) -> &'text str {
        &self.text[self.at..]
    }
}

fn sign(character: char) -> Kind {
    Kind::Token(match character {
        '(' => TokenKind::Open(Bracket::Round),
        '[' => TokenKind::Open(Bracket::Square),
        '{' => TokenKind::Open(Bracket::Curly),
        ')' => TokenKind::Close(Bracket::Round),
        ']' => TokenKind::Close(Bracket::Square),
        '}' => TokenKind::Close(Bracket::Curly),
        '∣' | '│' | '｜' | '¦' => TokenKind::Punct('|'),
        '\u{fffd}' => return Kind::Fault("this character was lost when the file was saved"),
        _ if character.is_control() => return Kind::Fault("this is a control character"),
        _ => TokenKind::Punct(character),
    })
}

pub(super) fn literal(text: &str) -> TokenKind {
    let (value, suffix) = (text.into(), String::new());
    TokenKind::Quoted {
        value,
        suffix,
        is_raw: false,
    }
}

fn quoted(text: &str) -> Kind {
    Kind::Token(literal(text))
}

/// Resolves Rust's escapes.
fn unescape(inside: &str) -> Kind {
    if !inside.contains('\\') {
        return quoted(inside);
    }
    match format!("\"{inside}\"").parse() {
        Ok(string) => Kind::Token(rust::literal(&string)),
        Err(_) => {
            Kind::Fault("this literal has an unknown escape: write `\\\\`, or use `r\"...\"`")
        }
    }
}

fn plain_primes(name: &str) -> String {
    let name = name.replace('″', "''").replace('‴', "'''");
    name.replace(PRIMES, "'")
}

fn is_word_part(character: char) -> bool {
    let is_accent = ('\u{300}'..='\u{36f}').contains(&character);
    character.is_alphanumeric() || character == '_' || is_accent
}

/// White space, and the invisible characters that come with text copied from a page.
fn is_blank(character: char) -> bool {
    let is_invisible = matches!(character, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}');
    character.is_whitespace() || is_invisible
}

fn prefix(text: &str, wanted: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|it| !wanted(it)).unwrap_or(text.len())]
}

fn clip(text: &str) -> &str {
    &text[..slr_runtime::private::floor_char_boundary(text, LONGEST_NAME)]
}
