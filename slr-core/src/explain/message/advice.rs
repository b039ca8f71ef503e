//! Spells fixes in the grammar's own dialect.

use super::rewrite;
use crate::explain::complaint::{Complaint, Remedy};
use crate::explain::plan::precedence_lines;
use crate::explain::search::Graph;
use crate::explain::strength::{Survey, total};
use crate::explain::written::{Writer, alternative_at};
use crate::explain::{Aim, Edit, Fix, Kind, Plan, Verdict, words};
use crate::lr::ConflictCounts;
use crate::util::list::ToList;
use crate::values::diagnostic::Span;
use crate::values::grammar::{Algorithm, Dialect, Grammar, Level};
use crate::values::syntax::{Alternative, File, Rule};

/// More edits than this are set out one below another.
const MAX_EDITS_IN_A_SENTENCE: usize = 2;
/// The most decisions that an error shows of one fix.
const MAX_DECISIONS: usize = 12;
/// A longer rule has a line for each alternative.
const WIDEST_RULE: usize = 72;
const INDENT: &str = "    ";

pub(super) fn help(
    graph: &Graph,
    survey: &Survey,
    speller: &Speller,
    complaint: &Complaint,
    remedy: &Remedy,
) -> Option<String> {
    if !graph
        .analysis
        .table
        .reachable
        .contains(complaint.witness.state)
    {
        return Some("nothing need change, since precedence lets no input come this far".into());
    }
    let mut parts: Vec<String> = Vec::new();
    for fix in &remedy.fixes {
        let text = speller.fix(fix, MAX_DECISIONS);
        parts.push(if parts.is_empty() {
            text
        } else {
            format!("also {text}")
        });
    }
    if let (Verdict::Spurious(_), Some(last)) = (complaint.verdict, parts.last_mut()) {
        *last += &reach(graph, survey, complaint);
    }
    if let Some(terminal) = remedy.told_at.filter(|_| parts.is_empty()) {
        let terminal = words::terminal(graph.grammar, terminal);
        let amount = if remedy.is_left {
            "some of these"
        } else {
            "this too"
        };
        parts.push(format!(
            "the help for the conflict on {terminal} above settles {amount}"
        ));
    }
    if remedy.is_left {
        let hint = rewrite::hint(speller, complaint);
        parts.push(if parts.is_empty() {
            hint
        } else {
            format!("for the rest, {hint}")
        });
        parts.extend(speller.acceptance(complaint));
    }
    (!parts.is_empty()).then(|| parts.join("\n"))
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

/// Puts the fixes of one plan into words.
pub struct Speller<'a> {
    /// The grammar as it was written.
    pub file: &'a File,
    /// What it lowers to.
    pub grammar: &'a Grammar,
    /// The algorithm in use, which the command line may have chosen over the grammar's.
    pub algorithm: Algorithm,
    /// The plan.
    pub plan: &'a Plan,
}

impl Speller<'_> {
    /// What to do, and at most `most` of the inputs whose parse that decides.
    pub fn fix(&self, fix: &Fix, most: usize) -> String {
        let mut lines = vec![self.instruction(fix)];
        if let Aim::Widen(wide) = &fix.aim {
            lines.push(format!(
                "the brackets then take any {wide}: reject in an action what does not belong there"
            ));
        } else if let Aim::Bounds(_) = fix.aim {
            lines.push("a looser operator then needs brackets in a bound".to_owned());
        } else if fix.changes_actions {
            lines.push("its action must change to suit".to_owned());
        }
        match &fix.decisions[..] {
            [] => {}
            [only] => lines.push(format!("the parser then reads `{only}`")),
            all => {
                lines.push("the parser then reads:".to_owned());
                lines.extend(all.iter().take(most).map(|it| format!("{INDENT}{it}")));
                if all.len() > most {
                    let hidden = all.len() - most;
                    lines.push(format!(
                        "{INDENT}… and {hidden} more, which `slr fix --dry-run` shows"
                    ));
                }
            }
        }
        if fix.is_guess {
            lines.push("this is a guess from how the operators are written, so check it".into());
        }
        lines.join("\n")
    }

    fn instruction(&self, fix: &Fix) -> String {
        let mut edits = fix.edits.clone();
        let shown = self.shown_rules(fix);
        edits.retain(|edit| !matches!(edit, Edit::Prec(span, _) if self.is_shown_in_a_rule(*span)));
        let is_long = edits.len() > MAX_EDITS_IN_A_SENTENCE;
        let sentence = || self.sentence(&edits);
        let purpose = match &fix.aim {
            Aim::Algorithm | Aim::Expect => return sentence(),
            Aim::Postpone => return sentence() + ", so that the parser can decide later",
            Aim::Reveal => return sentence() + ", so that each operator lends its precedence",
            Aim::Widen(_) if shown.is_empty() => return sentence() + ", so that both start alike",
            Aim::Precedence | Aim::Nearest(_) if is_long => return self.table(&edits),
            Aim::Precedence => return sentence(),
            Aim::Nearest(terminal) => {
                let purpose =
                    format!("give each `{terminal}` to the innermost construct that can take it");
                return format!("{} to {purpose}", sentence());
            }
            Aim::Widen(_) => "let one rule read the brackets for both".to_owned(),
            Aim::Application(sign) => {
                format!("give application its own operands, so that none starts with `{sign}`")
            }
            Aim::Bounds(sign) => format!("give the bounds a narrower rule, without `{sign}`"),
        };
        let mut lines = vec![purpose + ":"];
        lines.extend(shown.iter().map(|name| self.rule(name)));
        let mut rules = self
            .file
            .rules
            .iter()
            .filter(|it| shown.contains(&it.name.text));
        if let Some(typed) = rules
            .find(|it| it.value_type.is_some())
            .filter(|_| !fix.changes_actions)
        {
            let name = &typed.name.text;
            lines.push(format!(
                "each new rule has the type of {name}, and each alternative keeps its action"
            ));
        }
        lines.join("\n")
    }

    /// The rules that a fix is shown by: all that it touches, if it adds one.
    fn shown_rules(&self, fix: &Fix) -> Vec<String> {
        let (mut old, mut new): (Vec<String>, _) = (Vec::new(), Vec::new());
        for edit in &fix.edits {
            match edit {
                Edit::Rename(span, _) | Edit::Replace(span, _) => {
                    let name = self.around(*span).map(|it| &it.0.name.text);
                    old.extend(name.filter(|it| !old.contains(it)).cloned());
                }
                Edit::Split(_, layers) => new.extend(layers.iter().map(|it| it.name.clone())),
                Edit::Add(_, rule) => new.push(rule.name.text.clone()),
                _ => {}
            }
        }
        if new.is_empty() {
            new
        } else {
            [old, new].concat()
        }
    }

    /// Whether some fix shows `alternative` as the plan leaves it.
    fn is_shown_in_a_rule(&self, alternative: Span) -> bool {
        let rule = self.around(alternative).map(|it| &it.0.name.text);
        let changes_it = |edit: &Edit| match edit {
            Edit::Rename(span, _) | Edit::Replace(span, _) => alternative.to(*span) == alternative,
            _ => false,
        };
        self.plan.fixes.iter().any(|fix| {
            fix.edits.iter().any(changes_it)
                || rule.is_some_and(|name| self.shown_rules(fix).contains(name))
        })
    }

    /// A rule as the plan leaves it.
    fn rule(&self, name: &str) -> String {
        let mut alternatives = Vec::new();
        for rule in self
            .plan
            .file
            .rules
            .iter()
            .filter(|it| it.name.text == name)
        {
            alternatives.extend(
                rule.alternatives
                    .iter()
                    .map(|it| self.writer().alternative(it)),
            );
        }
        let arrow = self.arrow();
        let line = format!("{INDENT}{name}{arrow}{};", alternatives.join(" | "));
        if line.chars().count() <= WIDEST_RULE {
            return line;
        }
        let bar = format!("\n{INDENT}{:>1$}", "| ", name.chars().count() + arrow.len());
        format!("{INDENT}{name}{arrow}{};", alternatives.join(&bar))
    }

    fn table(&self, edits: &[Edit]) -> String {
        let heading = match edits.iter().any(|it| matches!(it, Edit::Declare(..))) {
            true => "give the operators a precedence; later lines bind tighter",
            false => "give each operator its place among the precedence lines",
        };
        let mut text = vec![heading.to_owned()];
        for run in edits.chunk_by(go_together) {
            match run {
                [Edit::Declare(_, _, level), _, ..] => {
                    text.push(format!("add these lines{}:", self.place(*level)));
                    text.extend(self.lines(run).iter().map(|line| format!("{INDENT}{line}")));
                }
                _ => text.push(self.sentence(run)),
            }
        }
        text.join("\n")
    }

    pub(super) fn sentence(&self, edits: &[Edit]) -> String {
        let mut clauses: Vec<String> = edits
            .chunk_by(go_together)
            .map(|it| self.clause(it))
            .to_list();
        clauses.dedup();
        // One `add` serves for the directives that end the sentence.
        let adds = |clause: &&String| clause.starts_with("add `%");
        let added = clauses.iter().rev().take_while(adds).count();
        for clause in clauses.iter_mut().rev().take(added.saturating_sub(1)) {
            clause.drain(.."add ".len());
        }
        words::list(clauses, usize::MAX)
    }

    /// Edits that go together.
    fn clause(&self, run: &[Edit]) -> String {
        let writer = self.writer();
        match &run[0] {
            Edit::Algorithm(algorithm) => self.algorithm(*algorithm),
            Edit::Declare(_, _, level) => {
                format!(
                    "add `{}`{}",
                    self.lines(run).join("` and then `"),
                    self.place(*level)
                )
            }
            Edit::Join(level, symbols) => {
                format!(
                    "add `{}` to {}",
                    writer.symbols(symbols),
                    self.level(*level)
                )
            }
            Edit::Associate(level, associativity) => {
                let (line, keyword) = (self.level(*level), Writer::keyword(*associativity));
                format!("change {line} from `%precedence` to `{keyword}`")
            }
            Edit::Prec(span, name) => {
                format!(
                    "end {} with `%prec {}`",
                    self.alternative(*span),
                    writer.symbol(name)
                )
            }
            Edit::Inline(_) => self.inline(run),
            Edit::Rename(span, _) | Edit::Replace(span, _) => self.change(*span),
            Edit::Split(name, _) | Edit::Add(name, _) => format!("rewrite `{name}`"),
            Edit::Expect(kind, count) => self.expect(*kind, *count),
        }
    }

    fn lines(&self, edits: &[Edit]) -> Vec<String> {
        let mut lines = Vec::new();
        for edit in edits {
            if let Edit::Declare(associativity, symbols, _) = edit {
                lines.push(self.writer().precedence_line(*associativity, symbols));
            }
        }
        lines
    }

    /// The rule and the alternative that `span` is in.
    fn around(&self, span: Span) -> Option<(&Rule, &Alternative)> {
        self.file.rules.iter().find_map(|rule| {
            let mut alternatives = rule.alternatives.iter();
            Some((rule, alternatives.find(|it| it.span.to(span) == it.span)?))
        })
    }

    /// `` `E -> E + $(nl)? E` ``
    pub(super) fn alternative(&self, span: Span) -> String {
        self.around(span).map_or_else(String::new, |(rule, it)| {
            let elements = self.writer().elements(&it.elements);
            format!("`{}{}{elements}`", rule.name.text, self.arrow())
        })
    }

    fn change(&self, span: Span) -> String {
        let versions = self.around(span).and_then(|(rule, old)| {
            let new = alternative_at(&self.plan.file, old.span)?;
            Some((
                &rule.name.text,
                [old, new].map(|it| self.writer().alternative(it)),
            ))
        });
        let arrow = self.arrow();
        versions.map_or_else(String::new, |(name, [old, new])| {
            format!("change `{name}{arrow}{old}` to `{name}{arrow}{new}`")
        })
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
        let mut names = Vec::new();
        for edit in edits {
            if let Edit::Inline(name) = edit {
                names.push(format!("`{name}`"));
            }
        }
        let are_actions = names.iter().all(|it| it.starts_with("`$@"));
        let plural = if names.len() == 1 { "" } else { "s" };
        let names = words::list(names, usize::MAX);
        match self.grammar.dialect {
            Dialect::Yacc if are_actions => format!("take out the mid-rule action{plural} {names}"),
            Dialect::Yacc => format!("replace each use of {names} by its alternatives"),
            Dialect::Lalrpop => format!("write `#[inline]` before the rule{plural} {names}"),
            _ => format!("write `%inline` before the rule{plural} {names}"),
        }
    }

    fn expect(&self, kind: Kind, count: usize) -> String {
        let keyword = kind.directive(self.grammar.dialect);
        let directive = self.writer().directive(keyword, &count.to_string());
        match kind.expectation(self.grammar).span {
            Some(_) if count == 0 => format!("remove `{keyword}`"),
            Some(_) => format!("change to `{directive}`"),
            None => format!("add `{directive}`"),
        }
    }

    /// How to accept the conflicts that the plan leaves, and what the parser then does.
    fn acceptance(&self, complaint: &Complaint) -> Option<String> {
        let (left, expected) = (
            self.plan.remaining,
            ConflictCounts::expected_by(self.grammar),
        );
        let mut edits = Vec::new();
        for kind in Kind::ALL
            .into_iter()
            .filter(|it| it.count(left) > it.count(expected))
        {
            edits.push(Edit::Expect(kind, kind.count(left)));
        }
        let is_alone = self.plan.fixes.is_empty();
        let scope = match (total(left), is_alone) {
            (1, true) => "the conflict".to_owned(),
            (count, true) => format!("the grammar's {count} conflicts"),
            (1, false) => "the conflict that the other helps leave".to_owned(),
            (count, false) => format!("the {count} conflicts that the other helps leave"),
        };
        let winner = match complaint.witness.shift {
            Some(_) => "shifts".to_owned(),
            None => format!(
                "reduces {}",
                words::production(self.grammar, complaint.witness.reductions[0])
            ),
        };
        let price = match complaint.verdict {
            Verdict::Ambiguous => "",
            _ => ", and rejects any input that needs another move",
        };
        let edits = (!edits.is_empty()).then(|| self.sentence(&edits))?;
        Some(format!(
            "or {edits} to accept {scope};\nthe parser then {winner} here{price}"
        ))
    }

    /// Where a line goes that is added before `level`. Nothing if there are no others.
    fn place(&self, level: Level) -> String {
        match (precedence_lines(self.file).len(), level) {
            (0, _) => String::new(),
            (_, Level(0)) => format!(" just before {}", self.level(level)),
            (_, Level(next)) => format!(" just after {}", self.level(Level(next - 1))),
        }
    }

    fn level(&self, level: Level) -> String {
        let first = precedence_lines(self.file)[level.0].1.first();
        let name = first.map(|it| self.writer().symbol(it));
        format!("the line of `{}`", name.unwrap_or_default())
    }

    fn arrow(&self) -> &'static str {
        match self.grammar.dialect {
            Dialect::Yacc => ": ",
            _ => " -> ",
        }
    }

    fn writer(&self) -> Writer<'_> {
        Writer {
            grammar: self.grammar,
            with_bindings: false,
        }
    }
}

/// Whether two edits are told in one clause.
fn go_together(a: &Edit, b: &Edit) -> bool {
    match (a, b) {
        (Edit::Declare(_, _, a), Edit::Declare(_, _, b)) => a == b,
        _ => matches!((a, b), (Edit::Inline(_), Edit::Inline(_))),
    }
}
