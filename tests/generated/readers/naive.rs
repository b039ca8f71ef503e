//! The manual's rules for tokens, followed word for word: at each position every pattern is tried,
//! and the plain table is asked about every terminal.

use std::ops::Range;

use regex::Regex;
use slr::Action;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Plain,
    Contextual,
    Adjacent,
}

pub(super) struct Pattern {
    /// `None` if it is skipped.
    pub name: Option<&'static str>,
    /// It matches from the start of a text, and as far as it can.
    pub regex: Regex,
    pub is_named: bool,
    pub role: Role,
    /// Whether it has a function that declines odd numbers.
    pub is_even: bool,
}

pub(super) struct Lexicon {
    /// In the order in which they win at equal length.
    pub patterns: Vec<Pattern>,
    pub has_fallback: bool,
    /// The terminals after `before`, if there is an implied `Semi`.
    pub implied: Option<Vec<&'static str>>,
    pub has_layout: bool,
}

pub(super) type Token = (&'static str, Range<usize>);

/// The tokens of `text`, or where the first error starts.
pub(super) fn read(
    lexicon: &Lexicon,
    grammar: &slr::Grammar,
    runs_functions: bool,
    text: &str,
) -> Result<Vec<Token>, usize> {
    let mut reader = Naive {
        lexicon,
        grammar,
        runs_functions,
        text,
        stack: vec![0],
        tokens: Vec::new(),
        at: 0,
        end: 0,
        indents: vec![""],
        brackets: 0,
        has_implied: false,
    };
    reader.all()?;
    Ok(reader.tokens)
}

struct Naive<'a> {
    lexicon: &'a Lexicon,
    grammar: &'a slr::Grammar,
    runs_functions: bool,
    text: &'a str,
    stack: Vec<usize>,
    tokens: Vec<Token>,
    at: usize,
    /// The end of the last token with text.
    end: usize,
    indents: Vec<&'a str>,
    brackets: usize,
    has_implied: bool,
}

impl<'a> Naive<'a> {
    fn all(&mut self) -> Result<(), usize> {
        let (length, has_layout) = (self.text.len(), self.lexicon.has_layout);
        let mut has_token = false;
        loop {
            if has_layout && !has_token && self.brackets == 0 {
                self.begin_line()?;
            }
            let (name, span) = self.token();
            match name {
                "$" if has_layout && self.brackets == 0 => {
                    let dedents = vec!["Dedent"; self.indents.len() - 1];
                    let closing = has_token.then_some("Newline").into_iter().chain(dedents);
                    for name in closing {
                        self.empty(name, length, length)?;
                    }
                }
                "Newline" => {
                    self.empty(name, span.end, self.end)?;
                    (self.at, has_token) = (span.end, false);
                    continue;
                }
                _ => {}
            }
            // After an implied token the text is read again.
            let (name, span) = match self.imply(name, span.start) {
                true => self.token(),
                false => (name, span),
            };
            self.stack = self.after(&self.stack, name).ok_or(span.start)?;
            match name {
                "$" => return Ok(()),
                "(" => self.brackets += 1,
                ")" => self.brackets = self.brackets.saturating_sub(1),
                _ => {}
            }
            (self.at, self.end) = (span.end, span.end);
            (has_token, self.has_implied) = (true, false);
            self.tokens.push((name, span));
        }
    }

    /// Goes to the next line that holds a token, and opens or closes blocks for it.
    fn begin_line(&mut self) -> Result<(), usize> {
        let mut start = self.at;
        'lines: loop {
            let rest = &self.text[start..];
            let indentation = &rest[..rest.len() - rest.trim_start_matches([' ', '\t']).len()];
            let open = self.indents[self.indents.len() - 1];
            let changes = match self.indents.iter().position(|&it| it == indentation) {
                Some(level) => Some(vec!["Dedent"; self.indents.len() - 1 - level]),
                None => indentation.starts_with(open).then(|| vec!["Indent"]),
            };
            let mut taken = changes.iter().flatten();
            let stack = taken.try_fold(self.stack.clone(), |stack, it| self.after(&stack, it));
            self.at = start + indentation.len();
            loop {
                match self.piece(stack.as_deref(), self.at) {
                    (None, end) => self.at = end,
                    (Some("Newline"), end) => {
                        start = end;
                        continue 'lines;
                    }
                    (Some("$"), _) => return Ok(()),
                    _ => break,
                }
            }
            for change in changes.ok_or(start)? {
                match change {
                    "Indent" => self.indents.push(indentation),
                    _ => drop(self.indents.pop()),
                }
                self.empty(change, self.at, self.at)?;
            }
            return Ok(());
        }
    }

    /// Takes an empty token that comes before `next`, or blames `place`.
    fn empty(&mut self, name: &'static str, next: usize, place: usize) -> Result<(), usize> {
        self.imply(name, next);
        self.stack = self.after(&self.stack, name).ok_or(place)?;
        self.tokens.push((name, self.end..self.end));
        Ok(())
    }

    /// Supplies `Semi` if it is due before `next`, which starts at `start`.
    fn imply(&mut self, next: &str, start: usize) -> bool {
        let is_allowed = |before: &Vec<&str>| {
            before.contains(&next)
                || start == self.text.len()
                || self.text[self.end..start].contains('\n')
        };
        if self.has_implied
            || !self.lexicon.implied.as_ref().is_some_and(is_allowed)
            || self.after(&self.stack, next).is_some()
        {
            return false;
        }
        let Some(stack) = self.after(&self.stack, "Semi") else {
            return false;
        };
        (self.stack, self.has_implied) = (stack, true);
        self.tokens.push(("Semi", self.end..self.end));
        true
    }

    fn token(&self) -> Token {
        let mut start = self.at;
        loop {
            match self.piece(Some(&self.stack), start) {
                (Some("Newline"), end) if self.brackets > 0 => start = end,
                (None, end) => start = end,
                (Some("if"), end)
                    if self.lexicon.has_fallback && self.after(&self.stack, "if").is_none() =>
                {
                    return ("Name", start..end);
                }
                (Some(name), end) => return (name, start..end),
            }
        }
    }

    /// What is at `start` and its end: a terminal, "?" if nothing matches, or `None` to skip.
    fn piece(&self, stack: Option<&[usize]>, start: usize) -> (Option<&'static str>, usize) {
        let rest = &self.text[start..];
        let Some(first) = rest.chars().next() else {
            return (Some("$"), start);
        };
        let would_shift = |pattern: &Pattern| {
            let asked = stack.zip(pattern.name);
            asked.is_some_and(|(stack, name)| self.after(stack, name).is_some())
        };
        let patterns = self.lexicon.patterns.iter();
        let matches = patterns.filter_map(|it| Some((it, it.regex.find(rest)?.end())));
        let mut matches = Vec::from_iter(matches.filter(|(pattern, _)| match pattern.role {
            Role::Plain => true,
            Role::Contextual => would_shift(pattern),
            Role::Adjacent => would_shift(pattern) && start == self.end,
        }));
        loop {
            let is_exclusive = matches
                .iter()
                .any(|it| it.0.is_named && it.0.role != Role::Plain);
            let is_in = |&index: &usize| !is_exclusive || would_shift(matches[index].0);
            let has_function = |pattern: &Pattern| pattern.is_even && pattern.role != Role::Plain;
            let entrants = (0..matches.len()).rev().filter(is_in);
            let Some(winner) =
                entrants.max_by_key(|&it| (matches[it].1, has_function(matches[it].0)))
            else {
                return match first.is_whitespace() {
                    true => (None, start + first.len_utf8()),
                    false => (Some("?"), start),
                };
            };
            let (pattern, length) = matches.remove(winner);
            let is_odd = rest[..length].ends_with(['1', '3', '5', '7', '9']);
            match pattern.is_even && self.runs_functions && is_odd {
                false => return (pattern.name, start + length),
                true if pattern.role == Role::Plain => return (Some("?"), start),
                true => {}
            }
        }
    }

    /// The stack once it has shifted or accepted `terminal`.
    fn after(&self, stack: &[usize], terminal: &str) -> Option<Vec<usize>> {
        let (table, mut stack) = (self.grammar.table(), stack.to_vec());
        loop {
            match table.action(stack[stack.len() - 1], terminal)? {
                Action::Shift(state) => return Some([stack, vec![state]].concat()),
                Action::Accept => return Some(stack),
                Action::Reduce(number) => {
                    let production = self.grammar.production(number).unwrap();
                    stack.truncate(stack.len() - production.symbols().len());
                    stack.push(
                        table
                            .goto(stack[stack.len() - 1], production.rule())
                            .unwrap(),
                    );
                }
                _ => return None,
            }
        }
    }
}
