//! Finds edits that remove the conflicts of one cause. None is offered that has not been tried.

mod dangling;
mod inline;
mod operators;
mod rebuild;
mod recursion;
mod trial;

pub(super) use inline::written_name;

use super::search::{Budget, Graph};
use super::strength::Survey;
use super::{Edit, Fix, Kind, Reading, Verdict};
use crate::lr::{Conflict, ConflictCounts};

/// The fixes for a cause, and what they mean.
pub(super) enum Remedy {
    /// A stronger algorithm.
    Algorithm(Fix),
    /// One operator needs an associativity: for the parse that reduces, and the one that shifts.
    Associativity([Fix; 2]),
    /// Operators need a precedence.
    Precedence(Fix),
    /// A terminal is given to the innermost construct that can take it.
    Nearest(Fix),
    /// The choice is put off until more has been read.
    Later(Fix),
    /// Nothing better is known than to accept every conflict.
    Expect(Fix),
}

impl Remedy {
    pub(super) fn into_fixes(self) -> Vec<Fix> {
        match self {
            Self::Associativity(fixes) => fixes.into(),
            Self::Algorithm(fix)
            | Self::Precedence(fix)
            | Self::Nearest(fix)
            | Self::Later(fix)
            | Self::Expect(fix) => vec![fix],
        }
    }
}

/// What is known of a cause before its remedy.
pub(super) struct Complaint<'a> {
    /// Its cells, as the survey left them.
    pub(super) conflicts: Vec<&'a Conflict>,
    /// The one to show.
    pub(super) witness: &'a Conflict,
    pub(super) readings: Option<&'a [Reading; 2]>,
    pub(super) verdict: Verdict,
    pub(super) of_operators: bool,
}

/// The best remedy that can be tried within `budget`, which counts the cells that trials settle.
pub(super) fn remedy(
    graph: &Graph,
    survey: &Survey,
    complaint: &Complaint,
    budget: &mut Budget,
) -> Remedy {
    let tried = match complaint.verdict {
        Verdict::Spurious(_) => Some(Remedy::Algorithm(vec![Edit::Algorithm(survey.advised)])),
        _ if complaint.of_operators => operators::remedy(graph, complaint, budget),
        Verdict::Ambiguous => dangling::fix(graph, complaint, budget).map(Remedy::Nearest),
        Verdict::Undecided => recursion::fix(graph, complaint, budget)
            .or_else(|| inline::fix(graph, complaint, budget))
            .map(Remedy::Later),
    };
    tried.unwrap_or_else(|| Remedy::Expect(expect(graph, survey)))
}

/// Accepts the conflicts that no algorithm removes.
fn expect(graph: &Graph, survey: &Survey) -> Fix {
    let mut fix = Vec::new();
    if survey.advised != graph.analysis.algorithm {
        fix.push(Edit::Algorithm(survey.advised));
    }
    for kind in Kind::ALL {
        let count = kind.count(survey.remaining);
        if count != kind.count(ConflictCounts::expected_by(graph.grammar)) {
            fix.push(Edit::Expect(kind, count));
        }
    }
    fix
}
