//! Cuts a text file into words, literals and signs. It never fails, since a title may
//! hold anything.

mod latex;
mod patterns;
mod quotes;

use std::collections::HashSet;

use slr_core::values::diagnostic::Span;
use slr_core::values::token::{Bracket, TokenKind};

pub(super) use self::patterns::{escaped, has_usual_range};
pub(super) use self::quotes::has_plain_backslash;

use self::latex::Latex;
use self::patterns::Patterns;
use self::quotes::Quotes;
use super::piece::{Kind, PRIMES, Piece, Style, is_word_part, plain_primes, prefix, within_reach};
use super::{formal, heads};
use crate::read::code;

/// The last two are what Word's symbol fonts leave behind.
const ARROWS: [&str; 29] = [
    "->", "-->", "--->", "–>", "—>", "−>", "::== ", "::=", "⩴", "→", "⟶", "⇾", "➔", "➜", "➝", "➞",
    "⇒", "⟹", "↦", "⟼", "⇨", "➙", "➛", "⭢", "🡒", "🡢", "🡪", "\u{f0e0}", "\u{f0ae}",
];
const LINE_COMMENTS: [&str; 4] = ["#", "-- ", "% ", "```"];

/// Whether `<a>`, `a-b` or `[a]` is one piece depends on which names head rules, so the text is
/// scanned twice: first taking every one for a name.
pub(super) fn scan(text: &str, style: Style) -> Vec<Piece<'_>> {
    let trial = Scanner::new(text, style, None).pieces();
    let is_arrow =
        |it: &Piece| it.kind == Kind::Arrow || it.is('=') && text[it.span.end..].starts_with('>');
    let heads = trial.windows(2).filter(|pair| is_arrow(&pair[1]));
    let heads = heads.map(|pair| &pair[0]).filter(|head| {
        // The `<T>` of `List<T> ->` heads nothing.
        !text[..head.span.start].ends_with(is_word_part)
    });
    let is_padded = heads.clone().any(|head| head.text.starts_with("< "));
    let heads: HashSet<&str> = heads.filter_map(Piece::word).collect();
    let survey = Survey {
        is_angled: heads.iter().any(|head| head.starts_with('<')),
        has_only_classes: patterns::has_only_classes(&trial, &heads),
        is_padded,
        heads,
    };
    Scanner::new(text, style, Some(&survey)).pieces()
}

/// What the first scan tells the second.
struct Survey<'a> {
    heads: HashSet<&'a str>,
    /// Whether any head is like `<name>`.
    is_angled: bool,
    /// Whether any is like `< name >`.
    is_padded: bool,
    has_only_classes: bool,
}

struct Scanner<'a, 'text> {
    text: &'text str,
    at: usize,
    style: Style,
    survey: Option<&'a Survey<'a>>,
    quotes: Quotes,
    latex: Option<Latex>,
    /// Where the last `*)` is, after which no `(*` opens a comment.
    last_comment_end: usize,
    /// Whether a rule is headed like ``E` ->``, so that a backtick after a name is a prime.
    has_grave_primes: bool,
}

impl<'a, 'text> Scanner<'a, 'text> {
    fn new(text: &'text str, style: Style, survey: Option<&'a Survey<'a>>) -> Self {
        Self {
            text,
            at: 0,
            style,
            survey,
            quotes: Quotes::new(text, style),
            latex: Latex::of(text),
            has_grave_primes: text.match_indices('`').any(|(at, _)| {
                let after = text[at + 1..].trim_start_matches(' ');
                text[..at].ends_with(char::is_uppercase)
                    && ARROWS.iter().any(|it| after.starts_with(it))
            }),
            last_comment_end: text.rfind("*)").unwrap_or(0),
        }
    }

    fn pieces(mut self) -> Vec<Piece<'text>> {
        let mut pieces: Vec<Piece> = Vec::new();
        loop {
            let gap_start = self.at;
            self.skip_trivia();
            let Some(first) = self.rest().chars().next() else {
                break;
            };
            let (start, gap) = (self.at, &self.text[gap_start..self.at]);
            let starts_line = pieces.is_empty()
                || gap.contains('\n')
                || gap.contains("\\\\") && self.latex.is_some();
            let (kind, length) = self.piece(first, pieces.last().filter(|_| !starts_line));
            self.at += length;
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
        formal::unwrap_set(&mut pieces);
        if self.style == Style::Ebnf {
            pieces = heads::join_words(pieces, self.text);
        }
        heads::mark_weak_arrows(pieces, self.style, self.text)
    }

    fn skip_trivia(&mut self) {
        let mut starts_line = self.at == 0;
        loop {
            let blanks = prefix(self.rest(), is_blank);
            starts_line |= blanks.contains('\n');
            self.at += blanks.len();
            let markup = self.latex.as_ref().and_then(|it| it.markup(self.rest()));
            let Some(length) = markup.or_else(|| self.comment(blanks, starts_line)) else {
                return;
            };
            self.at += length;
        }
    }

    /// The length of the comment that comes next, after `blanks`.
    fn comment(&self, blanks: &str, starts_line: bool) -> Option<usize> {
        let (rest, is_ebnf) = (self.rest(), self.style == Style::Ebnf);
        let is_apart =
            blanks.ends_with("  ") || blanks.ends_with('\t') || is_ebnf && !blanks.is_empty();
        let has_words = |mark| {
            rest.strip_prefix(mark)
                .is_some_and(|it: &str| it.starts_with(is_word_part))
        };
        let ends_at_line = rest.starts_with("//")
            || starts_line && LINE_COMMENTS.iter().any(|it| rest.starts_with(it))
            || is_apart && (has_words("# ") || rest.starts_with("# ") && !is_ebnf)
            || is_apart && is_ebnf && has_words("-- ")
            || starts_line && is_ebnf && rest.starts_with("@terminals");
        if ends_at_line && !(is_ebnf && patterns::code_point(rest).is_some()) {
            return Some(prefix(rest, |it| it != '\n').len());
        }
        let closer = match rest.get(..2)? {
            "/*" => "*/",
            "<!" if rest.starts_with("<!--") => "-->",
            "(*" if (is_ebnf || starts_line) && self.at < self.last_comment_end => "*)",
            _ if is_ebnf => return patterns::constraint(rest),
            _ => return None,
        };
        rest[2..]
            .find(closer)
            .map(|length| 2 + length + closer.len())
    }

    /// What comes next, and its length in bytes. `previous` is the piece before it on its line.
    fn piece(&self, first: char, previous: Option<&Piece>) -> (Kind, usize) {
        let rest = self.rest();
        if rest.starts_with("/*") {
            return (Kind::Fault("this comment is never closed"), rest.len());
        }
        let arrow = ARROWS.iter().find(|it| rest.starts_with(**it));
        let arrow = arrow.map(|it| (Kind::Arrow, it.trim_end().len()));
        let found = arrow.or_else(|| match first {
            '=' => self.action(),
            '<' | '⟨' | '〈' | '‹' => patterns::angled_prose(rest)
                .filter(|_| self.style == Style::Ebnf)
                .or_else(|| self.angled_name(first)),
            '\\' => latex::command(rest, self.latex.is_some()),
            '^' | '_' if self.latex.is_some() => latex::script(rest),
            '[' | '#' | '/' | '?' if self.style == Style::Ebnf => {
                let is_head = |word: &str| self.survey.is_some_and(|it| it.heads.contains(word));
                let patterns = Patterns {
                    is_head: &is_head,
                    has_only_classes: self.survey.is_some_and(|it| it.has_only_classes),
                    has_escapes: self.quotes.has_escapes,
                };
                patterns.read(rest, previous, self.text[..self.at].ends_with(is_blank))
            }
            '*' => self.emphasised(),
            '0'..='9' => Some(self.number()),
            _ if is_word_part(first) => quotes::raw_string(rest).or_else(|| Some(self.word())),
            _ => self.quotes.read(rest, first),
        });
        found.unwrap_or_else(|| (sign(first), first.len_utf8()))
    }

    fn action(&self) -> Option<(Kind, usize)> {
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

    fn angled_name(&self, opener: char) -> Option<(Kind, usize)> {
        let inside = &self.rest()[opener.len_utf8()..];
        let is_part = |it| is_word_part(it) || PRIMES.contains(&it) || " \u{a0}-./".contains(it);
        let name = prefix(inside, is_part);
        let closer = inside[name.len()..].chars().next()?;
        let words: Vec<_> = name.split_whitespace().collect();
        let word = plain_primes(&format!("<{}>", words.join(" ")));
        // `a < b > c` has a name only where rules are headed `< name >`, or one is `<b>`.
        let may_pad =
            |it: &Survey| it.is_padded || !name.starts_with(' ') && it.heads.contains(&*word);
        let is_name = matches!(closer, '>' | '⟩' | '〉' | '›')
            && name.trim_start().starts_with(is_word_part)
            && !name.ends_with('-')
            && (name.trim() == name || self.survey.is_none_or(may_pad))
            && (self.style == Style::Ebnf || self.survey.is_none_or(|it| it.is_angled));
        is_name.then_some((
            Kind::word(&word),
            opener.len_utf8() + name.len() + closer.len_utf8(),
        ))
    }

    /// A word in Markdown's `**bold**` or `*italics*`, as notes set their terminals.
    fn emphasised(&self) -> Option<(Kind, usize)> {
        let (stars, rest) = (
            prefix(within_reach(self.rest()), |it| it == '*'),
            self.rest(),
        );
        let word = prefix(within_reach(&rest[stars.len()..]), is_word_part);
        let after = rest[stars.len() + word.len()..].strip_prefix(stars)?;
        // In `a *b* c` and `E*id*F` they multiply.
        let is_apart =
            !self.text[..self.at].ends_with(is_word_part) && !after.starts_with(is_word_part);
        let is_emphasis = is_apart && !word.is_empty() && (stars.len() == 2 || word.len() > 1);
        is_emphasis.then(|| (Kind::word(word), word.len() + 2 * stars.len()))
    }

    /// In `0S'1` the prime is the rule's.
    fn number(&self) -> (Kind, usize) {
        let mut length = prefix(self.rest(), is_word_part).len();
        if self.style == Style::Plain && self.rest()[..length].ends_with(char::is_uppercase) {
            length += self.primes(length);
        }
        let number = TokenKind::Number(self.rest()[..length].into());
        (Kind::Token(number), length)
    }

    fn word(&self) -> (Kind, usize) {
        let rest = self.rest();
        let plain = prefix(rest, is_word_part);
        let joined = prefix(within_reach(rest), |it| is_word_part(it) || it == '-');
        let joined = joined.trim_end_matches('-');
        let is_joined = self.survey.is_none_or(|survey| {
            // In EBNF `a-z` is a range, and `name-keyword` may be an exception.
            let is_operand = |it: &str| it.chars().count() == 1 || survey.heads.contains(it);
            survey.heads.contains(joined)
                || self.style == Style::Ebnf && !joined.split('-').all(is_operand)
        });
        let stem = plain.len().max(if is_joined { joined.len() } else { 0 });
        let subscript = self
            .latex
            .as_ref()
            .and_then(|_| latex::subscript(rest, stem));
        let stem = stem + subscript.unwrap_or(0);
        let length = stem + self.primes(stem);
        let mut name = plain_primes(&rest[..length]).replace(['{', '}'], "");
        let latex_prime = self
            .latex
            .as_ref()
            .and_then(|_| latex::prime(&rest[length..]));
        name.extend(latex_prime.map(|_| '\''));
        (Kind::word(&name), length + latex_prime.unwrap_or(0))
    }

    /// The length of the primes after a name of length `stem`.
    fn primes(&self, stem: usize) -> usize {
        let rest = &self.rest()[stem..];
        match rest.as_bytes() {
            // In `sum'+'term` the quotes are a literal's.
            [b'\'', sign, b'\'', ..] if sign.is_ascii_punctuation() && *sign != b'\'' => 0,
            [b'\'', next, ..] if self.style == Style::Ebnf && next.is_ascii_alphanumeric() => 0,
            [b'`', ..] if !self.has_grave_primes => 0,
            _ => prefix(rest, |it| PRIMES.contains(&it)).len(),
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

/// White space, and the invisible characters that come with text copied from a page.
fn is_blank(character: char) -> bool {
    let is_invisible = matches!(character, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}');
    character.is_whitespace() || is_invisible
}
