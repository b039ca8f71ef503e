//! What is known of one cause when its error is worded, and its share of the plan.

use super::plan::identity;
use super::{Aim, Fix, Plan, Reading, Verdict};
use crate::lr::Conflict;
use crate::util::list::ToList;
use crate::values::grammar::{Grammar, TerminalId};

pub(super) struct Complaint<'a> {
    /// Its cells, as the survey left them.
    pub(super) conflicts: Vec<&'a Conflict>,
    /// The one to show.
    pub(super) witness: &'a Conflict,
    pub(super) readings: Option<&'a [Reading; 2]>,
    pub(super) verdict: Verdict,
    pub(super) of_operators: bool,
}

/// What one error's help says.
#[derive(Default)]
pub(super) struct Remedy<'a> {
    /// The fixes that it spells out.
    pub(super) fixes: Vec<&'a Fix>,
    /// The lookahead of an earlier error whose fixes settle conflicts of this one.
    pub(super) told_at: Option<TerminalId>,
    /// Whether the plan leaves any of its conflicts.
    pub(super) is_left: bool,
}

/// Shares a plan out among the errors, so that each fix is told once.
pub(super) struct Shares {
    /// For each fix, the lookahead of the error that has told it.
    told_at: Vec<Option<TerminalId>>,
    /// For each fix, whether no error would call for it: it mends what another fix brings out.
    is_follow_up: Vec<bool>,
}

impl Shares {
    /// `conflicts` are those that no algorithm removes, and `has_spurious` says if there are others.
    pub(super) fn new(
        grammar: &Grammar,
        plan: &Plan,
        conflicts: &[&Conflict],
        has_spurious: bool,
    ) -> Self {
        let is_follow_up = |fix: &Fix| match fix.aim {
            Aim::Algorithm => !has_spurious,
            _ => !conflicts
                .iter()
                .any(|it| fix.settles.contains(&identity(grammar, it))),
        };
        Self {
            told_at: vec![None; plan.fixes.len()],
            is_follow_up: plan.fixes.iter().map(is_follow_up).to_list(),
        }
    }

    pub(super) fn remedy<'a>(
        &mut self,
        grammar: &Grammar,
        plan: &'a Plan,
        complaint: &Complaint,
    ) -> Remedy<'a> {
        let mut remedy = Remedy::default();
        if let Verdict::Spurious(_) = complaint.verdict {
            remedy
                .fixes
                .extend(plan.fixes.iter().find(|it| it.aim == Aim::Algorithm));
            return remedy;
        }
        let identities: Vec<_> = complaint
            .conflicts
            .iter()
            .map(|it| identity(grammar, it))
            .to_list();
        let settles = |fix: &Fix| identities.iter().any(|it| fix.settles.contains(it));
        let has_fix = plan.fixes.iter().any(settles);
        let needs_operators = plan
            .fixes
            .iter()
            .any(|it| it.aim.is_of_operators() && settles(it));
        let has_only_follow_ups = !self.is_follow_up.contains(&false);
        for (at, fix) in plan.fixes.iter().enumerate() {
            let is_needed = settles(fix) || needs_operators && fix.aim.is_of_operators();
            match self.told_at[at] {
                Some(terminal) if is_needed => remedy.told_at = Some(terminal),
                None if is_needed || self.is_follow_up[at] && (has_fix || has_only_follow_ups) => {
                    self.told_at[at] = Some(complaint.witness.terminal);
                    remedy.fixes.push(fix);
                }
                _ => {}
            }
        }
        remedy.is_left = !has_fix || identities.iter().any(|it| plan.unsettled.contains(it));
        remedy
    }
}
