//! Turns terminals into a text that the real lexer reads as those terminals.
//!
//! Neighbours may run together, a name may be a keyword, and a space may be part of a string. The
//! lexer's rules are not repeated here: the text is parsed, and changed where it first goes wrong.

use std::ops::Range;

use fastrand::Rng;
use slr_core::util::index::{Id, IdVec};
use slr_core::values::grammar::{ProductionId, TerminalId, TerminalKind, TerminalSet};
use slr_core::values::lexicon::Matcher;

use super::Sentence;
use super::words::Words;
use crate::parser::Parser;

/// How many changes are tried at one place.
const TRIES: usize = 32;
/// How many characters longer than the plainest a random token may be.
const SPARE: usize = 4;
const INDENT: &str = "  ";

pub(super) struct Speller<'a> {
    parser: &'a Parser<'a>,
    forms: IdVec<TerminalId, Form<'a>>,
    /// `None` if the parser reads names of terminals.
    words: Option<Words<'a>>,
    usual_gap: &'static str,
}

#[derive(Clone, Copy)]
enum Form<'a> {
    Fixed(&'a str),
    Regex,
    /// It takes no text.
    Empty,
}

/// A terminal's text, and what is skipped before it.
#[derive(Clone)]
struct Word {
    terminal: TerminalId,
    gap: Vec<u8>,
    text: Vec<u8>,
}

impl<'a> Speller<'a> {
    pub(super) fn new(parser: &'a Parser<'a>) -> Self {
        let terminals = parser.grammar.terminals.iter();
        let mut forms: IdVec<TerminalId, _> = terminals
            .map(|it| match it.kind {
                TerminalKind::End | TerminalKind::Error => Form::Empty,
                _ if parser.lexer.is_some() => Form::Empty,
                _ => Form::Fixed(&it.name),
            })
            .collect();
        if parser.lexer.is_some() {
            for pattern in parser.patterns {
                let is_empty = |it: &TerminalId| parser.grammar.reading.is_empty(*it);
                let Some(terminal) = pattern.terminal.filter(|it| !is_empty(it)) else {
                    continue;
                };
                forms[terminal] = match &pattern.matcher {
                    Matcher::Literal(text) | Matcher::Placeholder(text) => Form::Fixed(text),
                    Matcher::Regex(_) => Form::Regex,
                };
            }
        }
        let words = parser.lexer.as_deref().map(Words::new);
        let has_spaces = words.as_ref().is_none_or(Words::skips_a_space);
        Self {
            parser,
            forms,
            words,
            usual_gap: if has_spaces { " " } else { "" },
        }
    }

    /// `None` if no such text was found. Unless it `is_random`, tokens are as plain as they can be.
    pub(super) fn spell(
        &mut self,
        terminals: &[TerminalId],
        is_random: bool,
        random: &mut Rng,
    ) -> Option<Sentence> {
        let spare = if is_random { SPARE } else { 0 };
        let word = |&terminal: &TerminalId| {
            let is_adjacent = self.parser.grammar.reading.adjacent.contains(&terminal);
            let gap = if is_adjacent { "" } else { self.usual_gap }.into();
            let text = self.text(terminal, spare, random)?;
            Some(Word {
                terminal,
                gap,
                text,
            })
        };
        let mut words: Vec<Word> = terminals.iter().map(word).collect::<Option<_>>()?;
        let (mut verdict, mut tries) = (self.check(&words), 0);
        while let Err(wrong) = verdict {
            if tries == TRIES || words.is_empty() {
                return None;
            }
            let mut changed = words.clone();
            self.change(&mut changed, wrong.min(words.len() - 1), tries, random);
            tries += 1;
            match self.check(&changed) {
                Err(again) if again <= wrong => {}
                better => (words, verdict, tries) = (changed, better, 0),
            }
        }
        verdict.ok()
    }

    fn text(&mut self, terminal: TerminalId, spare: usize, random: &mut Rng) -> Option<Vec<u8>> {
        match self.forms[terminal] {
            Form::Fixed(text) => Some(text.into()),
            Form::Regex => self.words.as_mut()?.text(Some(terminal), spare, random),
            Form::Empty => Some(Vec::new()),
        }
    }

    /// Makes one change near the word that is misread. The tidiest are tried first.
    fn change(&mut self, words: &mut [Word], wrong: usize, tries: usize, random: &mut Rng) {
        let next = (wrong + 1..words.len()).find(|&it| !words[it].text.is_empty());
        let next = next.unwrap_or(wrong);
        match tries {
            0 => words[wrong].gap.clear(),
            1 => words[next].gap.clear(),
            2 => words[next].gap = " ".into(),
            3..8 => self.respell(&mut words[wrong], tries - 2, random),
            8 => words[next].gap = "\n".into(),
            _ => {
                for word in &mut words[wrong.saturating_sub(1)..=next] {
                    if random.bool() {
                        self.respell(word, tries, random);
                    } else if random.bool() {
                        word.gap.clear();
                    } else if let Some(words) = &mut self.words {
                        word.gap = words
                            .text(None, random.usize(0..SPARE), random)
                            .unwrap_or_default();
                    }
                }
            }
        }
    }

    fn respell(&mut self, word: &mut Word, spare: usize, random: &mut Rng) {
        if let Some(text) = self.text(word.terminal, spare, random) {
            word.text = text;
        }
    }

    /// Parses the words. The error is the position of the first that is read as something else.
    fn check(&self, words: &[Word]) -> Result<Sentence, usize> {
        let (text, spans) = self.join(words);
        let trace = self.parser.trace(&text);
        let shifts: Vec<_> = self.parser.shifts(&trace).collect();
        let is_right = |&at: &usize| {
            shifts.get(at).is_some_and(|(terminal, span)| {
                *terminal == words[at].terminal && (*span == spans[at] || spans[at].is_empty())
            })
        };
        let right = (0..words.len()).take_while(is_right).count();
        if right < words.len().max(shifts.len()) || !trace.accepted() {
            return Err(right);
        }
        Ok(Sentence {
            length: words.len(),
            productions: trace
                .reductions()
                .iter()
                .map(|&it| ProductionId::new(it))
                .collect(),
            text,
        })
    }

    /// The text, and where each word stands in it.
    fn join(&self, words: &[Word]) -> (Vec<u8>, Vec<Range<usize>>) {
        let (mut text, mut spans) = (Vec::new(), Vec::new());
        let (mut depth, mut starts_line) = (0usize, false);
        for word in words {
            if let Some(layout) = &self.parser.grammar.reading.layout {
                starts_line |= word.terminal == layout.newline;
                depth += usize::from(word.terminal == layout.indent);
                depth = depth.saturating_sub(usize::from(word.terminal == layout.dedent));
            }
            if !word.text.is_empty() {
                text.extend(match (text.is_empty(), std::mem::take(&mut starts_line)) {
                    (true, _) => INDENT.repeat(depth).into(),
                    (false, true) => format!("\n{}", INDENT.repeat(depth)).into(),
                    (false, false) => word.gap.clone(),
                });
            }
            spans.push(text.len()..text.len() + word.text.len());
            text.extend(&word.text);
        }
        (text, spans)
    }
}

/// The terminals that a text can be made to hold: not `$error`, nor a token that ends where a
/// function says.
pub(super) fn spellable(parser: &Parser) -> TerminalSet {
    let mut terminals = TerminalSet::full(parser.grammar.terminals.len());
    let unknown = parser.patterns.iter().filter(|it| it.callback.is_some());
    for terminal in unknown
        .filter_map(|it| it.terminal)
        .chain(parser.grammar.error)
    {
        terminals.remove(terminal);
    }
    terminals
}
