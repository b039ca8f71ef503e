//! Expands `%inline` rules and repetitions into plain productions, each with its recipe.
//!
//! Each part of an alternative has one or more *choices*: a symbol has one, an inline rule has the
//! expansions of all its alternatives and so has `$(X | Y)`, `X?` has `X` and nothing, and `X*` has
//! the list `X+` and nothing. The alternative becomes one production for each way to choose. So
//! `$(X),* $(,)?` needs no empty reduction, and has no conflict even under SLR.

use std::ops::Range;
use std::rc::Rc;

use super::draft::{Body, Budget, Draft, Group, GroupId, Outcome, Part, Rank, Source};
use crate::util::index::IdVec;
use crate::util::list::ToList;
use crate::values::diagnostic::{Diagnostic, Span};
use crate::values::grammar::{LabelId, Labelled, RuleId, RuleKind, Symbol};
use crate::values::limits::{MAX_EXPANSIONS, MAX_NESTING};
use crate::values::semantics::{Call, Value};
use crate::values::syntax::Count;

/// One way to expand something.
#[derive(Default)]
pub(super) struct Expansion {
    pub(super) symbols: Vec<Symbol>,
    pub(super) labelled: Vec<Labelled>,
    pub(super) calls: Vec<Call>,
    /// A rule's value, or a repetition's columns.
    pub(super) values: Vec<Value>,
    pub(super) rank: Option<Rank>,
    /// Whether an error leaves it incomplete.
    pub(super) doubtful: bool,
    /// How many inline rules and options are nested in it.
    depth: usize,
    /// What it costs to copy.
    size: usize,
}

/// A production before it has a number.
pub(super) struct Expanded {
    pub(super) rule: RuleId,
    pub(super) expansion: Expansion,
    pub(super) span: Span,
}

/// The productions in order: the fullest expansion of each written alternative, then the rest.
pub(super) fn productions(draft: &Draft, diagnostics: &mut Vec<Diagnostic>) -> Vec<Expanded> {
    let mut expander = Expander {
        budget: draft.budget,
        inlined: IdVec::filled(Inlined::NotYet, draft.rules.len()),
        draft,
        diagnostics,
        depth: 0,
    };
    let (mut written, mut generated) = (Vec::new(), Vec::new());
    for body in draft.bodies.iter() {
        let (rule, span) = (body.rule, body.span);
        if draft.rules[rule].inline {
            // Even an unused one must not be recursive.
            expander.inline(rule, span);
            continue;
        }
        let expansions = expander.body(body).into_iter();
        let mut expanded = expansions.map(|expansion| Expanded {
            rule,
            expansion,
            span,
        });
        if draft.rules[rule].kind == RuleKind::Written {
            written.extend(expanded.next());
        }
        generated.extend(expanded);
    }
    for (id, group) in draft.groups.entries() {
        if let Some(rule) = group.list {
            let (expansions, span) = (expander.list(id).into_iter(), group.span);
            generated.extend(expansions.map(|expansion| Expanded {
                rule,
                expansion,
                span,
            }));
        }
    }
    written.append(&mut generated);
    written
}

type Choices = Rc<[Expansion]>;

#[derive(Clone)]
enum Inlined {
    NotYet,
    Underway,
    Done(Choices),
}

struct Expander<'a> {
    draft: &'a Draft,
    diagnostics: &'a mut Vec<Diagnostic>,
    budget: Budget,
    inlined: IdVec<RuleId, Inlined>,
    /// How many inline rules and options are being expanded.
    depth: usize,
}

/// One choice for each part of a sequence, laid end to end.
#[derive(Default)]
struct Joined {
    whole: Expansion,
    /// The values of each part, and the symbols that it became.
    parts: Vec<(Vec<Value>, Range<usize>)>,
}

impl Expander<'_> {
    fn body(&mut self, body: &Body) -> Vec<Expansion> {
        let finish = |mut joined: Joined| {
            let value = match &body.outcome {
                Outcome::Unit => Value::Unit,
                Outcome::Pass(source) => joined.take(*source).0,
                Outcome::Act(action, sources) => {
                    let arguments = sources.iter().map(|&it| joined.take(it)).to_list();
                    joined.whole.calls.push(Call {
                        action: *action,
                        symbols: 0..joined.whole.symbols.len(),
                        arguments,
                    });
                    Value::Returned(joined.whole.calls.len() - 1)
                }
            };
            joined.whole.rank = body.rank.or(joined.whole.rank);
            joined.with_values(vec![value])
        };
        self.sequence(&body.parts, body.span)
            .into_iter()
            .map(finish)
            .to_list()
    }

    /// The productions of a list: a first item, and then the list with one more.
    fn list(&mut self, id: GroupId) -> Vec<Expansion> {
        let group = &self.draft.groups[id];
        let mut so_far = vec![(Part::Repeat(id, Count::AtLeastOne), group.span)];
        so_far.extend(group.separator);
        let append = |list, item| Value::Append(Box::new(list), Box::new(item));
        let mut expansions = self.items(group, &[], |_, _, item| append(Value::EmptyList, item));
        expansions.extend(self.items(group, &so_far, |joined, column, item| {
            append(joined.take(Source { part: 0, column }).0, item)
        }));
        for expansion in expansions.iter_mut().filter(|it| it.values.len() > 1) {
            expansion.values = vec![Value::Tuple(std::mem::take(&mut expansion.values))];
        }
        expansions
    }

    /// Expands each alternative of `group` after `prefix`, and wraps each column's item.
    fn items(
        &mut self,
        group: &Group,
        prefix: &[(Part, Span)],
        wrap: impl Fn(&mut Joined, usize, Value) -> Value,
    ) -> Vec<Expansion> {
        let mut expansions = Vec::new();
        for (alternative, parts) in group.alternatives.iter().enumerate() {
            for mut joined in self.sequence(&[prefix, parts].concat(), group.span) {
                let values = group.columns.iter().enumerate().map(|(position, column)| {
                    let source = column.sources[alternative];
                    let part = prefix.len() + source.part;
                    let (item, _) = joined.take(Source { part, ..source });
                    wrap(&mut joined, position, item)
                });
                let values = values.to_list();
                expansions.push(joined.with_values(values));
            }
        }
        expansions
    }

    /// Every way to choose for `parts`. The last part's choice varies fastest.
    fn sequence(&mut self, parts: &[(Part, Span)], span: Span) -> Vec<Joined> {
        let failure = || {
            vec![Joined {
                whole: Expansion::doubtful(),
                parts: Vec::new(),
            }]
        };
        if self.budget.is_exhausted() {
            return failure();
        }
        let choices: Vec<_> = parts
            .iter()
            .map(|&(part, span)| self.choices(part, span))
            .to_list();
        let count = choices
            .iter()
            .fold(1usize, |count, it| count.saturating_mul(it.len()));
        if count > MAX_EXPANSIONS {
            let message = format!("this expands to more than {MAX_EXPANSIONS} productions");
            self.diagnostics.push(
                Diagnostic::error(span, message)
                    .note(
                        "each `?` or `*` doubles the count, and each `%inline` rule multiplies it",
                    )
                    .help("move some of those parts to a rule of their own"),
            );
            return failure();
        }
        let mut all = Vec::with_capacity(count);
        for way in 0..count {
            let mut joined = Joined::default();
            let mut stride = count;
            for choices in &choices {
                stride /= choices.len();
                let choice = &choices[way / stride % choices.len()];
                if !self.budget.spend(choice.size + 1, span, self.diagnostics) {
                    return failure();
                }
                joined.push(choice);
            }
            all.push(joined);
        }
        all
    }

    fn choices(&mut self, part: Part, span: Span) -> Choices {
        match part {
            Part::Terminal(id) if self.draft.caught == Some(id) => Rc::new([Expansion {
                values: vec![Value::Unit],
                ..Expansion::symbol(Symbol::Terminal(id))
            }]),
            Part::Terminal(id) | Part::Caught(id) => {
                Rc::new([Expansion::symbol(Symbol::Terminal(id))])
            }
            Part::Rule(id) if self.draft.rules[id].inline => self.inline(id, span),
            Part::Rule(id) => Rc::new([Expansion::rule(self.draft, id)]),
            Part::Unknown => Rc::new([Expansion::doubtful()]),
            Part::Repeat(id, count) => {
                let group = &self.draft.groups[id];
                let Some(rule) = group.list else {
                    return self.nested(span, |expander| expander.in_place(group, count));
                };
                let columns = group.columns.len();
                let lists = (0..columns).map(|field| match columns {
                    1 => Value::Symbol(0),
                    _ => Value::Field { symbol: 0, field },
                });
                let list = Expansion {
                    values: lists.to_list(),
                    size: columns,
                    ..Expansion::symbol(Symbol::Rule(rule))
                };
                match count {
                    Count::Any => Rc::new([list, Expansion::empty(Value::EmptyList, columns)]),
                    _ => Rc::new([list]),
                }
            }
        }
    }

    /// The expansions of a choice or an option, which need no rule.
    fn in_place(&mut self, group: &Group, count: Count) -> Vec<Expansion> {
        if count == Count::One {
            return self.items(group, &[], |_, _, item| item);
        }
        let mut expansions = self.items(group, &[], |_, _, item| Value::Present(Box::new(item)));
        expansions.push(Expansion::empty(Value::Absent, group.columns.len()));
        expansions
    }

    /// The expansions of the inline rule that is used at `span`.
    fn inline(&mut self, id: RuleId, span: Span) -> Choices {
        let (draft, rule) = (self.draft, &self.draft.rules[id]);
        match &self.inlined[id] {
            Inlined::Done(choices) => return Rc::clone(choices),
            Inlined::Underway => {
                let message = format!("`{}` is `%inline`, so it cannot be recursive", rule.name);
                self.diagnostics
                    .push(Diagnostic::error(span, message).help("remove `%inline`"));
                return Rc::new([Expansion::doubtful()]);
            }
            Inlined::NotYet => self.inlined[id] = Inlined::Underway,
        }
        let choices = self.nested(span, |expander| {
            let bodies = rule.bodies.iter();
            bodies
                .flat_map(|&it| expander.body(&draft.bodies[it]))
                .map(|it| it.labelled(rule.label))
                .to_list()
        });
        self.inlined[id] = Inlined::Done(Rc::clone(&choices));
        choices
    }

    /// Runs `expand` one level deeper. Rules that were expanded earlier count for their own depth.
    fn nested(&mut self, span: Span, expand: impl FnOnce(&mut Self) -> Vec<Expansion>) -> Choices {
        if self.depth < MAX_NESTING {
            self.depth += 1;
            let mut expansions = expand(self);
            self.depth -= 1;
            expansions.iter_mut().for_each(|it| it.depth += 1);
            if expansions.iter().all(|it| it.depth <= MAX_NESTING) {
                return expansions.into();
            }
        }
        let message = format!("`%inline` rules and `?` are nested more than {MAX_NESTING} deep");
        self.diagnostics
            .push(Diagnostic::error(span, message).help("remove an `%inline`"));
        Rc::new([Expansion::doubtful()])
    }
}

impl Expansion {
    /// One symbol, with its value.
    pub(super) fn symbol(symbol: Symbol) -> Self {
        Self {
            symbols: vec![symbol],
            values: vec![Value::Symbol(0)],
            ..Self::default()
        }
    }

    /// One rule that is not inline, with its value and its label.
    pub(super) fn rule(draft: &Draft, id: RuleId) -> Self {
        Self::symbol(Symbol::Rule(id)).labelled(draft.rules[id].label)
    }

    fn labelled(mut self, label: Option<LabelId>) -> Self {
        let symbols = 0..self.symbols.len();
        if let Some(label) = label.filter(|_| !symbols.is_empty()) {
            self.labelled.insert(0, Labelled { label, symbols });
        }
        self
    }

    fn doubtful() -> Self {
        Self {
            doubtful: true,
            ..Self::default()
        }
    }

    /// No symbols, and `value` in each column.
    fn empty(value: Value, columns: usize) -> Self {
        Self {
            values: vec![value; columns],
            size: columns,
            ..Self::default()
        }
    }
}

impl Joined {
    fn push(&mut self, choice: &Expansion) {
        let whole = &mut self.whole;
        let offset = Offset {
            symbols: whole.symbols.len(),
            calls: whole.calls.len(),
        };
        whole.symbols.extend_from_slice(&choice.symbols);
        for Labelled { label, symbols } in &choice.labelled {
            let (label, symbols) = (*label, offset.range(symbols));
            whole.labelled.push(Labelled { label, symbols });
        }
        whole
            .calls
            .extend(choice.calls.iter().map(|it| offset.call(it)));
        whole.rank = choice.rank.or(whole.rank);
        whole.doubtful |= choice.doubtful;
        whole.depth = whole.depth.max(choice.depth);
        whole.size += choice.size + 1;
        let values = choice.values.iter().map(|it| offset.value(it)).to_list();
        self.parts
            .push((values, offset.symbols..whole.symbols.len()));
    }

    /// Moves a value out, with the symbols that it covers. Only an error leaves none there.
    fn take(&mut self, source: Source) -> (Value, Range<usize>) {
        let Some((values, symbols)) = self.parts.get_mut(source.part) else {
            return Default::default();
        };
        let value = values.get_mut(source.column).map(std::mem::take);
        (value.unwrap_or_default(), symbols.clone())
    }

    fn with_values(self, values: Vec<Value>) -> Expansion {
        let size = self.whole.size + values.len();
        Expansion {
            values,
            size,
            ..self.whole
        }
    }
}

/// How many symbols and calls come before an expansion in the production that it is put into.
#[derive(Clone, Copy)]
struct Offset {
    symbols: usize,
    calls: usize,
}

impl Offset {
    fn range(self, symbols: &Range<usize>) -> Range<usize> {
        symbols.start + self.symbols..symbols.end + self.symbols
    }

    fn call(self, call: &Call) -> Call {
        let arguments = call.arguments.iter();
        Call {
            action: call.action,
            symbols: self.range(&call.symbols),
            arguments: arguments
                .map(|(value, it)| (self.value(value), self.range(it)))
                .to_list(),
        }
    }

    fn value(self, value: &Value) -> Value {
        let boxed = |value| Box::new(self.value(value));
        match value {
            Value::Unit | Value::EmptyList | Value::Absent => value.clone(),
            Value::Symbol(position) => Value::Symbol(position + self.symbols),
            &Value::Field { symbol, field } => Value::Field {
                symbol: symbol + self.symbols,
                field,
            },
            Value::Returned(call) => Value::Returned(call + self.calls),
            Value::Append(list, item) => Value::Append(boxed(list), boxed(item)),
            Value::Present(item) => Value::Present(boxed(item)),
            Value::Tuple(values) => Value::Tuple(values.iter().map(|it| self.value(it)).to_list()),
        }
    }
}
