//! Rewrites that give some operands a narrower rule than the one that they are operands of.
//!
//! Precedence cannot choose between two reductions. Those come about when one terminal has two
//! meanings after an operand: `a - b` subtracts, or applies `a` to `- b`, and the second `and` of
//! `a between b and c and d` ends a bound, or is in one.

use super::draft::Draft;
use super::edit::{Edit, Layer, edit_alternative, new_rule};
use super::examples::Examples;
use super::form::Forms;
use super::rank::Rank;
use super::{Aim, Fix, Planner};
use crate::explain::search::{Graph, Reach};
use crate::explain::words;
use crate::util::list::ToList;
use crate::util::sort;
use crate::values::diagnostic::Span;
use crate::values::grammar::{
    Associativity, Level, ProductionId, RuleId, RuleKind, Symbol, TerminalId,
};
use crate::values::syntax::{Alternative, Element};

impl Planner<'_> {
    pub(super) fn split_rules(&mut self) {
        let grammar = &self.draft.grammar;
        let mut rules = Vec::new();
        for fault in self.draft.faults() {
            rules.extend(
                fault
                    .reductions
                    .iter()
                    .map(|&it| grammar.productions[it].rule),
            );
        }
        let mut names = Vec::new();
        for rule in sort::distinct(rules) {
            if grammar.rules[rule].kind == RuleKind::Written {
                names.push(grammar.rules[rule].name.clone());
            }
        }
        for name in names {
            let graph = self.draft.graph();
            let fixes =
                Operators::of(&self.draft, &graph, &name).map(|it| [it.application(), it.bounds()]);
            // A rule is split only once.
            _ = fixes
                .into_iter()
                .flatten()
                .flatten()
                .any(|fix| self.attempt(fix));
        }
    }
}

/// The alternatives of one rule.
struct Operators<'a> {
    draft: &'a Draft,
    graph: &'a Graph<'a>,
    rule: RuleId,
    name: &'a str,
    all: Vec<Operator<'a>>,
    /// The operators that start with the rule, including those in rules of their own.
    after_operand: Vec<ProductionId>,
}

/// An alternative, with what is true of any of its expansions.
struct Operator<'a> {
    written: &'a Alternative,
    productions: Vec<ProductionId>,
    is_open_left: bool,
    is_open_right: bool,
    /// The loosest.
    rank: Rank,
    /// The loosest that is declared.
    level: Option<Level>,
}

impl<'a> Operators<'a> {
    fn of(draft: &'a Draft, graph: &'a Graph<'a>, name: &'a str) -> Option<Self> {
        let grammar = graph.grammar;
        let rule = grammar
            .rules
            .ids()
            .find(|&it| grammar.rules[it].name == name)?;
        let forms = Forms::new(graph);
        let (mut starts, mut ends) = (Reach::left_corners(graph), Reach::right_corners(graph));
        let mut all = Vec::new();
        for written in draft.alternatives(name) {
            let mut operator = Operator {
                written,
                productions: forms.expansions.get(&written.span)?.clone(),
                is_open_left: false,
                is_open_right: false,
                rank: Rank::Postfix,
                level: None,
            };
            operator.productions.retain(|&it| graph.rule(it) == rule);
            for &id in &operator.productions {
                let (symbols, form) = (graph.symbols(id), forms.forms[id]);
                let leads = |reach: &mut Reach, symbol: Option<&Symbol>| match symbol {
                    Some(&Symbol::Rule(it)) => reach.leads(graph, it, rule),
                    _ => false,
                };
                operator.is_open_left |= leads(&mut starts, symbols.first());
                operator.is_open_right |= leads(&mut ends, symbols.last());
                operator.rank = operator.rank.min(form.rank.unwrap_or(Rank::Binder));
                let precedence = match form.sign.filter(|_| !form.is_open_right) {
                    Some(sign) => grammar.terminals[sign].precedence,
                    None => grammar.productions[id].precedence,
                };
                let levels = operator
                    .level
                    .into_iter()
                    .chain(precedence.map(|it| it.level));
                operator.level = levels.min();
            }
            all.push(operator);
        }
        let follows_operand = |&it: &ProductionId| {
            forms.forms[it].is_open_left && graph.symbols(it)[0] == Symbol::Rule(rule)
        };
        Some(Self {
            draft,
            graph,
            rule,
            name,
            all,
            after_operand: forms.forms.ids().filter(follows_operand).to_list(),
        })
    }

    /// For `E E` beside `E - E` and `- E`: a rule for arguments, which leaves `- E` out.
    fn application(&self) -> Option<Fix> {
        let (graph, operand) = (self.graph, Symbol::Rule(self.rule));
        let is_application = |it: &&Operator| match it.productions[..] {
            [only] => graph.symbols(only) == [operand; 2],
            _ => false,
        };
        let application = self.all.iter().find(is_application)?;
        let declared = graph.grammar.productions[application.productions[0]].precedence;
        let is_tighter = |it: &Operator| declared.is_some() && it.level > application.level;
        let (mut open, mut closed, mut postfix) = (Vec::new(), Vec::new(), Vec::new());
        let (mut edits, mut rival, mut is_tightest) = (Vec::new(), None, true);
        for operator in self
            .all
            .iter()
            .filter(|it| it.written.span != application.written.span)
        {
            let span = operator.written.span;
            match (operator.is_open_left, operator.is_open_right) {
                (false, false) => closed.push(span),
                (false, true) => match self.infix_like(operator) {
                    Some(infix) => {
                        rival = Some(infix);
                        is_tightest &= !is_tighter(operator);
                    }
                    None => open.push(span),
                },
                (true, false) if self.binds_tightest(operator) => postfix.push(operator),
                (true, false) => is_tightest = false,
                // The new rule would overrule what is declared.
                (true, true) if is_tighter(operator) => return None,
                (true, true) => {}
            }
        }
        let (rival, sign) = rival?;
        if declared.is_some_and(|it| it.associativity == Associativity::Right) {
            return None;
        }
        let mut layers = Vec::new();
        if open.is_empty() && is_tightest {
            layers.push(self.layer("Application", vec![application.written.span]));
            edits.push(self.renamed(application.written.elements.first(), &layers[0].name)?);
        }
        let argument = layers.len();
        if !open.is_empty() {
            if postfix.is_empty() {
                open.append(&mut closed);
            }
            layers.push(self.layer("Argument", open));
        }
        if !closed.is_empty() {
            let mut atom = self.layer("Atom", closed);
            for operator in postfix {
                atom.alternatives.push(operator.written.span);
                edits.push(self.renamed(operator.written.elements.first(), &atom.name)?);
            }
            layers.push(atom);
        }
        let argument = &layers.get(argument)?.name;
        edits.push(self.renamed(application.written.elements.last(), argument)?);
        edits.push(Edit::Split(self.name.to_owned(), layers));
        let mut fix = Fix::new(Aim::Application(self.spelling(sign)), edits);
        let examples = Examples::new(graph);
        for after in [&[operand], &graph.symbols(rival)[1..]] {
            fix.decisions
                .push(examples.bracketed(&[], &[operand; 2], after));
        }
        Some(fix)
    }

    /// An operator that follows its operand with a terminal that `prefix` starts with.
    fn infix_like(&self, prefix: &Operator) -> Option<(ProductionId, TerminalId)> {
        let graph = self.graph;
        self.after_operand.iter().find_map(|&infix| {
            let &[_, Symbol::Terminal(sign), ..] = graph.symbols(infix) else {
                return None;
            };
            let starts = |&it: &ProductionId| graph.can_start(graph.symbols(it), sign);
            prefix
                .productions
                .iter()
                .any(starts)
                .then_some((infix, sign))
        })
    }

    fn binds_tightest(&self, postfix: &Operator) -> bool {
        let mut rivals = self.all.iter().filter(|it| it.is_open_right);
        match postfix.level {
            Some(_) => rivals.all(|it| it.level < postfix.level),
            None => postfix.rank == Rank::Postfix,
        }
    }

    /// For `E between E and E` beside `E and E`: a rule for the bounds, with only the operators
    /// that bind tighter than both.
    fn bounds(&self) -> Option<Fix> {
        let name = self.draft.free_name("Bound");
        let (mut edits, mut mixfixes, mut threshold, mut witness) =
            (Vec::new(), Vec::new(), Rank::Binder, None);
        for mixfix in self
            .all
            .iter()
            .filter(|it| it.is_infix() && it.rank != Rank::Conditional)
        {
            let elements = &mixfix.written.elements;
            for pair in elements[1..].windows(2) {
                if let Some(edit) = self.renamed(pair.first(), &name)
                    && let Some((infix, sign)) = self.infix_signed(&pair[1], mixfix)
                {
                    edits.extend([edit, self.renamed(elements.last(), &name)?]);
                    mixfixes.push(mixfix.written.span);
                    threshold = threshold.max(mixfix.rank).max(infix.rank);
                    witness = Some((mixfix, infix, sign));
                }
            }
        }
        let (mixfix, infix, sign) = witness?;
        let (mut tight, mut loose) = (Vec::new(), Vec::new());
        for operator in &self.all {
            let is_closed = !operator.is_open_left && !operator.is_open_right;
            let is_declared_looser = operator.level.is_some() && operator.level <= infix.level;
            let is_tight = operator.rank.family() > threshold.family() && !is_declared_looser;
            match is_closed || is_tight && !mixfixes.contains(&operator.written.span) {
                true => tight.push(operator),
                false => loose.push(operator),
            }
        }
        let mut renames = Vec::new();
        for operator in &tight {
            let elements = &operator.written.elements;
            for (is_open, end) in [
                (operator.is_open_left, elements.first()),
                (operator.is_open_right, elements.last()),
            ] {
                if is_open {
                    renames.push(self.renamed(end, &name)?);
                }
            }
        }
        // To move them would take `a + not b` out of the language, or overrule a declaration.
        let can_move = loose.iter().all(|loose| {
            let is_tighter = |it: &&Operator| it.level.is_none() || it.level > loose.level;
            loose.is_infix() && tight.iter().all(is_tighter)
        });
        if can_move {
            let alternatives = tight.iter().map(|it| it.written.span).to_list();
            edits.append(&mut renames);
            edits.push(Edit::Split(
                self.name.to_owned(),
                vec![Layer { name, alternatives }],
            ));
        } else {
            let mut copies: Vec<Alternative> = tight.iter().map(|it| it.written.clone()).to_list();
            for copy in &mut copies {
                renames.iter().for_each(|it| edit_alternative(copy, it));
            }
            let rule = new_rule(&self.draft.file, self.name, &name, copies);
            edits.push(Edit::Add(self.name.to_owned(), Box::new(rule)));
        }
        let mut fix = Fix::new(Aim::Bounds(self.spelling(sign)), edits);
        let [mixfix, infix] = [mixfix, infix].map(|it| self.graph.symbols(it.productions[0]));
        fix.decisions
            .push(Examples::new(self.graph).bracketed(&[], mixfix, &infix[1..]));
        Some(fix)
    }

    /// The infix operator, other than `mixfix`, whose sign is `element`.
    fn infix_signed(
        &self,
        element: &Element,
        mixfix: &Operator,
    ) -> Option<(&Operator<'a>, TerminalId)> {
        let Element::Symbol(_, symbol) = element else {
            return None;
        };
        let symbol @ Symbol::Terminal(sign) = self.draft.resolve(symbol)? else {
            return None;
        };
        let has_sign = |&it: &ProductionId| self.graph.symbols(it).get(1) == Some(&symbol);
        let mut others = self
            .all
            .iter()
            .filter(|it| it.written.span != mixfix.written.span);
        let infix = others.find(|it| it.is_infix() && it.productions.iter().any(has_sign))?;
        Some((infix, sign))
    }

    /// The edit that writes `name` for `element`, if that is this rule.
    fn renamed(&self, element: Option<&Element>, name: &str) -> Option<Edit> {
        let Element::Symbol(_, symbol) = element? else {
            return None;
        };
        let is_operand = self.draft.resolve(symbol) == Some(Symbol::Rule(self.rule));
        is_operand.then(|| Edit::Rename(symbol.span, name.to_owned()))
    }

    fn layer(&self, wish: &str, alternatives: Vec<Span>) -> Layer {
        let name = self.draft.free_name(wish);
        Layer { name, alternatives }
    }

    fn spelling(&self, terminal: TerminalId) -> String {
        words::name(self.graph.grammar, Symbol::Terminal(terminal)).to_owned()
    }
}

impl Operator<'_> {
    fn is_infix(&self) -> bool {
        self.is_open_left && self.is_open_right
    }
}
