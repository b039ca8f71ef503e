//! Which terminals the rules let stand side by side.

use crate::lr::Sets;
use crate::util::hash::QuickMap;
use crate::values::grammar::{Grammar, Symbol, TerminalId, TerminalSet};

/// Works out only what is asked, for most grammars never ask.
pub(super) struct Neighbours<'a> {
    grammar: &'a Grammar,
    sets: Option<Sets>,
    followers: QuickMap<(TerminalId, Option<TerminalId>), TerminalSet>,
}

impl<'a> Neighbours<'a> {
    pub(super) fn new(grammar: &'a Grammar) -> Self {
        Self {
            grammar,
            sets: None,
            followers: QuickMap::default(),
        }
    }

    /// Whether `second` can follow `first`. It does not count where `first` is a prefix in a rule
    /// that `rival` starts too: there `-1` means the same as one token or as two.
    pub(super) fn can_meet(
        &mut self,
        first: TerminalId,
        second: TerminalId,
        rival: Option<TerminalId>,
    ) -> bool {
        let grammar = self.grammar;
        let sets = self.sets.get_or_insert_with(|| Sets::new(grammar));
        let followers = self.followers.get_or_insert((first, rival), |_| {
            let mut followers = grammar.terminal_set();
            for production in grammar.productions.iter() {
                let (rule, symbols) = (production.rule, &production.symbols);
                let is_harmless =
                    symbols.len() > 1 && rival.is_some_and(|it| sets.first[rule].contains(it));
                for at in usize::from(is_harmless)..symbols.len() {
                    if symbols[at] == Symbol::Terminal(first)
                        && sets.add_first(&symbols[at + 1..], &mut followers)
                    {
                        followers.union_with(&sets.follow[rule]);
                    }
                }
            }
            followers
        });
        followers.contains(second)
    }
}
