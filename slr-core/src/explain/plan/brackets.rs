//! Rewrites for brackets whose meaning shows only after they close: a cast, or a lambda's
//! parameters, beside parentheses. What is in them is read as the wider rule, whatever follows.

use super::draft::Draft;
use super::edit::{Edit, alternative, new_rule, span_of, word};
use super::{Aim, Fix, Planner};
use crate::explain::search::{Graph, Reach};
use crate::util::list::ToList;
use crate::values::diagnostic::Span;
use crate::values::grammar::{RuleId, Symbol};
use crate::values::syntax::{Alternative, Element, SymbolKind};

/// How many named rules deep the contents of brackets are followed.
const MAX_DEPTH: usize = 2;

/// The kinds of bracket, each with the stem of its usual names.
static SHAPES: [(&str, [&str; 2]); 3] = [
    ("paren", ["(", ")"]),
    ("brack", ["[", "]"]),
    ("brace", ["{", "}"]),
];

impl Planner<'_> {
    pub(super) fn share_brackets(&mut self) {
        let spans = |draft: &Draft| bracketed(draft).iter().map(|it| it.written.span).to_list();
        for special in spans(&self.draft) {
            if self.draft.faults().is_empty() || self.budget.is_spent() {
                return;
            }
            for (fix, shared) in proposals(&self.draft, special) {
                if let Some(draft) = self.rewritten(&fix)
                    && draft.improves_on(&self.draft)
                    && shared.is_none_or(|(paren, wide)| holds_one(&draft, &paren, &wide))
                {
                    self.adopt(fix, draft);
                    break;
                }
            }
        }
    }
}

/// An alternative that starts with a pair of brackets.
struct Bracketed<'a> {
    rule: &'a str,
    written: &'a Alternative,
    open: &'a str,
    /// The brackets and what is in them.
    part: &'a [Element],
}

impl<'a> Bracketed<'a> {
    fn inside(&self) -> &'a [Element] {
        &self.part[1..self.part.len() - 1]
    }

    fn span(&self) -> Span {
        let end = span_of(&self.part[self.part.len() - 1]);
        let start = self.written.span.start;
        Span { start, ..end }
    }

    fn is_whole(&self) -> bool {
        self.part.len() == self.written.elements.len()
    }
}

fn bracketed(draft: &Draft) -> Vec<Bracketed<'_>> {
    // A bracket is a literal, or a token with a name like `LPAREN`.
    let shape = |element: &Element| match element {
        Element::Symbol(_, symbol) => match &symbol.kind {
            SymbolKind::Literal(text) => SHAPES.iter().find(|it| it.1.contains(&text.as_str())),
            SymbolKind::Word(name) => {
                let lower = name.to_lowercase();
                let shape = SHAPES.iter().find(|it| lower.contains(it.0));
                shape.filter(|_| draft.alternatives(name).is_empty())
            }
            _ => None,
        },
        Element::Repetition(_) => None,
    };
    let mut found = Vec::new();
    for rule in &draft.file.rules {
        for written in &rule.alternatives {
            let mut shapes = written.elements.iter().map(shape);
            if let Some(Some(own @ (_, [open, _]))) = shapes.next()
                && let Some(length) = shapes.position(|it| it == Some(own))
            {
                found.push(Bracketed {
                    rule: &rule.name.text,
                    written,
                    open,
                    part: &written.elements[..length + 2],
                });
            }
        }
    }
    found
}

/// A rule for both uses of the brackets, and the rule that it must be able to hold one of.
type Shared = Option<(String, String)>;

/// The ways to make the alternative at `span` start as plain parentheses do, the smaller first.
fn proposals(draft: &Draft, span: Span) -> Vec<(Fix, Shared)> {
    let (all, graph) = (bracketed(draft), draft.graph());
    let mut widener = Widener {
        draft,
        graph: &graph,
        units: Reach::units(&graph),
        edits: Vec::new(),
        changes_actions: false,
    };
    let mut proposals = Vec::new();
    let Some(special) = all.iter().find(|it| it.written.span == span) else {
        return proposals;
    };
    for plain in all
        .iter()
        .filter(|it| it.open == special.open && it.is_whole() && it.written.span != span)
    {
        let Some(wide) = widener.operand(plain) else {
            continue;
        };
        let name = &draft.grammar.rules[wide].name;
        widener.changes_actions = draft.has_values(special.rule);
        widener.widen(special.inside(), wide, &mut vec![special.rule]);
        let mut fix = Fix::new(Aim::Widen(name.clone()), std::mem::take(&mut widener.edits));
        fix.changes_actions = widener.changes_actions;
        if !fix.edits.is_empty() {
            proposals.push((fix.clone(), None));
        }
        if let [Element::Symbol(..)] = plain.inside() {
            fix.changes_actions |= draft.has_values(plain.rule);
            let paren = share(draft, special, plain, &mut fix.edits);
            proposals.push((fix, Some((paren, name.clone()))));
        }
    }
    proposals
}

/// Adds the edits that make one rule of both pairs of brackets, and returns its name.
fn share(draft: &Draft, special: &Bracketed, plain: &Bracketed, edits: &mut Vec<Edit>) -> String {
    let is_a_rule = special.is_whole() && draft.alternatives(special.rule).len() == 1;
    let name = match (is_a_rule, special.open) {
        (true, _) => special.rule.to_owned(),
        (false, "(") => draft.free_name("Paren"),
        (false, _) => draft.free_name("Brackets"),
    };
    let replaced = |it: &Bracketed| {
        let symbol = Element::Symbol(None, word(&name, it.span()));
        Edit::Replace(it.span(), vec![symbol])
    };
    if !is_a_rule {
        let mut shared = alternative(special.part.to_vec(), special.span());
        // The symbols that are about to be replaced need no edits of their own.
        edits.retain(|edit| match edit {
            Edit::Rename(span, _) if special.span().to(*span) == special.span() => {
                super::edit::edit_alternative(&mut shared, edit);
                false
            }
            _ => true,
        });
        let rule = new_rule(&draft.file, plain.rule, &name, vec![shared]);
        edits.push(replaced(special));
        edits.push(replaced(plain));
        edits.push(Edit::Add(plain.rule.to_owned(), Box::new(rule)));
    } else {
        edits.push(replaced(plain));
    }
    name
}

/// Whether the brackets of the rule `paren` can hold a single `wide`, as the plain ones did.
fn holds_one(draft: &Draft, paren: &str, wide: &str) -> bool {
    let (graph, rules) = (draft.graph(), &draft.grammar.rules);
    let [paren, wide] = [paren, wide].map(|name| rules.ids().find(|&it| rules[it].name == name));
    let (Some(paren), Some(wide), mut units) = (paren, wide, Reach::units(&graph)) else {
        return false;
    };
    rules[paren].productions.iter().any(|&it| {
        matches!(*graph.symbols(it), [_, Symbol::Rule(inside), _] if units.leads(&graph, inside, wide))
    })
}

struct Widener<'a> {
    draft: &'a Draft,
    graph: &'a Graph<'a>,
    units: Reach,
    edits: Vec<Edit>,
    changes_actions: bool,
}

impl<'a> Widener<'a> {
    /// The `E` of `( E )`, if those brackets are themselves an `E`.
    fn operand(&mut self, plain: &Bracketed) -> Option<RuleId> {
        let first = *Element::symbols(plain.inside()).first()?;
        let own = self.draft.resolve(&word(plain.rule, Span::default()));
        let (Some(Symbol::Rule(inside)), Some(Symbol::Rule(own))) =
            (self.draft.resolve(first), own)
        else {
            return None;
        };
        self.units.leads(self.graph, inside, own).then_some(inside)
    }

    /// Writes `wide` for each symbol that it can stand for, here and in the lists that are used
    /// only here. `within` holds the rules that have been entered.
    fn widen(&mut self, elements: &'a [Element], wide: RuleId, within: &mut Vec<&'a str>) {
        let grammar = self.graph.grammar;
        for written in Element::symbols(elements) {
            match self.draft.resolve(written) {
                Some(Symbol::Rule(rule)) if rule == wide => {}
                Some(symbol) if self.covers(wide, symbol) => {
                    let name = grammar.rules[wide].name.clone();
                    self.edits.push(Edit::Rename(written.span, name));
                }
                Some(Symbol::Rule(rule))
                    if within.len() <= MAX_DEPTH
                        && self.has_one_user(rule)
                        && self.is_list(rule, wide) =>
                {
                    let name = grammar.rules[rule].name.as_str();
                    if !within.contains(&name) {
                        within.push(name);
                        self.changes_actions |= self.draft.has_values(name);
                        for inner in self.draft.alternatives(name) {
                            self.widen(&inner.elements, wide, within);
                        }
                    }
                }
                _ => {}
            }
        }
    }

    /// Whether each sentence of `narrow` is plainly one of `wide`.
    fn covers(&mut self, wide: RuleId, narrow: Symbol) -> bool {
        let graph = self.graph;
        let mut is_whole = |symbol: Symbol| {
            let mut productions = graph.grammar.productions.iter();
            productions.any(|it| it.symbols == [symbol] && self.units.leads(graph, wide, it.rule))
        };
        match narrow {
            _ if is_whole(narrow) => true,
            Symbol::Terminal(_) => false,
            Symbol::Rule(rule) => (graph.grammar.rules[rule].productions.iter())
                .all(|&it| matches!(*graph.symbols(it), [only] if is_whole(only))),
        }
    }

    /// Whether `rule` has no terminals but commas and what `wide` covers.
    fn is_list(&mut self, rule: RuleId, wide: RuleId) -> bool {
        let (graph, productions) = (self.graph, &self.graph.grammar.rules[rule].productions);
        productions
            .iter()
            .flat_map(|&it| graph.symbols(it))
            .all(|&symbol| {
                matches!(symbol, Symbol::Rule(_))
                    || graph.grammar.name(symbol) == ","
                    || self.covers(wide, symbol)
            })
    }

    fn has_one_user(&self, rule: RuleId) -> bool {
        let productions = self.graph.grammar.productions.iter();
        let users =
            productions.filter(|it| it.rule != rule && it.symbols.contains(&Symbol::Rule(rule)));
        let mut spans = users.map(|it| it.span);
        spans
            .next()
            .is_some_and(|first| spans.all(|it| it == first))
    }
}
