//! Checks that every rule derives a sentence and that none derives itself.

use super::assemble::Plain;
use crate::util::graph::{Components, Graph, reachable};
use crate::util::index::IdVec;
use crate::util::list::ToList;
use crate::util::sort;
use crate::values::diagnostic::{Diagnostic, Severity, has_errors};
use crate::values::grammar::{
    Dialect, Grammar, Production, ProductionId, Rule, RuleId, RuleKind, Symbol,
};

/// How many rules of a cycle a message names.
const MAX_NAMES: usize = 8;

/// Reports unsound rules with `severity`, and returns whether there are none. Of a yacc file it
/// drops the useless ones instead, as Bison does.
pub(super) fn check(
    plain: &mut Plain,
    severity: Severity,
    diagnostics: &mut Vec<Diagnostic>,
) -> bool {
    if plain.grammar.dialect == Dialect::Yacc && !has_errors(diagnostics) {
        drop_useless(plain, diagnostics);
    }
    let mut faults = Vec::new();
    let mut productive = Derivable::sentences(plain);
    for rule in report_cycles(plain, &mut faults) {
        productive.add(rule);
    }
    report_unproductive(&plain.grammar, productive, &mut faults);
    let is_sound = faults.is_empty();
    diagnostics.extend(faults.into_iter().map(|it| Diagnostic { severity, ..it }));
    is_sound
}

fn drop_useless(plain: &mut Plain, diagnostics: &mut Vec<Diagnostic>) {
    let productive = Derivable::sentences(plain).rules;
    let grammar = &plain.grammar;
    if grammar.starts.iter().any(|it| !productive[it.rule]) {
        return;
    }
    let is_usable = |production: &Production| rules_in(production).all(|it| productive[it]);
    let heads = grammar
        .starts
        .iter()
        .map(|it| grammar.productions[it.production].rule);
    let useful = reachable(&rule_graph(grammar, is_usable), heads);
    for (id, rule) in grammar.rules.entries().filter(|&(id, _)| !useful[id]) {
        let reason = if productive[id] {
            "cannot be reached from the start symbol, and is dropped"
        } else {
            "derives no sentence, and is dropped with its uses"
        };
        let message = format!("`{}` {reason}", rule.name);
        diagnostics.push(Diagnostic::warning(rule.span, message));
    }
    plain.retain(&useful, is_usable);
}

/// Reports one cycle of each set of rules that derive one another, and returns their first rules.
fn report_cycles(plain: &Plain, diagnostics: &mut Vec<Diagnostic>) -> Vec<RuleId> {
    let grammar = &plain.grammar;
    let nullable = Derivable::empty_string(plain).rules;
    // The rules that a production can derive with nothing around them.
    let alone = |id: ProductionId| -> Vec<RuleId> {
        let production = &grammar.productions[id];
        let is_solid = |symbol: &&Symbol| !matches!(symbol, Symbol::Rule(it) if nullable[*it]);
        let mut solid = production.symbols.iter().filter(is_solid);
        match (solid.next(), solid.next()) {
            _ if plain.doubtful[id] => Vec::new(),
            (None, _) => rules_in(production).to_list(),
            (Some(Symbol::Rule(rule)), None) => vec![*rule],
            _ => Vec::new(),
        }
    };
    let successors = |it: &Rule| it.productions.iter().flat_map(|&it| alone(it)).to_list();
    let graph: Graph<RuleId> = grammar.rules.iter().map(successors).collect();
    let components = Components::new(&graph);
    let mut cyclic = Vec::new();
    for rule in components.members.iter().map(|members| members[0]) {
        let Some(cycle) = components.cycle(&graph, rule) else {
            continue;
        };
        let next = cycle.first().copied().unwrap_or(rule);
        let mut productions = grammar.rules[rule].productions.iter();
        let guilty = productions.find(|&&it| alone(it).contains(&next));
        diagnostics.extend(guilty.map(|&it| cycle_error(grammar, it, &cycle)));
        cyclic.push(rule);
    }
    cyclic
}

fn cycle_error(grammar: &Grammar, production: ProductionId, cycle: &[RuleId]) -> Diagnostic {
    let Production {
        rule,
        symbols,
        span,
        ..
    } = &grammar.productions[production];
    let (name, kind) = (&grammar.rules[*rule].name, grammar.rules[*rule].kind);
    if kind == RuleKind::Repetition && cycle.is_empty() {
        return Diagnostic::error(*span, "this repeats something that can be empty")
            .note("so any input would have endlessly many parses")
            .help("make each item take at least one terminal");
    }
    let mut steps = vec![name.as_str()];
    steps.extend(names(grammar, cycle));
    steps.push(name);
    let error = Diagnostic::error(
        *span,
        format!("`{name}` derives itself: {}", steps.join(" => ")),
    )
    .note("so it has endlessly many parses");
    error.help(match symbols.len() {
        1 => "remove an alternative on this cycle, or add a terminal to one",
        _ => "the other symbols here can all be empty: make one of them take a terminal",
    })
}

/// Reports the rules that derive no sentence, but not those that only depend on such a rule.
fn report_unproductive(grammar: &Grammar, mut productive: Derivable, errors: &mut Vec<Diagnostic>) {
    let graph = rule_graph(grammar, |it| !productive.rules[it.rule]);
    for mut members in Components::new(&graph).members {
        sort::by_key(&mut members, |&it| {
            grammar.rules[it].kind == RuleKind::Repetition
        });
        for (position, &id) in members.iter().enumerate() {
            if productive.rules[id] {
                continue;
            }
            let rule = &grammar.rules[id];
            let needed = members[position..].iter().copied();
            let needed: Vec<_> = needed
                .filter(|&it| !productive.rules[it])
                .take(MAX_NAMES + 1)
                .to_list();
            let needed = names(grammar, &needed).join("` or `");
            errors.push(
                Diagnostic::error(rule.span, format!("`{}` derives no sentence", rule.name))
                    .note(format!("every way to derive it needs `{needed}` again"))
                    .help("add an alternative that ends the recursion"),
            );
            productive.add(id);
        }
    }
}

fn names<'g>(grammar: &'g Grammar, rules: &[RuleId]) -> Vec<&'g str> {
    let shown = rules
        .iter()
        .take(MAX_NAMES)
        .map(|&it| grammar.rules[it].name.as_str());
    shown
        .chain((rules.len() > MAX_NAMES).then_some("..."))
        .to_list()
}

fn rules_in(production: &Production) -> impl Iterator<Item = RuleId> {
    production.symbols.iter().filter_map(|symbol| match symbol {
        Symbol::Rule(rule) => Some(*rule),
        Symbol::Terminal(_) => None,
    })
}

/// Which rules each rule uses, in the productions that pass `keep`.
fn rule_graph(grammar: &Grammar, keep: impl Fn(&Production) -> bool) -> Graph<RuleId> {
    let mut graph = Graph::filled(Vec::new(), grammar.rules.len());
    for production in grammar.productions.iter().filter(|it| keep(it)) {
        graph[production.rule].extend(rules_in(production));
    }
    graph
}

/// The rules that derive some kind of string. Each production counts the rules that it is still
/// waiting for, so the whole search takes linear time.
struct Derivable {
    rules: IdVec<RuleId, bool>,
    /// For each rule, the head and number of each production that waits for it, once for each use.
    users: IdVec<RuleId, Vec<(RuleId, ProductionId)>>,
    waiting: IdVec<ProductionId, usize>,
}

impl Derivable {
    /// The rules that derive a sentence, or might but for an error.
    fn sentences(plain: &Plain) -> Self {
        let mut derivable = Self::new(&plain.grammar, |_| true);
        for (id, production) in plain.grammar.productions.entries() {
            if plain.doubtful[id] {
                derivable.add(production.rule);
            }
        }
        derivable
    }

    /// The rules that surely derive the empty string.
    fn empty_string(plain: &Plain) -> Self {
        Self::new(&plain.grammar, |id| {
            let mut symbols = plain.grammar.productions[id].symbols.iter();
            !plain.doubtful[id] && symbols.all(|it| matches!(it, Symbol::Rule(_)))
        })
    }

    fn new(grammar: &Grammar, may_use: impl Fn(ProductionId) -> bool) -> Self {
        let mut derivable = Self {
            rules: IdVec::filled(false, grammar.rules.len()),
            users: IdVec::filled(Vec::new(), grammar.rules.len()),
            waiting: IdVec::filled(0, grammar.productions.len()),
        };
        let mut ready = Vec::new();
        for (id, production) in grammar.productions.entries().filter(|it| may_use(it.0)) {
            for rule in rules_in(production) {
                derivable.users[rule].push((production.rule, id));
                derivable.waiting[id] += 1;
            }
            if derivable.waiting[id] == 0 {
                ready.push(production.rule);
            }
        }
        ready.into_iter().for_each(|rule| derivable.add(rule));
        derivable
    }

    /// Adds `rule`, and all that follow from it.
    fn add(&mut self, rule: RuleId) {
        let mut pending = vec![rule];
        while let Some(rule) = pending.pop() {
            self.rules[rule] = true;
            for (head, production) in std::mem::take(&mut self.users[rule]) {
                self.waiting[production] -= 1;
                if self.waiting[production] == 0 {
                    pending.push(head);
                }
            }
        }
    }
}
