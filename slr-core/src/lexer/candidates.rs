//! Each terminal on its own, for a lexer that asks the parser which ones may come next.

use super::patterns::{Ranked, Shape};
use super::{Dfa, DfaStateId, plan};
use crate::util::index::Id;
use crate::util::list::ToList;
use crate::values::grammar::TerminalId;

/// How to match one terminal and no other.
#[derive(Clone, Debug)]
pub struct Candidate {
    /// The terminal.
    pub terminal: TerminalId,
    /// What it matches.
    pub form: Form,
    /// Whether it can start with each byte.
    pub first_bytes: [bool; 256],
}

impl Candidate {
    pub(super) fn may_start_with_white_space(&self) -> bool {
        let first_bytes = b"\t\n\x0b\x0c\r \x85\xa0\xc2\xe1\xe2\xe3";
        (first_bytes.iter()).any(|&byte| self.first_bytes[usize::from(byte)])
    }
}

/// What a [`Candidate`] matches.
#[derive(Clone, Debug)]
pub enum Form {
    /// What the automaton matches from this state.
    Regex(DfaStateId),
    /// A literal, or the name of a placeholder.
    Text {
        /// Its text.
        text: String,
        /// Whether it matches in any ASCII case.
        any_case: bool,
    },
}

/// The terminals among `patterns`. The start states of the regexes follow that of `dfa`, in order.
pub(super) fn list(patterns: &[Ranked], dfa: &Dfa) -> Vec<Candidate> {
    let mut start = Dfa::start();
    let candidate = |pattern: &Ranked| {
        let terminal = pattern.source.terminal?;
        let form = match pattern.shape {
            Shape::Literal(text) | Shape::Placeholder(text) => Form::Text {
                text: text.to_owned(),
                any_case: dfa.ignore_case && matches!(pattern.shape, Shape::Literal(_)),
            },
            Shape::Regex(_) => {
                start = DfaStateId::new(start.index() + 1);
                Form::Regex(start)
            }
        };
        Some(Candidate {
            terminal,
            first_bytes: first_bytes(&form, dfa),
            form,
        })
    };
    patterns.iter().filter_map(candidate).to_list()
}

fn first_bytes(form: &Form, dfa: &Dfa) -> [bool; 256] {
    let mut bytes = [false; 256];
    let mut add = |byte: u8| bytes[usize::from(byte)] = true;
    match *form {
        Form::Text { ref text, any_case } => {
            let first = text.as_bytes()[0];
            add(first);
            if any_case {
                add(first.to_ascii_lowercase());
                add(first.to_ascii_uppercase());
            }
        }
        Form::Regex(start) => {
            let lead_byte = |it: char| match dfa.is_bytes {
                true => u8::try_from(it).unwrap_or(u8::MAX),
                false => it.encode_utf8(&mut [0; 4]).as_bytes()[0],
            };
            for &(class, _) in &dfa.states[start].transitions {
                plan::members(dfa.alphabet.ascii(class)).for_each(&mut add);
            }
            for (characters, class) in dfa.alphabet.runs_beyond_ascii() {
                if super::target(&dfa.states[start].transitions, class).is_some() {
                    (lead_byte(*characters.start())..=lead_byte(*characters.end()))
                        .for_each(&mut add);
                }
            }
        }
    }
    bytes
}
