//! Says which way to rewrite a grammar when no edit is known to mend it.

use super::advice::Speller;
use crate::explain::complaint::Complaint;
use crate::explain::words;
use crate::explain::{Action, Reading, Verdict};
use crate::values::grammar::{Grammar, Production, RuleId, Symbol};

pub(super) fn hint(speller: &Speller, complaint: &Complaint) -> String {
    let grammar = speller.grammar;
    let specific = (complaint.readings)
        .and_then(|it| unmarked_boundary(grammar, it).or_else(|| same_symbols(grammar, it)));
    enclosed_operator(speller, complaint)
        .or_else(|| prefix_or_infix(grammar, complaint))
        .or_else(|| several_operators(speller, complaint))
        .or(specific)
        .unwrap_or_else(|| {
            if complaint.verdict != Verdict::Ambiguous {
                return "rewrite the rules so that the choice can wait".to_owned();
            }
            let reduced = complaint.readings.into_iter().flatten();
            let mut reduced = reduced.map(|it| it.action.production());
            let empty = reduced.find(|&it| grammar.productions[it].symbols.is_empty());
            let reminder =
                empty.map(|it| format!("; mind that `{}` can be empty", words::rule(grammar, it)));
            format!(
                "rewrite the rules so that one parse is left{}",
                reminder.unwrap_or_default()
            )
        })
}

/// For an operator whose sign also ends an operand of another alternative.
fn enclosed_operator(speller: &Speller, complaint: &Complaint) -> Option<String> {
    let terminals = &speller.grammar.terminals;
    let (sign, span) = speller.plan.enclosed.iter().find(|(sign, _)| {
        (complaint.conflicts.iter()).any(|it| terminals[it.terminal].name == *sign)
    })?;
    let alternative = speller.alternative(*span);
    Some(format!(
        "give the operand before `{sign}` in {alternative} a narrower rule, without `{sign}`"
    ))
}

/// For `E - E •` beside `- E •`, where an operand may follow another.
fn prefix_or_infix(grammar: &Grammar, complaint: &Complaint) -> Option<String> {
    let sign = complaint.conflicts.iter().find_map(|conflict| {
        let bodies = conflict
            .reductions
            .iter()
            .map(|&it| &grammar.productions[it].symbols[..]);
        bodies.clone().find_map(|infix| match *infix {
            [Symbol::Rule(_), Symbol::Terminal(sign), Symbol::Rule(_)] => {
                bodies.clone().any(|it| it == &infix[1..]).then_some(sign)
            }
            _ => None,
        })
    })?;
    Some(format!(
        "where one operand follows another, give the second a narrower rule that cannot start with {}",
        words::terminal(grammar, sign)
    ))
}

/// For `E $(+ | *) $(nl)? E`, whose one `%prec` cannot suit all its operators.
fn several_operators(speller: &Speller, complaint: &Complaint) -> Option<String> {
    let productions = &speller.grammar.productions;
    let own = &productions[complaint.witness.reductions[0]];
    let sign = |it: &Production| {
        it.symbols
            .get(1)
            .copied()
            .filter(|it| matches!(it, Symbol::Terminal(_)))
    };
    let has_other_sign = |it: &Production| {
        (it.span, it.precedence_terminal) == (own.span, own.precedence_terminal)
            && sign(it).zip(sign(own)).is_some_and(|(a, b)| a != b)
    };
    (complaint.of_operators && productions.iter().any(has_other_sign)).then(|| {
        let alternative = speller.alternative(own.span);
        format!("write {alternative} once for each operator, so that each can have its own `%prec`")
    })
}

/// For readings of which one starts a list's next item at the dot, while the other goes on.
fn unmarked_boundary(grammar: &Grammar, readings: &[Reading; 2]) -> Option<String> {
    let [first, second] = readings.each_ref().map(|it| list_at_dot(grammar, it));
    let list = first.xor(second)?;
    let reduced = readings[usize::from(first.is_none())].action.production();
    let production = &grammar.productions[reduced];
    // The item could go to this list, or to one further out.
    if production.rule != list && production.symbols.ends_with(&[Symbol::Rule(list)]) {
        let production = words::production(grammar, reduced);
        return Some(format!(
            "mark where {production} ends, with a closing terminal"
        ));
    }
    let list = &grammar.rules[list].name;
    Some(format!(
        "mark where each item of `{list}` ends, with a separator or a terminator"
    ))
}

/// The list without separators whose item a reduction ends, if the lookahead starts the next.
fn list_at_dot(grammar: &Grammar, reading: &Reading) -> Option<RuleId> {
    let Action::Reduce(_) = reading.action else {
        return None;
    };
    let junction = reading.derivation.junction()?;
    let production = &grammar.productions[junction.production];
    let (list, symbols) = (production.rule, &production.symbols[..]);
    let item = match symbols.split_at(junction.dot as usize) {
        (&[Symbol::Rule(rest)], item) | (item, &[Symbol::Rule(rest)]) if rest == list => item,
        _ => return None,
    };
    let mut bodies = grammar.rules[list].productions.iter();
    let is_unseparated = bodies.any(|&it| {
        let body = &grammar.productions[it].symbols;
        body.is_empty() || body == item
    });
    (is_unseparated && !item.is_empty() && !item.ends_with(&[Symbol::Rule(list)])).then_some(list)
}

/// For two alternatives that reduce the same symbols.
fn same_symbols(grammar: &Grammar, readings: &[Reading; 2]) -> Option<String> {
    let [Action::Reduce(a), Action::Reduce(b)] = readings.each_ref().map(|it| it.action) else {
        return None;
    };
    let (first, second) = (&grammar.productions[a], &grammar.productions[b]);
    if first.symbols != second.symbols || first.span == second.span {
        return None;
    }
    let [one, other] = [a, b].map(|it| words::rule(grammar, it));
    Some(match first.rule == second.rule {
        true => "remove one of the two alternatives, or make them differ".to_owned(),
        false => format!(
            "let one rule stand for both `{one}` and `{other}` here, \
             and tell them apart in an action"
        ),
    })
}
