//! Lexers that build, and then read some text as their author would not expect.
//!
//! Each check makes up short texts from the patterns, and runs the automaton on them. So a warning
//! always shows a text that really goes wrong, though not every such text is found.

use std::ptr;

use super::look_ahead::Test;
use super::neighbours::Neighbours;
use super::patterns::{PatternId, Ranked, Ranking, Shape};
use super::subset::{Subsets, Winner};
use super::{Dfa, DfaStateId, bytes};
use crate::util::index::{Id, IdVec};
use crate::util::samples::samples;
use crate::values::diagnostic::Diagnostic;
use crate::values::grammar::{Grammar, TerminalId};
use crate::values::lexicon::{INTENDED, Matcher, if_intended};

/// How many texts of one token are tried beside each operator.
const TEXTS_TRIED: usize = 3;
/// How many texts that run on into an operator are tried before it.
const LEFT_OPERANDS_TRIED: usize = 8;
/// More patterns than this are not tried in pairs.
const MAX_REGEXES: usize = 200;

/// A terminal, with texts that should be read as it.
struct Specimen<'a> {
    pattern: &'a Ranked<'a>,
    terminal: TerminalId,
    texts: Vec<String>,
}

/// A terminal, and one text of it.
type Operand<'a> = (TerminalId, &'a str);

struct Checker<'a> {
    grammar: &'a Grammar,
    /// What the automaton was built from.
    patterns: &'a IdVec<PatternId, Ranked<'a>>,
    subsets: &'a Subsets,
    is_bytes: bool,
    ignore_case: bool,
    literals: Vec<Specimen<'a>>,
    tokens: Vec<Specimen<'a>>,
}

/// Warns of each trap. `written` are all the patterns, and `ranking` those in the automaton.
pub(super) fn warn(
    grammar: &Grammar,
    written: &[Ranked],
    ranking: &Ranking,
    subsets: &Subsets,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut checker = Checker {
        grammar,
        patterns: &ranking.patterns,
        subsets,
        is_bytes: ranking.is_bytes,
        ignore_case: ranking.ignore_case,
        literals: Vec::new(),
        tokens: Vec::new(),
    };
    for pattern in written {
        checker.add(pattern);
    }
    let mut warnings = Vec::new();
    for literal in &checker.literals {
        warnings.extend(checker.phrase(literal));
        if ranking.ignore_case {
            warnings.extend(checker.case_beyond_ascii(literal));
        }
    }
    warnings.extend(ranking.patterns.iter().filter_map(|it| checker.overrun(it)));
    checker.swallowed_operators(&mut warnings);
    checker.skipped_terminals(&mut warnings);
    // One for each pattern is enough.
    let first = diagnostics.len();
    for warning in warnings {
        if diagnostics[first..]
            .iter()
            .all(|it| it.span != warning.span)
        {
            diagnostics.push(warning);
        }
    }
}

impl<'a> Checker<'a> {
    fn add(&mut self, pattern: &'a Ranked<'a>) {
        let Some(terminal) = pattern.source.terminal else {
            return;
        };
        let specimen = |texts| Specimen {
            pattern,
            terminal,
            texts,
        };
        match pattern.shape {
            Shape::Literal(text) => self.literals.push(specimen(vec![text.to_owned()])),
            Shape::Regex(_) if self.tokens.len() < MAX_REGEXES => {
                let mut texts = texts_of(pattern);
                texts.retain(|it| pattern.is_contextual || self.reads_whole(it) == Some(terminal));
                self.tokens.push(specimen(texts));
            }
            _ => {}
        }
    }

    /// `"is not"` takes the start of `is nothing`.
    fn phrase(&self, literal: &Specimen) -> Option<Diagnostic> {
        let text = literal.texts[0].as_str();
        let is_gap = |it: char| !it.is_alphanumeric() && it != '_';
        let (start, last_word) = text.rsplit_once(char::is_whitespace)?;
        let letter = last_word.chars().next_back().filter(|&it| !is_gap(it))?;
        let (longer, rest) = (format!("{text}{letter}"), format!("{last_word}{letter}"));
        let is_word = self.is_token(&rest);
        let is_split = self.read(&longer).is_none_or(|it| it.1 <= text.len());
        if start.trim().is_empty() || !is_word || !is_split {
            return None;
        }
        let message = format!(
            "{longer:?} is read as {} and then `{letter}`",
            literal.pattern.name
        );
        let words = Vec::from_iter(text.split_whitespace().map(|it| format!("{it:?}"))).join(" ");
        let flags = if self.ignore_case { "(?i)" } else { "" };
        let regex = format!("{flags}{}", regex_syntax::escape(text));
        let warning = Diagnostic::warning(literal.pattern.source.span, message)
            .note("a literal of several words need not end where a word does")
            .help(format!(
                "write the words apart, `{words}`, or declare `%token Name = r\"{regex}\\b\";`. \
                 If this is intended, declare it without the `\\b`"
            ));
        Some(warning)
    }

    fn case_beyond_ascii(&self, literal: &Specimen) -> Option<Diagnostic> {
        let text = literal.texts[0].as_str();
        if text.is_ascii() {
            return None;
        }
        let is_unread = |spelling: &String| {
            !(self.literals.iter()).any(|it| it.texts[0].eq_ignore_ascii_case(spelling))
        };
        let other = [text.to_uppercase(), text.to_lowercase()]
            .into_iter()
            .find(is_unread)?;
        let name = &literal.pattern.name;
        let message = format!("`%ignore_case` is for ASCII letters, so {other:?} is not {name}");
        let mut regex = regex_syntax::escape(text);
        let plain = regex.clone();
        // `(?i)` maps one letter to one, and so knows nothing of `ß` and `SS`.
        if other.to_lowercase() != text.to_lowercase() {
            regex = format!("{regex}|{}", regex_syntax::escape(&other));
        }
        let help = format!(
            "declare `%token Name = r\"(?i){regex}\";` before any token that also matches it. \
             If this is intended, declare it as `r\"{plain}\"`"
        );
        Some(Diagnostic::warning(literal.pattern.source.span, message).help(help))
    }

    /// `".*"` takes two strings for one, with all that stands between them.
    fn overrun(&self, pattern: &Ranked) -> Option<Diagnostic> {
        let is_whole = |text: &str| {
            (self.read(text)).is_some_and(|it| ptr::eq(it.0, pattern) && it.1 == text.len())
        };
        let is_sign = |it: char| it.is_ascii_punctuation();
        let text = texts_of(pattern).into_iter().next()?;
        let is_enclosed = text.len() > 1 && text.starts_with(is_sign) && text.ends_with(is_sign);
        let twice = format!("{text} a {text}");
        // A line comment has no closer, and is meant to take the rest.
        let overruns = is_enclosed && is_whole(&twice) && !is_whole(&format!("{text} a"));
        if !overruns || pattern.source.callback.is_some() || is_intended(pattern) {
            return None;
        }
        let message = format!(
            "{} runs on to the last closer, so it takes all of `{twice}`",
            pattern.name
        );
        let fix = r"make the repetition lazy, as in `.*?`, and put any escape first: `(\\.|.)*?`";
        let warning = Diagnostic::warning(pattern.source.span, message);
        Some(warning.help(format!("{fix}. {}", if_intended())))
    }

    /// `5-1` is `5` and `-1`, `a-b` is one name, and `1..2` starts with `1.`.
    fn swallowed_operators(&self, warnings: &mut Vec<Diagnostic>) {
        let mut operands = Vec::new();
        for token in self.tokens.iter().filter(|it| !it.pattern.is_contextual) {
            let texts = token.texts.iter().take(TEXTS_TRIED);
            operands.extend(texts.map(|text| (token.terminal, text.as_str())));
        }
        let mut neighbours = Neighbours::new(self.grammar);
        for middle @ (_, sign) in self.operators() {
            let goes_on = |it: &&Operand| {
                let text = format!("{}{}", it.1, &sign[..1]);
                self.subsets.after(Dfa::start(), &text).is_some()
            };
            let lefts = Vec::from_iter(operands.iter().filter(goes_on).take(LEFT_OPERANDS_TRIED));
            for &right in &operands {
                let mut rows = Vec::from_iter(lefts.iter().map(|&&it| vec![it, middle, right]));
                // The second sign closes a token such as `/a/`.
                rows.extend([vec![middle, right], vec![middle, right, middle]]);
                for row in rows {
                    warnings.extend(self.swallowed(middle, &row, &operands, &mut neighbours));
                }
            }
        }
    }

    /// The literals that are all signs, and the texts of the tokens that are.
    fn operators(&self) -> Vec<Operand<'_>> {
        let is_signs = |text: &String| text.chars().all(|it| it.is_ascii_punctuation());
        let is_quote = |it: &Specimen| it.texts.iter().any(|text| text.contains(['"', '\'', '`']));
        let tokens = (self.tokens.iter()).filter(|it| !it.pattern.is_contextual && !is_quote(it));
        let mut operators = Vec::new();
        for specimen in self.literals.iter().chain(tokens) {
            let (terminal, texts) = (specimen.terminal, &specimen.texts);
            if !texts.is_empty() && texts.iter().all(is_signs) {
                operators.extend(texts.iter().map(|it| (terminal, it.as_str())));
                // A class has one sample, and these are the signs that a number or a name may hold.
                let signs = ["-", "+", "."].into_iter();
                let signs = signs.filter(|it| self.reads_whole(it) == Some(terminal));
                operators.extend(signs.map(|it| (terminal, it)));
            }
        }
        operators.dedup();
        operators
    }

    /// The warning, if a token takes `operator` from a `row` of tokens that the rules allow.
    fn swallowed(
        &self,
        operator: Operand,
        row: &[Operand],
        operands: &[Operand],
        neighbours: &mut Neighbours,
    ) -> Option<Diagnostic> {
        let text = String::from_iter(row.iter().map(|it| it.1));
        let (sign, at) = (
            operator.1,
            if row[0] == operator {
                0
            } else {
                row[0].1.len()
            },
        );
        let (token, length) = self.swallower(&text, at, sign)?;
        let rival = token.source.terminal.filter(|&it| it != operator.0)?;
        let mut meet = |first: Operand, second: Operand| {
            neighbours.can_meet(first.0, second.0, (first == operator).then_some(rival))
        };
        if !row.windows(2).all(|pair| meet(pair[0], pair[1])) {
            return None;
        }
        let before = operands.iter().find(|&&it| at == 0 && meet(it, operator));
        let message = format!(
            "{} swallows the operator `{sign}`: in \"{}{text}\" it takes `{}`",
            token.name,
            before.map_or("", |it| it.1),
            &text[..length]
        );
        let fix = match sign.get(length - at..=length - at) {
            Some(next) => format!(
                "give the texts that end in `{}` an alternative of their own, and end only that \
                 one with `(?!{})`",
                &text[at..length],
                regex_syntax::escape(next)
            ),
            None if at > 0 => format!("take `{sign}` out of the token"),
            None if matches!(sign, "-" | "+") => {
                format!("take the sign out of the token, and write a rule for a prefix `{sign}`")
            }
            // The parser cannot tell the two apart where it would take either.
            None if before.is_some_and(|it| neighbours.can_meet(it.0, rival, None)) => {
                format!("do not let the token start with `{sign}`")
            }
            None => format!("write `%contextual {};`", token.name.trim_matches('`')),
        };
        Some(
            Diagnostic::warning(token.source.span, message)
                .help(format!("{fix}. {}", if_intended())),
        )
    }

    /// The token that is read first in `text` and its length, if it takes the `sign` at `at`.
    fn swallower(&self, text: &str, at: usize, sign: &str) -> Option<(&Ranked<'a>, usize)> {
        let (pattern, length) = self.read(text)?;
        let is_token =
            matches!(pattern.shape, Shape::Regex(_)) && pattern.source.terminal.is_some();
        // A token such as `[<>]=` is an operator too, and `1.5` is nobody's field access.
        let takes_it = match at {
            0 => {
                length > sign.len()
                    && text[..length].contains(|it: char| !it.is_ascii_punctuation())
            }
            _ => length > at && !(sign == "." && text.starts_with(|it: char| it.is_ascii_digit())),
        };
        let is_checked = pattern.source.callback.is_some() || is_intended(pattern);
        (is_token && takes_it && !is_checked).then_some((pattern, length))
    }

    /// `\s+` takes a `"\n"` after a space, and `//.*\n` takes a doc comment.
    fn skipped_terminals(&self, warnings: &mut Vec<Diagnostic>) {
        let skips = self
            .patterns
            .iter()
            .filter(|it| it.source.terminal.is_none());
        let comments = skips
            .flat_map(texts_of)
            .map(|it| it.trim_end().to_owned() + "a");
        let comments = Vec::from_iter(comments.take(MAX_REGEXES));
        if comments.is_empty() {
            return;
        }
        for specimen in self.literals.iter().chain(&self.tokens) {
            for text in &specimen.texts {
                let mut trials = Vec::new();
                if text.trim().is_empty() {
                    trials.extend([(" ", ""), ("\t", ""), ("\r", ""), ("", " "), ("", text)]);
                }
                if text.trim().is_empty() && text.contains('\n') {
                    trials.extend(comments.iter().map(|it| (it.as_str(), "")));
                }
                if !matches!(specimen.pattern.shape, Shape::Literal(_))
                    || self.is_always_skipped(text)
                {
                    trials.extend([("", " a"), ("", "\n"), ("", "\r\n"), ("", " a\n")]);
                }
                let found = |&(before, after)| self.skipped(specimen, before, text, after);
                warnings.extend(trials.iter().find_map(found));
            }
        }
    }

    /// Whether a line that starts with `text` is skipped, whatever comes next.
    fn is_always_skipped(&self, text: &str) -> bool {
        let is_skipped = |it: (&Ranked, _)| it.0.source.terminal.is_none();
        (' '..='~').all(|next| {
            self.read(&format!("{text}{next}\n"))
                .is_some_and(is_skipped)
        })
    }

    /// The warning, if a `%skip` takes the `text` of `specimen` from between these two.
    fn skipped(
        &self,
        specimen: &Specimen,
        before: &str,
        text: &str,
        after: &str,
    ) -> Option<Diagnostic> {
        let whole = format!("{before}{text}{after}");
        let (skip, length) = self.read(&whole)?;
        // Where a contextual token matches, nothing is skipped.
        let is_shielded = specimen.pattern.is_contextual
            && matches!(specimen.pattern.shape, Shape::Regex(_))
            && (before.is_empty() || self.is_token(before) || self.is_token(&whole));
        let is_lost = match before {
            _ if is_shielded => false,
            "" => length > text.len(),
            _ => {
                length > before.len()
                    && self.reads_whole(&whole[length..]) != Some(specimen.terminal)
            }
        };
        if skip.source.terminal.is_some() || is_intended(skip) || !is_lost {
            return None;
        }
        let name = &specimen.pattern.name;
        let message = format!("{} swallows {name} in {whole:?}", skip.name);
        let fix = match text.trim() {
            "" => format!("leave {text:?} out of the `%skip`"),
            _ => format!("make the `%skip` stop where {name} does, or not start as it does"),
        };
        let warning = Diagnostic::warning(skip.source.span, message)
            .note("the longest match wins, even if it is skipped");
        Some(warning.help(format!("{fix}. {}", if_intended())))
    }

    /// The pattern that matches at the start of `text`, and its length.
    fn read(&self, text: &str) -> Option<(&'a Ranked<'a>, usize)> {
        if self.is_bytes && !text.is_ascii() {
            return None;
        }
        match self.subsets.longest_match(text)? {
            (Winner::Pattern(pattern), length) => Some((&self.patterns[pattern], length)),
            (Winner::WhiteSpace, _) => None,
        }
    }

    /// Whether some token, contextual or not, matches all of `text`.
    fn is_token(&self, text: &str) -> bool {
        let starts = 1 + self.patterns.iter().filter(|it| it.is_alone).count();
        let starts = (0..starts).map(|it| DfaStateId::new(Dfa::start().index() + it));
        let text = bytes::spelling(text, self.is_bytes);
        let ends = starts.filter_map(|start| self.subsets.after(start, &text));
        let mut matches = ends.flat_map(|state| self.subsets.matches(state, None));
        matches.any(|it| self.patterns[it].source.terminal.is_some())
    }

    fn reads_whole(&self, text: &str) -> Option<TerminalId> {
        let (pattern, length) = self.read(text)?;
        pattern.source.terminal.filter(|_| length == text.len())
    }
}

fn texts_of(pattern: &Ranked) -> Vec<String> {
    match &pattern.shape {
        Shape::Regex(regex) => samples(regex, |it| Test::of(it).is_some()),
        _ => Vec::new(),
    }
}

fn is_intended(pattern: &Ranked) -> bool {
    matches!(&pattern.source.matcher, Matcher::Regex(text) if text.contains(INTENDED))
}
