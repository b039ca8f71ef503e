//! What may follow a text.

use alloc::vec::Vec;

use super::Grammar;
use crate::lexer::Dfa;
use crate::lookahead::{Parser, Recognizer};
use crate::reader::{Interpreted, Place, Read, Reader};
use crate::tables::{Terminal, TerminalKind};
use crate::text::Text;

/// The terminals that may follow `prefix`: none, if it has an error.
pub(super) fn expected_after(grammar: &Grammar, prefix: Text<'_>) -> Vec<Terminal> {
    let (vocabulary, end) = (grammar.vocabulary, grammar.vocabulary.end());
    let whole = read_to_end(grammar, &mut *grammar.reader(prefix));
    let Some((in_context, dfa)) = grammar.way.in_context.as_ref().zip(grammar.dfa) else {
        let mut terminals = Vec::new();
        if let Some((mut parser, _)) = whole {
            let is_token = |&it: &Terminal| vocabulary.kind(it) != TerminalKind::Error;
            terminals.extend(vocabulary.terminals().filter(is_token));
            terminals.retain(|&it| parser.would_shift(&[it]));
        }
        return terminals;
    };
    let mut terminals = (in_context.expected)(grammar, dfa, prefix);
    terminals.extend(whole.and_then(|(mut parser, _)| parser.take(end).then_some(end)));
    terminals
}

/// The end of a whole input supplies empty tokens, which must not come before a completion.
pub(super) fn expected_in_context(
    grammar: &Grammar,
    dfa: &'static Dfa,
    prefix: Text<'_>,
) -> Vec<Terminal> {
    let scanner = Interpreted::<true>::new(grammar.vocabulary, dfa, prefix);
    let reader = &mut Reader::new(scanner, prefix).of_prefix();
    let mut terminals = match read_to_end(grammar, reader) {
        Some((mut parser, place)) => reader.expected(&place, prefix.len(), &mut parser),
        None => Vec::new(),
    };
    terminals.retain(|&it| it != grammar.vocabulary.end());
    terminals
}

/// The parser and its place before `$`, unless it rejects a token.
fn read_to_end(grammar: &Grammar, reader: &mut dyn Read) -> Option<(Recognizer<'static>, Place)> {
    let (mut parser, mut place) = (grammar.recognizer(), reader.start());
    loop {
        let before = place;
        let terminal = reader.piece(&mut place, &mut parser).token.terminal;
        if terminal == grammar.vocabulary.end() {
            return Some((parser, before));
        }
        parser.take(terminal).then_some(())?;
    }
}
