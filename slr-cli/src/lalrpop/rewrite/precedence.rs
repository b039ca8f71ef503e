//! Gives each level of `#[precedence]` a rule.
//!
//! `%left` would be shorter, but would change the language: it settles conflicts, and so takes
//! `a * not b`, where LALRPOP's levels refuse a loose operator under a tight one.

use std::collections::BTreeMap;

use slr_core::values::diagnostic::{Diagnostic, Span};

use crate::lalrpop::Result;
use crate::lalrpop::names::Names;
use crate::lalrpop::syntax::{Alternative, Grammar, Rule, Side, Symbol, SymbolKind};

pub(super) fn split_levels(grammar: &mut Grammar, names: &mut Names) -> Result<()> {
    for rule in std::mem::take(&mut grammar.rules) {
        let mut alternatives = rule.alternatives.iter();
        match alternatives.position(|it| it.level.is_some() || it.side.is_some()) {
            None => grammar.rules.push(rule),
            Some(0) => grammar.rules.extend(split(rule, names)?),
            Some(_) => {
                let message = "this needs a `#[precedence]`, since a later alternative has one";
                return Err(Diagnostic::error(rule.alternatives[0].span, message).into());
            }
        }
    }
    Ok(())
}

/// The rule of each level, the loosest first. That one keeps the name.
fn split(mut rule: Rule, names: &mut Names) -> Result<Vec<Rule>> {
    let mut levels: BTreeMap<u32, Vec<Alternative>> = BTreeMap::new();
    let (mut level, mut side) = (0, None);
    for mut alternative in std::mem::take(&mut rule.alternatives) {
        // Both carry over to the next alternative, but a new `#[precedence]` forgets the side.
        if let Some(own) = alternative.level {
            (level, side) = (own, None);
        }
        side = alternative.side.or(side);
        alternative.side = side;
        levels.entry(level).or_default().push(alternative);
    }
    let loosest = levels.keys().last().copied();
    let mut rules: Vec<Rule> = Vec::new();
    for (level, mut alternatives) in levels {
        let mut this = match Some(level) == loosest {
            true => rule.clone(),
            false => rule.sibling(
                names.fresh(&format!("{}{level}", rule.name.text)),
                Vec::new(),
            ),
        };
        let tighter = rules.last();
        for alternative in &mut alternatives {
            let tighter = tighter.map(|it| &*it.name.text);
            assign_operands(alternative, &rule.name.text, &this.name.text, tighter)?;
        }
        alternatives.extend(tighter.map(|it| Alternative::of(it.as_symbol())));
        this.alternatives = alternatives;
        rules.push(this);
    }
    rules.reverse();
    Ok(rules)
}

/// Turns each use of `rule` into one of `this` level or of the next `tighter`.
fn assign_operands(
    alternative: &mut Alternative,
    rule: &str,
    this: &str,
    tighter: Option<&str>,
) -> Result<()> {
    let (side, span) = alternative.side.unwrap_or((Side::All, Span::default()));
    if side != Side::All && tighter.is_none() {
        let message =
            "the tightest level cannot have an `#[assoc]`: no level is left for its operands";
        return Err(Diagnostic::error(span, message).into());
    }
    let is_operand = |symbol: &Symbol| symbol.name() == Some(rule);
    let count = alternative.symbols().filter(|it| is_operand(it)).count();
    let mut number = 0;
    alternative.change_symbols(&mut |symbol| {
        if is_operand(symbol)
            && let SymbolKind::Name(name) | SymbolKind::Macro(name, _) = &mut symbol.kind
        {
            number += 1;
            let stays = match side {
                Side::Left => number == 1,
                Side::Right => number == count,
                Side::None => false,
                Side::All => true,
            };
            *name = tighter.filter(|_| !stays).unwrap_or(this).into();
        }
    });
    Ok(())
}
