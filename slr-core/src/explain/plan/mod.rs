//! Works out one plan for all of a grammar's conflicts, so that no two helps disagree.
//!
//! The stages run in this order, each on what the one before has left:
//!
//! 1. The algorithm that removes every spurious conflict is chosen.
//! 2. `postpone`, `split` and `brackets` propose rewrites for the conflicts that precedence must
//!    not settle. One is kept if it removes some of those and makes none.
//! 3. `precedence` completes the precedence table, for the conflicts that `contest` finds it can
//!    settle without losing a sentence.
//!
//! Nothing is assumed to work. Each edit is made to the grammar as it was written, which is then
//! lowered again, as it will be when its author has followed the advice.

mod brackets;
mod contest;
mod declarations;
mod draft;
mod edit;
mod examples;
mod form;
mod postpone;
mod precedence;
mod rank;
mod scale;
mod split;
mod verdicts;

pub(super) use self::draft::{Identity, identity};
pub use self::edit::{Edit, Layer, precedence_lines};

use self::draft::Draft;
use super::Kind;
use super::search::{Budget, Graph};
use super::strength::{Survey, total};
use crate::lr::ConflictCounts;
use crate::util::hash::QuickSet;
use crate::values::diagnostic::Span;
use crate::values::grammar::Algorithm;
use crate::values::syntax::File;

/// How many states and productions may be built in trying rewrites.
const FOR_REWRITES: Budget = Budget(16_000);

/// Fixes that have been tried together.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The fixes. Each may rely on the others.
    pub fixes: Vec<Fix>,
    /// The grammar once all of them are made.
    pub file: File,
    /// The conflicts that it still has.
    pub remaining: ConflictCounts,
    /// Which they are.
    pub(super) unsettled: QuickSet<Identity>,
    /// The signs of infix operators, each with an alternative in which it also ends an operand.
    pub(super) enclosed: Vec<(String, Span)>,
}

/// Edits with one aim.
#[derive(Clone, Debug)]
pub struct Fix {
    /// What they are for.
    pub aim: Aim,
    /// The edits.
    pub edits: Vec<Edit>,
    /// Inputs that had two parses, each with brackets that show the one that is left.
    pub decisions: Vec<String>,
    /// Whether those follow from how operators are usually ranked, and not from the grammar.
    pub is_guess: bool,
    /// Whether actions must be rewritten to suit.
    pub changes_actions: bool,
    /// The conflicts that the edits remove.
    pub(super) settles: QuickSet<Identity>,
}

/// What a [`Fix`] is for. The strings are the names of symbols.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Aim {
    /// To have exact enough lookaheads.
    Algorithm,
    /// To put a choice off until more has been read.
    Postpone,
    /// To read what stands in brackets as this rule, whatever follows them.
    Widen(String),
    /// To bring operators into the alternatives that they are to rank.
    Reveal,
    /// To keep this prefix operator from starting an argument.
    Application(String),
    /// To keep this infix operator out of the operands that it also separates.
    Bounds(String),
    /// To rank operators.
    Precedence,
    /// To give this terminal to the innermost construct that can take it.
    Nearest(String),
    /// To stop expecting conflicts that are gone.
    Expect,
}

/// The rewrites that a plan may hold, beside changes to directives and `%prec`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rewrites {
    /// None.
    None,
    /// Those under which every action stays right.
    KeepingActions,
    /// Any.
    All,
}

impl Aim {
    /// Whether it is a step towards one table of operators, and best told with the other steps.
    pub(super) fn is_of_operators(&self) -> bool {
        !matches!(
            self,
            Self::Algorithm | Self::Postpone | Self::Widen(_) | Self::Expect
        )
    }
}

impl Fix {
    fn new(aim: Aim, edits: Vec<Edit>) -> Self {
        Self {
            aim,
            edits,
            decisions: Vec::new(),
            is_guess: false,
            changes_actions: false,
            settles: QuickSet::default(),
        }
    }
}

/// The plan for the conflicts that `%expect` and `%expect_rr` do not accept.
pub(super) fn plan(file: &File, graph: &Graph, survey: &Survey, rewrites: Rewrites) -> Plan {
    let mut plan = Plan {
        fixes: Vec::new(),
        file: file.clone(),
        remaining: graph.analysis.table.reachable_counts(),
        unsettled: QuickSet::default(),
        enclosed: Vec::new(),
    };
    if graph.analysis.table.is_as_expected(graph.grammar) {
        return plan;
    }
    let expected = ConflictCounts::expected_by(graph.grammar);
    let (mut algorithm, mut accepted) = (survey.advised, expected);
    plan.remaining = survey.remaining;
    if total(survey.remaining) > 0
        && survey.remaining != expected
        && let Some(draft) = Draft::first(file, graph, algorithm.max(Algorithm::Lalr))
    {
        let mut planner = Planner {
            original: file,
            draft,
            fixes: Vec::new(),
            rewrites,
            budget: FOR_REWRITES,
            settled_tails: 0,
        };
        planner.rewrite();
        let is_rewritten = !planner.fixes.is_empty();
        plan.enclosed = planner.rank_operators();
        // These are what `%expect` was most likely for, and it must not pass on to other conflicts.
        accepted.shift_reduce = accepted.shift_reduce.saturating_sub(planner.settled_tails);
        if is_rewritten {
            algorithm = planner.draft.weakest_algorithm_from(algorithm);
        }
        plan.remaining = planner.draft.analysis.table.reachable_counts();
        plan.unsettled = planner.draft.conflicts();
        (plan.fixes, plan.file) = (planner.fixes, planner.draft.file);
    }
    if algorithm != graph.analysis.algorithm {
        let fix = Fix::new(Aim::Algorithm, vec![Edit::Algorithm(algorithm)]);
        edit::apply(&mut plan.file, &fix.edits);
        plan.fixes.push(fix);
    }
    for kind in Kind::ALL {
        let count = kind.count(plan.remaining).min(kind.count(accepted));
        if count < kind.count(expected) {
            let fix = Fix::new(Aim::Expect, vec![Edit::Expect(kind, count)]);
            edit::apply(&mut plan.file, &fix.edits);
            plan.fixes.push(fix);
        }
    }
    plan
}

struct Planner<'a> {
    original: &'a File,
    /// The grammar with the fixes so far.
    draft: Draft,
    fixes: Vec<Fix>,
    rewrites: Rewrites,
    budget: Budget,
    /// How many conflicts like the dangling else the fixes settle.
    settled_tails: usize,
}

impl Planner<'_> {
    fn rewrite(&mut self) {
        if self.rewrites == Rewrites::None {
            return;
        }
        let hidden = self.reveal_operators();
        self.split_rules();
        // Inlining can bring out obstacles that the split removes, so they are judged together.
        if let Some(hidden) = hidden
            && self.draft.obstacles.len() > hidden.obstacles.len()
            && !self.draft.is_no_worse_than(&hidden)
        {
            (self.draft, self.fixes) = (hidden, Vec::new());
            self.split_rules();
        }
        self.postpone_choices();
        self.share_brackets();
    }

    /// The draft with a rewrite, if that is allowed, affordable and free of errors.
    fn rewritten(&mut self, fix: &Fix) -> Option<Draft> {
        let size =
            self.draft.analysis.automaton.states.len() + self.draft.grammar.productions.len();
        let is_allowed = !fix.changes_actions || self.rewrites == Rewrites::All;
        // However large the grammar, one rewrite is tried.
        if !is_allowed || self.budget.is_spent() {
            return None;
        }
        self.budget.spend(size);
        let draft = self.draft.edited(&fix.edits)?;
        draft.keeps_precedence_of(&self.draft).then_some(draft)
    }

    /// Makes a rewrite if it is an improvement, and returns whether it was.
    fn attempt(&mut self, fix: Fix) -> bool {
        let draft = self.rewritten(&fix);
        let better = draft.filter(|it| it.improves_on(&self.draft));
        better.map(|draft| self.adopt(fix, draft)).is_some()
    }

    /// Returns the draft that it replaces.
    fn adopt(&mut self, mut fix: Fix, draft: Draft) -> Draft {
        let left = draft.conflicts();
        fix.settles = self.draft.conflicts().without(&left);
        self.fixes.push(fix);
        std::mem::replace(&mut self.draft, draft)
    }
}
