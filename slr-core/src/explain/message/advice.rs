//! Spells a remedy in the grammar's own dialect.

use super::{rewrite, words};
use crate::explain::fix::{Complaint, Remedy, written_name};
use crate::explain::search::Graph;
use crate::explain::strength::{Survey, total};
use crate::explain::{Edit, Kind, Operator, Place, Verdict};
use crate::lr::Analysis;
use crate::values::grammar::{Algorithm, Associativity, Dialect, Grammar, Level, Setting};

/// More new precedence lines than this are set out one below another.
const MAX_LINES_IN_A_SENTENCE: usize = 2;

pub(super) fn help(
    graph: &Graph,
    survey: &Survey,
    complaint: &Complaint,
    remedy: &Remedy,
) -> Option<String> {
    let grammar = graph.grammar;
    let speller = Speller {
        grammar,
        algorithm: graph.analysis.algorithm,
    };
    let terminal = words::terminal(grammar, complaint.witness.terminal);
    Some(match remedy {
        Remedy::Algorithm(fix) => speller.sentence(fix) + &reach(graph, survey, complaint),
        Remedy::Associativity([left, right]) => speller.either(&left[0], &right[0], complaint),
        Remedy::Precedence(fix) => speller.precedence(fix),
        Remedy::Nearest(fix) => {
            format!(
                "{} to give each {terminal} to the innermost construct that can take it",
                speller.sentence(fix)
            )
        }
        Remedy::Later(fix) => format!(
            "{}, so that the parser can decide later",
            speller.sentence(fix)
        ),
        Remedy::Expect(fix) if fix.is_empty() => return None,
        Remedy::Expect(fix) => format!(
            "{}\nor {}",
            rewrite::hint(grammar, complaint),
            acceptance(grammar, survey, complaint, &speller.sentence(fix))
        ),
    })
}

/// What it means to make `edits`, which accept every conflict.
fn acceptance(grammar: &Grammar, survey: &Survey, complaint: &Complaint, edits: &str) -> String {
    let scope = match total(survey.remaining) {
        1 => "the conflict".to_owned(),
        count => format!("the grammar's {count} conflicts"),
    };
    let witness = complaint.witness;
    let winner = match witness.shift {
        Some(_) => "shifts".to_owned(),
        None => format!(
            "reduces {}",
            words::production(grammar, witness.reductions[0])
        ),
    };
    let price = match complaint.verdict {
        Verdict::Ambiguous => "",
        _ => ", and rejects any input that needs another move",
    };
    format!("{edits} to accept {scope};\nthe parser then {winner} here{price}")
}

/// What the advised algorithm does beyond this cause, if that is not simply all.
fn reach(graph: &Graph, survey: &Survey, complaint: &Complaint) -> String {
    let (found, left) = (
        total(graph.analysis.table.reachable_counts()),
        total(survey.remaining),
    );
    match complaint.verdict {
        Verdict::Spurious(cure) if cure < survey.advised => {
            format!(": {cure} would remove this conflict, but not others")
        }
        _ if 0 < left && left < found => format!(", which leaves {left} of the {found} conflicts"),
        _ => String::new(),
    }
}

/// Edits as one sentence.
pub(super) fn edits(grammar: &Grammar, analysis: &Analysis, edits: &[Edit]) -> String {
    let algorithm = analysis.algorithm;
    Speller { grammar, algorithm }.sentence(edits)
}

pub(super) fn expectation(grammar: &Grammar, kind: Kind) -> Setting<usize> {
    match kind {
        Kind::ShiftReduce => grammar.expected_shift_reduce,
        Kind::ReduceReduce => grammar.expected_reduce_reduce,
    }
}

struct Speller<'a> {
    grammar: &'a Grammar,
    /// The algorithm in use, which the command line may have chosen over the grammar's.
    algorithm: Algorithm,
}

impl Speller<'_> {
    fn either(&self, left: &Edit, right: &Edit, complaint: &Complaint) -> String {
        let (first, second) = match complaint.readings {
            Some(_) => ("for the first", "for the second"),
            None => ("to reduce", "to shift"),
        };
        match (left, right) {
            (Edit::Declare(left, operators, place), Edit::Declare(right, ..)) => {
                let [left, right] = [left, right].map(|&it| self.line(it, operators));
                format!(
                    "add `{left}` {first} or `{right}` {second}{}",
                    self.place(*place, ", ")
                )
            }
            _ => format!("{} {first}, or to `%right` {second}", self.edit(left)),
        }
    }

    /// A sentence if the edits are few, and otherwise a list.
    fn precedence(&self, edits: &[Edit]) -> String {
        let lines = edits
            .iter()
            .filter(|it| matches!(it, Edit::Declare(..)))
            .count();
        if lines <= MAX_LINES_IN_A_SENTENCE && edits.len() <= MAX_LINES_IN_A_SENTENCE {
            let order = match edits {
                [Edit::Declare(_, operators, Place::Anywhere)] if operators.len() > 1 => {
                    "; to bind one tighter, give it a later line"
                }
                [Edit::Declare(_, _, Place::Anywhere), ..] if lines == 1 => "",
                [Edit::Declare(..), ..] => "; later lines bind tighter",
                _ => "",
            };
            return self.sentence(edits) + order;
        }
        let mut text = vec!["give the operators a precedence; later lines bind tighter".to_owned()];
        for run in edits.chunk_by(go_together) {
            match run {
                [Edit::Declare(_, _, place), _, ..] => {
                    text.push(format!("add these lines{}:", self.place(*place, " ")));
                    text.extend(self.lines(run).map(|line| format!("    {line}")));
                }
                _ => text.push(self.sentence(run)),
            }
        }
        text.join("\n")
    }

    fn sentence(&self, edits: &[Edit]) -> String {
        let clauses = edits.chunk_by(go_together).map(|run| match run {
            [Edit::Declare(_, _, place), _, ..] => {
                let lines: Vec<String> = self.lines(run).map(|line| format!("`{line}`")).collect();
                format!(
                    "add {}{}",
                    lines.join(" and then "),
                    self.place(*place, " ")
                )
            }
            [Edit::Inline(_), ..] => self.inline(run),
            _ => self.edit(&run[0]),
        });
        let mut clauses: Vec<String> = clauses.collect();
        // One `add` serves for the directives that end the sentence.
        let adds = |clause: &&String| clause.starts_with("add `%");
        let added = clauses.iter().rev().take_while(adds).count();
        for clause in clauses.iter_mut().rev().take(added.saturating_sub(1)) {
            clause.drain(.."add ".len());
        }
        words::list(clauses, usize::MAX)
    }

    fn lines(&self, edits: &[Edit]) -> impl Iterator<Item = String> {
        edits.iter().filter_map(|edit| match edit {
            Edit::Declare(associativity, operators, _) => {
                Some(self.line(*associativity, operators))
            }
            _ => None,
        })
    }

    fn edit(&self, edit: &Edit) -> String {
        match *edit {
            Edit::Algorithm(algorithm) => self.algorithm(algorithm),
            Edit::Declare(associativity, ref operators, place) => {
                format!(
                    "add `{}`{}",
                    self.line(associativity, operators),
                    self.place(place, " ")
                )
            }
            Edit::Join(level, ref operators) => format!(
                "add `{}` to {}",
                self.operators(operators),
                self.level(level)
            ),
            Edit::Associate(level, associativity) => {
                format!(
                    "change {} from `%precedence` to `{}`",
                    self.level(level),
                    keyword(associativity)
                )
            }
            Edit::Prec(production, ref operator) => {
                let alternative = words::production(self.grammar, production);
                format!("end {alternative} with `%prec {}`", self.operator(operator))
            }
            Edit::Inline(_) => self.inline(std::slice::from_ref(edit)),
            Edit::Replace(production, ref symbols) => format!(
                "change {} to {}",
                words::production(self.grammar, production),
                words::rewritten(self.grammar, production, symbols)
            ),
            Edit::Expect(kind, count) => self.expect(kind, count),
        }
    }

    fn algorithm(&self, algorithm: Algorithm) -> String {
        let (setting, keyword) = (self.grammar.algorithm, algorithm.keyword());
        let directive = format!("`%algorithm {keyword};`");
        match self.grammar.dialect {
            _ if setting.value != self.algorithm => {
                format!("use `--algorithm {keyword}` (in `slr_grammar!`, add {directive})")
            }
            Dialect::Yacc => {
                format!("add `%define lr.type {keyword}` (in `slr_grammar!`, {directive})")
            }
            _ if setting.span.is_some() => format!("change to {directive}"),
            _ => format!("add {directive}"),
        }
    }

    fn inline(&self, edits: &[Edit]) -> String {
        let names = edits.iter().filter_map(|edit| match edit {
            Edit::Inline(rule) => Some(format!("`{}`", written_name(self.grammar, *rule))),
            _ => None,
        });
        let mut names: Vec<String> = names.collect();
        names.dedup();
        let (is_one, are_actions) = (
            names.len() == 1,
            names.iter().all(|it| it.starts_with("`$@")),
        );
        let (names, plural) = (
            words::list(names, usize::MAX),
            if is_one { "" } else { "s" },
        );
        match self.grammar.dialect {
            Dialect::Yacc if are_actions => format!("take out the mid-rule action{plural} {names}"),
            Dialect::Yacc => format!("replace each use of {names} by its alternatives"),
            Dialect::Lalrpop => format!("write `#[inline]` before the rule{plural} {names}"),
            _ => format!("write `%inline` before the rule{plural} {names}"),
        }
    }

    fn expect(&self, kind: Kind, count: usize) -> String {
        let keyword = match (kind, self.grammar.dialect) {
            (Kind::ShiftReduce, _) => "%expect",
            (Kind::ReduceReduce, Dialect::Yacc) => "%expect-rr",
            (Kind::ReduceReduce, _) => "%expect_rr",
        };
        let directive = self.directive(keyword, &count.to_string());
        match expectation(self.grammar, kind).span {
            Some(_) if count == 0 => format!("remove `{keyword}`"),
            Some(_) => format!("change to `{directive}`"),
            None => format!("add `{directive}`"),
        }
    }

    fn line(&self, associativity: Associativity, operators: &[Operator]) -> String {
        self.directive(keyword(associativity), &self.operators(operators))
    }

    fn directive(&self, keyword: &str, arguments: &str) -> String {
        match self.grammar.dialect {
            Dialect::Yacc => format!("{keyword} {arguments}"),
            _ => format!("{keyword} {arguments};"),
        }
    }

    fn operators(&self, operators: &[Operator]) -> String {
        let written: Vec<&str> = operators.iter().map(|it| self.operator(it)).collect();
        written.join(" ")
    }

    fn operator<'a>(&'a self, operator: &'a Operator) -> &'a str {
        match operator {
            Operator::Terminal(terminal) => &self.grammar.terminals[*terminal].written,
            Operator::Name(name) => name,
        }
    }

    /// Nothing if the place does not matter, and otherwise `separator` and the place.
    fn place(&self, place: Place, separator: &str) -> String {
        match place {
            Place::Before(level) => format!("{separator}just before {}", self.level(level)),
            Place::After(level) => format!("{separator}just after {}", self.level(level)),
            Place::Last => format!("{separator}after the other precedence lines"),
            Place::Anywhere => String::new(),
        }
    }

    /// Fixes refer only to levels that have a terminal.
    fn level(&self, level: Level) -> String {
        let mut terminals = self.grammar.terminals.iter();
        let member = terminals.find(|it| it.precedence.is_some_and(|it| it.level == level));
        format!("the line of `{}`", member.map_or("", |it| &it.written))
    }
}

/// Whether two edits are told in one clause.
fn go_together(a: &Edit, b: &Edit) -> bool {
    match (a, b) {
        (Edit::Declare(_, _, a), Edit::Declare(_, _, b)) => a == b,
        _ => matches!((a, b), (Edit::Inline(_), Edit::Inline(_))),
    }
}

fn keyword(associativity: Associativity) -> &'static str {
    match associativity {
        Associativity::Left => "%left",
        Associativity::Right => "%right",
        Associativity::Nonassoc => "%nonassoc",
        Associativity::Undecided => "%precedence",
    }
}
