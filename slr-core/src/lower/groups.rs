//! Lets identical repetitions share one rule.
//!
//! Two rules for `$(Item),+` would be in conflict wherever both could begin, so repetitions of the
//! same symbols share a [`Group`] whatever they bind. The group builds one list, a *column*, for
//! each value that any of them takes.

use super::draft::{Column, Draft, Group, GroupId, Nonterminal, Part, Sequence, Source};
use super::terminals::Terminals;
use crate::util::hash::{QuickMap, QuickSet};
use crate::util::list::ToList;
use crate::values::diagnostic::Span;
use crate::values::grammar::RuleKind;
use crate::values::semantics::Type;
use crate::values::syntax::{Binding, Count, Repetition};

/// What identical repetitions have in common.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Shape {
    alternatives: Vec<Vec<Part>>,
    separator: Option<Part>,
    is_list: bool,
}

/// The groups that have been drafted, by their shapes.
pub(super) struct Groups<'a, 'f> {
    terminals: &'a Terminals<'f>,
    by_shape: QuickMap<Shape, Vec<GroupId>>,
}

impl<'a, 'f> Groups<'a, 'f> {
    pub(super) fn new(terminals: &'a Terminals<'f>) -> Self {
        let by_shape = QuickMap::default();
        Self {
            terminals,
            by_shape,
        }
    }

    /// Adds to `outer` a repetition whose alternatives are `inner`, with the values that they take.
    pub(super) fn add(
        &mut self,
        draft: &mut Draft,
        repetition: &Repetition,
        inner: Vec<Sequence>,
        separator: Option<(Part, Span)>,
        outer: &mut Sequence,
    ) {
        let (bindings, columns): (Vec<_>, Vec<_>) = columns(&inner).into_iter().unzip();
        let wrap = |item| match repetition.count {
            Count::One => item,
            Count::AtMostOne => Type::Optional(Box::new(item)),
            Count::Any | Count::AtLeastOne => Type::List(Box::new(item)),
        };
        // Otherwise the alternatives bind different names, which has been reported.
        let is_whole = columns.iter().all(|it| it.sources.len() == inner.len());
        let group = is_whole.then(|| self.group(draft, repetition, inner, separator, &columns));
        for (binding, column) in bindings.into_iter().zip(columns) {
            let value_type = wrap(column.item_type.clone());
            let position = group.map_or(0, |id| draft.groups[id].position(column));
            outer.take(binding, position, value_type);
        }
        let part = group.map_or(Part::Unknown, |id| Part::Repeat(id, repetition.count));
        outer.parts.push((part, repetition.span));
    }

    /// The group of this shape that has room for `columns`.
    fn group(
        &mut self,
        draft: &mut Draft,
        repetition: &Repetition,
        inner: Vec<Sequence>,
        separator: Option<(Part, Span)>,
        columns: &[Column],
    ) -> GroupId {
        let parts = |sequence: &Sequence| sequence.parts.iter().map(|it| it.0).to_list();
        let shape = Shape {
            alternatives: inner.iter().map(parts).to_list(),
            separator: separator.map(|it| it.0),
            is_list: repetition.count.is_list(),
        };
        let twins = self.by_shape.get(&shape).map_or(&[][..], Vec::as_slice);
        if let Some(&id) = twins.iter().find(|&&id| draft.groups[id].admits(columns)) {
            return id;
        }
        let (name, span) = (self.shape_name(draft, &shape), repetition.span);
        let list = shape.is_list.then(|| {
            let name = format!("{name}+{}", "'".repeat(twins.len()));
            draft
                .rules
                .push(Nonterminal::new(name, RuleKind::Repetition, span))
        });
        let id = draft.groups.push(Group {
            alternatives: inner.into_iter().map(|it| it.parts).to_list(),
            separator,
            list,
            columns: Vec::new(),
            positions: QuickMap::default(),
            name,
            span,
        });
        self.by_shape.get_or_default(shape).push(id);
        id
    }

    fn shape_name(&self, draft: &Draft, shape: &Shape) -> String {
        let name = |part| draft.name(part, self.terminals);
        let alternatives = shape.alternatives.iter().map(|parts| {
            let names: Vec<_> = parts.iter().map(|&it| name(it)).to_list();
            names.join(" ")
        });
        let inside = alternatives.to_list().join(" | ");
        let separator = shape.separator.map(name).unwrap_or_default();
        match separator.as_str() {
            "\";\"" => format!("$({inside});"),
            _ if separator.contains(['*', '+', '?']) && !separator.starts_with('"') => {
                format!("$({inside})\"{separator}\"")
            }
            _ => format!("$({inside}){separator}"),
        }
    }
}

/// Matches up what the alternatives of a repetition take, by the names that they bind.
fn columns(alternatives: &[Sequence]) -> Vec<(Option<Binding>, Column)> {
    let mut columns: Vec<(Option<Binding>, Column)> = Vec::new();
    let mut positions = QuickMap::default();
    for taken in alternatives.iter().flat_map(|it| &it.taken) {
        let name = taken.binding.as_ref().map(|it| &it.name.text);
        let position = *positions.get_or_insert(name, |_| columns.len());
        if position == columns.len() {
            let (sources, item_type) = (Vec::new(), taken.value_type.clone());
            columns.push((taken.binding.clone(), Column { sources, item_type }));
        }
        let (binding, column) = &mut columns[position];
        column.sources.push(taken.source);
        if let (Some(binding), Some(again)) = (binding, &taken.binding) {
            binding.mutable |= again.mutable;
        }
    }
    columns
}

impl Group {
    /// Whether it can build `columns` too. A value cannot go into two different ones.
    fn admits(&self, columns: &[Column]) -> bool {
        let places = |it: &Column| it.sources.clone().into_iter().enumerate();
        let taken: QuickSet<(usize, Source)> = self.columns.iter().flat_map(places).collect();
        columns.iter().all(|column| {
            self.positions.contains_key(&column.sources)
                || !places(column).any(|place| taken.contains(&place))
        })
    }

    /// The position of `column`, which is added if it is new.
    fn position(&mut self, column: Column) -> usize {
        *self.positions.get_or_insert(column.sources.clone(), |_| {
            self.columns.push(column);
            self.columns.len() - 1
        })
    }

    /// The type of its list rule.
    pub(super) fn list_type(&self) -> Type {
        let list = |column: &Column| Type::List(Box::new(column.item_type.clone()));
        match self.columns.as_slice() {
            [] => Type::Unit,
            [only] => list(only),
            columns => Type::Tuple(columns.iter().map(list).to_list()),
        }
    }
}
