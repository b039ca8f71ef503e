//! Finds the ends of Rust types without parsing them.

use std::ops::Range;

use super::source::Source;
use crate::values::syntax::Code;
use crate::values::token::TokenKind;

/// The words that may stand just before another word in a type.
const TYPE_PREFIXES: [&str; 6] = ["dyn", "impl", "mut", "const", "unsafe", "extern"];

/// The words whose parenthesised arguments may be followed by `->`.
const FUNCTION_WORDS: [&str; 7] = [
    "fn",
    "Fn",
    "FnMut",
    "FnOnce",
    "AsyncFn",
    "AsyncFnMut",
    "AsyncFnOnce",
];

impl Source<'_> {
    pub(super) fn code(&self, range: Range<usize>) -> Code {
        Code(self.span(range))
    }

    /// The first position of `range` outside all brackets, angle ones too, at which `stops` holds.
    /// The search also ends at a `;`, and at a `->` that no type could hold. If it ends with a `<`
    /// open, the error is where that is.
    pub(super) fn scan_type(
        &self,
        range: Range<usize>,
        stops: impl Fn(usize) -> bool,
    ) -> Result<usize, usize> {
        let mut angles = Vec::new();
        let mut at = range.start;
        while at < range.end && !(angles.is_empty() && stops(at)) {
            match self.punct(at) {
                Some(';') => break,
                Some('<') => angles.push(at),
                Some('>') => drop(angles.pop()),
                Some('-') if self.spells(at, "->") => {
                    if !self.is_return_arrow(at) {
                        break;
                    }
                    at += 1;
                }
                _ => {}
            }
            at = self.tree_end(at);
        }
        angles.pop().map_or(Ok(at.min(range.end)), Err)
    }

    /// Whether the `->` at `at` follows the arguments of a function type.
    pub(super) fn is_return_arrow(&self, at: usize) -> bool {
        let Some(open) = at.checked_sub(1).and_then(|close| self.partner(close)) else {
            return false;
        };
        let word = open.checked_sub(1).and_then(|before| self.word(before));
        word.is_some_and(|word| FUNCTION_WORDS.contains(&word))
    }

    /// Whether `range` could be a type. Symbols in a row, such as `T "+" F`, could not.
    pub(super) fn could_be_type(&self, range: Range<usize>) -> bool {
        let start = range.start;
        let rules_it_out = |at: usize| {
            let previous = self.word(at - 1).filter(|_| at > start);
            match self.kind(at) {
                Some(TokenKind::Word(_)) => previous.is_some_and(|word| {
                    !TYPE_PREFIXES.contains(&word) && self.punct(at - 2) != Some('\'')
                }),
                Some(TokenKind::Quoted { .. }) => previous != Some("extern"),
                Some(TokenKind::Punct(character)) => "|=".contains(*character),
                Some(TokenKind::Number(_)) => true,
                _ => false,
            }
        };
        !range.is_empty() && self.scan_type(range.clone(), rules_it_out) == Ok(range.end)
    }
}
