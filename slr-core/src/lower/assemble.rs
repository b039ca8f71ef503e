//! Numbers the rules and productions, and augments the grammar.

use super::draft::{Draft, Nonterminal, Rank};
use super::expand::{Expanded, Expansion};
use super::scope::Key;
use super::settings::Settings;
use super::starts::Chosen;
use super::terminals::Terminals;
use crate::util::hash::QuickSet;
use crate::util::index::{Id, IdVec};
use crate::values::grammar::{
    Grammar, Production, ProductionId, Rule, RuleId, RuleKind, Start, Symbol,
};
use crate::values::semantics::{Recipe, Semantics, Type, Value};

/// A plain grammar that is still to be checked.
pub(super) struct Plain {
    pub(super) grammar: Grammar,
    /// The types, recipes and actions.
    pub(super) semantics: Semantics,
    /// The productions that an error left incomplete.
    pub(super) doubtful: IdVec<ProductionId, bool>,
}

pub(super) fn assemble(
    mut draft: Draft,
    productions: Vec<Expanded>,
    starts: &[Chosen],
    terminals: &Terminals<'_>,
    settings: &Settings,
) -> Plain {
    for group in draft.groups.iter() {
        if let Some(list) = group.list {
            draft.rules[list].value_type = group.list_type();
        }
    }
    let mut augmented = augment(&mut draft, starts, terminals).into_iter();
    let mut plain = Plain::new(&draft, terminals, settings);
    plain.semantics.actions = std::mem::take(&mut draft.actions);
    for production in augmented
        .next()
        .into_iter()
        .chain(productions)
        .chain(augmented)
    {
        plain.push(production);
    }
    let keep = draft.rules.iter().map(|it| !it.inline).collect();
    plain.retain(&keep, |_| true);
    plain
}

/// Adds the `S'` of each start symbol, and returns their productions.
fn augment(draft: &mut Draft, starts: &[Chosen], terminals: &Terminals<'_>) -> Vec<Expanded> {
    let names = draft.rules.iter().map(|it| &it.name);
    let names = names.chain(terminals.list.iter().map(|it| &it.name));
    let mut taken: QuickSet<String> = names.filter(|it| it.ends_with('\'')).cloned().collect();
    let mut productions = Vec::new();
    for &(definition, span) in starts {
        let Some(start) = draft.written[definition] else {
            continue;
        };
        let mut name = format!("{}'", draft.rules[start].name);
        while !taken.insert(name.clone()) {
            name.push('\'');
        }
        let head = Nonterminal {
            value_type: draft.rules[start].value_type.clone(),
            ..Nonterminal::new(name, RuleKind::Augmented, draft.rules[start].span)
        };
        let mut rule = RuleId::new(0);
        if productions.is_empty() {
            draft.rules[rule] = head;
        } else {
            rule = draft.rules.push(head);
        }
        let expansion = Expansion::rule(draft, start);
        productions.push(Expanded {
            rule,
            expansion,
            span,
        });
    }
    productions
}

impl Plain {
    /// The terminals and rules, with no productions yet.
    fn new(draft: &Draft, terminals: &Terminals<'_>, settings: &Settings) -> Self {
        let rules = draft.rules.iter().map(|rule| Rule {
            name: rule.name.clone(),
            kind: rule.kind,
            productions: Vec::new(),
            span: rule.span,
        });
        let grammar = Grammar {
            terminals: terminals.list.clone(),
            rules: rules.collect(),
            productions: IdVec::default(),
            labels: draft.labels.clone(),
            starts: Vec::new(),
            end: Id::new(terminals.list.len() - 1),
            error: terminals.id(&Key::Error),
            reading: Default::default(),
            algorithm: settings.algorithm,
            expected_shift_reduce: settings.expected_shift_reduce,
            expected_reduce_reduce: settings.expected_reduce_reduce,
            max_depth: settings.max_depth,
            dialect: settings.dialect,
        };
        let mut terminal_types = terminals.types.clone();
        if let Some(error) = draft.caught {
            terminal_types[error] = Type::Caught;
        }
        let semantics = Semantics {
            terminal_types,
            rule_types: draft.rules.iter().map(|it| it.value_type.clone()).collect(),
            ..Semantics::default()
        };
        let doubtful = IdVec::default();
        Self {
            grammar,
            semantics,
            doubtful,
        }
    }

    fn push(
        &mut self,
        Expanded {
            rule,
            expansion,
            span,
        }: Expanded,
    ) {
        let Expansion {
            symbols,
            labelled,
            calls,
            mut values,
            rank,
            doubtful,
            ..
        } = expansion;
        let rank = rank.unwrap_or_else(|| {
            let terminal = symbols.iter().rev().find_map(|symbol| match symbol {
                Symbol::Terminal(terminal) => Some(*terminal),
                Symbol::Rule(_) => None,
            });
            let precedence = terminal.and_then(|it| self.grammar.terminals[it].precedence);
            Rank {
                precedence,
                terminal,
            }
        });
        self.grammar.productions.push(Production {
            rule,
            symbols,
            labelled,
            precedence: rank.precedence,
            precedence_terminal: rank.terminal,
            span,
        });
        let value = values.pop().unwrap_or(Value::Unit);
        self.semantics.recipes.push(Recipe { calls, value });
        self.doubtful.push(doubtful);
    }

    /// Keeps some rules, and of their productions those that pass `keep`, which must use no other
    /// rule. Numbers them afresh, and lists each rule's productions and the start symbols.
    pub(super) fn retain(
        &mut self,
        rules: &IdVec<RuleId, bool>,
        keep: impl Fn(&Production) -> bool,
    ) {
        let grammar = &mut self.grammar;
        let kept = grammar
            .productions
            .iter()
            .map(|it| rules[it.rule] && keep(it));
        let productions = kept.collect();
        select(&mut grammar.productions, &productions);
        select(&mut self.semantics.recipes, &productions);
        select(&mut self.doubtful, &productions);
        select(&mut grammar.rules, rules);
        select(&mut self.semantics.rule_types, rules);

        let mut numbers: IdVec<RuleId, RuleId> = IdVec::default();
        let mut count = 0;
        for &is_kept in rules.iter() {
            numbers.push(RuleId::new(count));
            count += usize::from(is_kept);
        }
        grammar.starts.clear();
        grammar
            .rules
            .iter_mut()
            .for_each(|it| it.productions.clear());
        for id in grammar.productions.ids() {
            let production = &mut grammar.productions[id];
            production.rule = numbers[production.rule];
            for symbol in &mut production.symbols {
                if let Symbol::Rule(rule) = symbol {
                    *rule = numbers[*rule];
                }
            }
            let head = &mut grammar.rules[production.rule];
            head.productions.push(id);
            if let (RuleKind::Augmented, &[Symbol::Rule(rule)]) = (head.kind, &*production.symbols)
            {
                grammar.starts.push(Start {
                    rule,
                    production: id,
                    span: production.span,
                });
            }
        }
    }
}

fn select<I: Id, T>(items: &mut IdVec<I, T>, keep: &IdVec<I, bool>) {
    let all = Vec::from(std::mem::take(items))
        .into_iter()
        .zip(keep.iter());
    *items = all
        .filter_map(|(item, &is_kept)| is_kept.then_some(item))
        .collect();
}
