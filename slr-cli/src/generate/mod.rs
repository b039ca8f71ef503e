//! Makes sentences that a parser accepts.
//!
//! `derive` finds terminals that the table accepts, and `spell` finds a text for them. Every
//! sentence has been through the real lexer and parser.

mod derive;
mod distance;
mod lengths;
mod spell;
mod words;

use std::collections::{HashMap, HashSet};

use fastrand::Rng;
use slr_core::util::index::IdVec;
use slr_core::util::set::IdSet;
use slr_core::values::grammar::{ProductionId, RuleId};

use self::derive::{Request, derive};
use self::distance::NEVER;
use self::lengths::Lengths;
use self::spell::{Speller, spellable};
use crate::parser::Parser;

/// A sentence can be exponentially longer than its grammar. None longer than this is looked for.
pub(crate) const MAX_LENGTH: usize = 10_000;
/// The steps of the search for a shortest derivation. Each failure leaves the next search fewer.
const SHORTEST_STEPS: usize = 20_000;
const RANDOM_STEPS: usize = 1_000;
/// How many random derivations are tried for a production whose shortest cannot be spelled.
const RETRIES: usize = 24;
/// How many terminals longer than the shortest a random sentence usually may be.
const SPARE: usize = 30;
/// After so many random sentences in a row that are not new, there are taken to be no more.
const REPEATS: usize = 100;

pub(crate) struct Sentence {
    /// UTF-8, unless the grammar has `%bytes`.
    pub text: Vec<u8>,
    /// How many terminals it has.
    length: usize,
    productions: Vec<ProductionId>,
}

pub(crate) struct Generator<'a> {
    parser: &'a Parser<'a>,
    lengths: Lengths,
    speller: Speller<'a>,
    random: Rng,
    /// [`Lengths::around`] each rule that has been a target.
    around: HashMap<RuleId, IdVec<RuleId, usize>>,
    used: IdSet<ProductionId>,
    given: HashSet<Vec<u8>>,
    failures: usize,
}

impl<'a> Generator<'a> {
    pub(crate) fn new(parser: &'a Parser<'a>, seed: u64) -> Self {
        Self {
            parser,
            lengths: Lengths::new(parser.grammar, spellable(parser)),
            speller: Speller::new(parser),
            random: Rng::with_seed(seed),
            around: HashMap::new(),
            used: IdSet::new(parser.grammar.productions.len()),
            given: HashSet::new(),
            failures: 0,
        }
    }

    /// The shortest sentence for each production that no shorter one uses, up to `most` of them.
    pub(crate) fn covering(&mut self, most: usize) -> Vec<Sentence> {
        let rows = self.parser.analysis.table.rows.iter();
        let reductions = rows.flat_map(|row| &row.reductions);
        let mut wanted: Vec<_> = reductions
            .map(|it| (self.least(it.production), it.production))
            .collect();
        wanted.retain(|it| it.0 <= MAX_LENGTH);
        wanted.sort_unstable();
        wanted.dedup();
        let mut sentences = Vec::new();
        for (_, production) in wanted {
            if sentences.len() < most && !self.used.contains(production) {
                sentences.extend(self.using(production));
            }
        }
        sentences.sort_by_key(|it| it.length);
        sentences
    }

    /// A random sentence that has not been given yet, unless they seem to have run out.
    pub(crate) fn random(&mut self) -> Option<Sentence> {
        if self.given.is_empty() {
            return None;
        }
        (0..REPEATS).find_map(|repeats| {
            // A language with few sentences of each length must be allowed to grow.
            let most = SPARE + repeats * self.given.len() / 16;
            let spare = self.random.usize(0..=most.min(MAX_LENGTH));
            self.attempt(None, Some(spare), RANDOM_STEPS)
        })
    }

    /// The productions that no sentence so far has used.
    pub(crate) fn unused(&self) -> impl Iterator<Item = ProductionId> {
        let grammar = self.parser.grammar;
        (grammar.productions.ids()).filter(|&it| !self.used.contains(it) && !grammar.accepts(it))
    }

    /// The length of the shortest sentence that uses `production`, were there no precedence.
    fn least(&self, production: ProductionId) -> usize {
        let context = self.lengths.contexts[self.parser.grammar.productions[production].rule];
        context.saturating_add(self.lengths.productions[production])
    }

    /// Whether `production` needs `$error` or a function, or cannot be reached from the start.
    pub(crate) fn is_out_of_reach(&self, production: ProductionId) -> bool {
        self.least(production) == NEVER
    }

    fn using(&mut self, production: ProductionId) -> Option<Sentence> {
        let (target, patience) = (Some(production), 1 + self.failures / 4);
        let shortest = self.attempt(target, None, (SHORTEST_STEPS / patience).max(RANDOM_STEPS));
        let mut spares = 0..RETRIES.div_ceil(patience);
        let sentence =
            shortest.or_else(|| spares.find_map(|it| self.attempt(target, Some(it), RANDOM_STEPS)));
        self.failures += usize::from(sentence.is_none());
        sentence
    }

    fn attempt(
        &mut self,
        target: Option<ProductionId>,
        spare: Option<usize>,
        steps: usize,
    ) -> Option<Sentence> {
        let (grammar, lengths) = (self.parser.grammar, &self.lengths);
        let length =
            self.least(target.unwrap_or(grammar.starts[0].production)) + spare.unwrap_or(0);
        let is_random = target.is_none();
        let target = target.map(|production| {
            let rule = grammar.productions[production].rule;
            (
                production,
                &*self
                    .around
                    .entry(rule)
                    .or_insert_with(|| lengths.around(rule)),
            )
        });
        let steps = steps + 8 * length.min(MAX_LENGTH);
        let request = Request {
            target,
            spare,
            steps,
        };
        let table = &self.parser.analysis.table;
        let terminals = derive((grammar, table, lengths), &request, &mut self.random)?;
        let sentence = self
            .speller
            .spell(&terminals, is_random, &mut self.random)?;
        if !self.given.insert(sentence.text.clone()) {
            return None;
        }
        for &production in &sentence.productions {
            self.used.insert(production);
        }
        Some(sentence)
    }
}
