//! Decides from the whole file whether it is EBNF.
//!
//! It is if its bare brackets and signs can all be read as operators, and something shows that they
//! are: above all, that it quotes its terminals. A few bare terminals are forgiven only where the
//! other reading would be an error, or where the file both quotes a bracket and has it bare.

use std::collections::HashSet;

use crate::read::text::doubts::is_freely_quoted;
use crate::read::text::piece::{Kind, Piece, Style, is_word_part};
use crate::read::text::ranges::range_at;
use crate::read::text::scan::{has_plain_backslash, has_usual_range};
use crate::read::text::statement::{Statement, declared, ends_alternative, rules, symbols};

/// `statements` were scanned as EBNF.
pub(in crate::read::text) fn style(statements: &[Statement], extension: &str, text: &str) -> Style {
    let is_template = |rule: &Statement| rule.head.len() > 1 && rule.head[0].text != "pub";
    if rules(statements).any(|it| it.uses_notation() || is_template(it)) {
        return Style::Plain;
    }
    let mut survey = Survey::new(statements);
    rules(statements).for_each(|rule| survey.rule(rule));
    let Survey { found, quoted, .. } = &survey;
    let has = |sign| found.contains(&sign);
    let quotes = quoted.iter().any(|it| is_freely_quoted(it));
    let is_specification = quoted.contains("(")
        || rules(statements).any(|it| it.arrow.as_ref().is_some_and(Piece::is_definition_sign));
    let has_commas = survey.commas_join(statements);
    let has_terminals = has(Sign::BareTerminal) || has(Sign::Comma) && !has_commas;
    let has_operators = has(Sign::Brackets) || has(Sign::Postfix) || has_commas;
    let is_named = extension == "ebnf" && has_operators;
    let is_sure = has(Sign::QuotedAndBare)
        || quotes && (has(Sign::Grouping) || has(Sign::TouchingPostfix))
        || is_named && (quotes || has(Sign::Pattern));
    let quotes_tell = has(Sign::Postfix) || has(Sign::Pattern) || has_commas || text.contains("(*");
    let brackets_tell =
        has(Sign::Brackets) && (is_specification || quotes && has(Sign::TellingBrackets));
    let is_likely = has(Sign::Grouping)
        || has(Sign::Class)
        || has_plain_backslash(text)
        || is_named
        || quotes && quotes_tell
        || !quoted.is_empty() && brackets_tell;
    match is_sure || is_likely && !has_terminals {
        true => Style::Ebnf,
        false => Style::Plain,
    }
}

/// Whether a file in EBNF writes a comma between symbols, as ISO 14977 does.
pub(super) fn commas_join(statements: &[Statement]) -> bool {
    let mut survey = Survey::new(statements);
    rules(statements).for_each(|rule| survey.rule(rule));
    survey.commas_join(statements)
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Sign {
    /// Something bare that no operator accounts for.
    BareTerminal,
    /// `[ a ]` or `{ a }`
    Brackets,
    /// `{ "," a }` or `a { b a }`
    TellingBrackets,
    /// `"{" { a } "}"`
    QuotedAndBare,
    /// `x ( a | b )` or `( a b )*`
    Grouping,
    /// `a *`
    Postfix,
    /// `a*`
    TouchingPostfix,
    /// `[a-z]` or `#x20`
    Class,
    /// A range, a regex or prose.
    Pattern,
    Comma,
}

struct Survey<'a> {
    declared: HashSet<String>,
    quoted: HashSet<&'a str>,
    found: HashSet<Sign>,
    commas: usize,
    /// How many symbols follow another with no comma.
    neighbours: usize,
}

/// A bracket that is open.
struct Open {
    at: usize,
    has_bar: bool,
    has_quotes: bool,
}

impl<'a> Survey<'a> {
    fn new(statements: &'a [Statement]) -> Self {
        Self {
            declared: declared(statements),
            quoted: symbols(statements).filter_map(Piece::quoted).collect(),
            found: HashSet::new(),
            commas: 0,
            neighbours: 0,
        }
    }

    fn commas_join(&self, statements: &[Statement]) -> bool {
        // `List -> List , "x"` has a terminal.
        let is_as_in_prose = symbols(statements).any(|it| it.is(',') && it.touches_previous);
        let is_usual = self.commas > self.neighbours && (is_as_in_prose || self.quotes_signs());
        self.commas > 0
            && !self.quoted.is_empty()
            && (is_usual || self.quoted.contains(",") && self.commas * 4 > self.neighbours)
    }

    fn quotes_signs(&self) -> bool {
        let mut quoted = self.quoted.iter();
        quoted.any(|it| is_freely_quoted(it) && !it.contains(is_word_part))
    }

    fn rule(&mut self, rule: &Statement) {
        let is_end = |at: usize| {
            let ends_line = rule
                .body
                .get(at + 1)
                .is_none_or(|it| it.starts_line() && !it.is('|'));
            rule.body[at].is_any(";.") && ends_line
        };
        let end = (0..rule.body.len()).find(|&at| is_end(at));
        let body = &rule.body[..end.unwrap_or(rule.body.len())];
        let (mut open, mut at) = (Vec::<Open>::new(), 0);
        while let Some(piece) = body.get(at) {
            let follows_operand = at > 0 && ends_operand(&body[at - 1]);
            self.neighbours += usize::from(follows_operand && starts_operand(piece));
            if let Some(innermost) = open.last_mut() {
                innermost.has_bar |= piece.is('|') && follows_operand;
                innermost.has_quotes |= piece.quoted().is_some();
            }
            if let Some(range) = range_at(body, at, &self.declared) {
                self.found.insert(Sign::Pattern);
                at += range.length;
                continue;
            }
            if piece.opens() {
                open.push(Open {
                    at,
                    has_bar: false,
                    has_quotes: false,
                });
            } else if piece.closes() {
                self.brackets(body, open.pop(), at);
            } else if piece.is('%')
                && body
                    .get(at + 1)
                    .is_some_and(|it| matches!(it.text, "prec" | "empty"))
            {
                at += if body[at + 1].text == "prec" { 2 } else { 1 };
            } else if let Some(sign) = self.piece(rule, body, at) {
                self.commas += usize::from(sign == Sign::Comma);
                self.found.insert(sign);
                self.found
                    .extend((sign == Sign::TouchingPostfix).then_some(Sign::Postfix));
            }
            at += 1;
        }
        self.found.extend(open.first().map(|_| Sign::BareTerminal));
    }

    /// What the piece at `at`, which is no bracket, is a sign of.
    fn piece(&self, rule: &Statement, body: &[Piece], at: usize) -> Option<Sign> {
        let (piece, next) = (&body[at], body.get(at + 1));
        let follows_operand = at > 0 && ends_operand(&body[at - 1]);
        let is_infix = follows_operand && next.is_some_and(starts_operand);
        Some(match (&piece.kind, piece.sign()) {
            (Kind::Class(_), _) if has_usual_range(piece.text) => Sign::Class,
            (Kind::Class(_), _) if piece.text.contains("#x") || piece.text.starts_with("[^") => {
                Sign::Class
            }
            (Kind::Class(_) | Kind::Regex(_) | Kind::Prose, _) => Sign::Pattern,
            (_, None | Some('|')) => return None,
            (_, Some(',')) if is_infix => Sign::Comma,
            (_, Some('-'))
                if is_infix && !self.quoted.is_empty() && self.is_exception(body, at) =>
            {
                return None;
            }
            (_, Some('*'))
                if is_infix
                    && !self.quoted.is_empty()
                    && body[at - 1].text.parse::<usize>().is_ok() =>
            {
                return None;
            }
            (_, Some('*' | '+' | '?')) if follows_operand => self.postfix(rule, body, at),
            _ => Sign::BareTerminal,
        })
    }

    /// `E - T` is more likely a difference, unless the file has `"-"` for that.
    fn is_exception(&self, body: &[Piece], at: usize) -> bool {
        self.quoted.contains("-") || body[at - 1].word().is_none() || body[at + 1].word().is_none()
    }

    fn postfix(&self, rule: &Statement, body: &[Piece], at: usize) -> Sign {
        let (operand, piece) = (&body[at - 1], &body[at]);
        let next = body.get(at + 1).filter(|it| starts_operand(it));
        // `R -> R*` would derive itself.
        let is_own = operand.word() == rule.name.as_deref() && (at == 1 || body[at - 2].is('|'));
        let is_closed = next.is_none_or(|it| !it.touches_previous);
        if is_own && ends_alternative(body, at + 1) {
            Sign::BareTerminal
        } else if piece.touches_previous
            && (is_closed || piece.is('?') || matches!(operand.kind, Kind::Class(_)))
        {
            Sign::TouchingPostfix
        } else if self.quoted.contains(piece.text)
            || self.quotes_signs() && (next.is_none() || operand.closes())
        {
            Sign::Postfix
        } else {
            Sign::BareTerminal
        }
    }

    fn brackets(&mut self, body: &[Piece], open: Option<Open>, close: usize) {
        let Some(open) = open.filter(|it| it.at + 1 < close) else {
            self.found.insert(Sign::BareTerminal);
            return;
        };
        let opener = body[open.at].text;
        let is_pair = matches!(
            (opener, body[close].text),
            ("(", ")") | ("[", "]") | ("{", "}")
        );
        let is_whole =
            (open.at == 0 || body[open.at - 1].is('|')) && ends_alternative(body, close + 1);
        let is_repeated = body.get(close + 1).is_some_and(|it| it.is_any("*+?"));
        let is_touched = is_repeated
            && body[close + 1].touches_previous
            && !body
                .get(close + 2)
                .is_some_and(|it| it.touches_previous && starts_operand(it));
        let groups = open.has_bar && (!is_whole || !self.quoted.is_empty())
            || is_touched && close - open.at > 2;
        let is_needless = opener == "(" && !open.has_bar && !is_repeated && !open.has_quotes;
        let repeats =
            close - open.at > 2 && open.at > 0 && body[open.at - 1].text == body[close - 1].text;
        let signs = [
            (
                Sign::BareTerminal,
                !is_pair || is_needless && !self.quoted.contains("("),
            ),
            (Sign::Grouping, is_pair && groups),
            (Sign::Brackets, opener != "("),
            (
                Sign::TellingBrackets,
                opener != "(" && (open.has_quotes || repeats),
            ),
            (
                Sign::QuotedAndBare,
                is_pair && opener != "(" && self.quoted.contains(opener),
            ),
        ];
        self.found
            .extend(signs.into_iter().filter(|it| it.1).map(|it| it.0));
    }
}

fn starts_operand(piece: &Piece) -> bool {
    piece.is_symbol() || piece.opens()
}

fn ends_operand(piece: &Piece) -> bool {
    piece.is_symbol() || piece.closes() || piece.touches_previous && piece.is_any("*+?")
}
