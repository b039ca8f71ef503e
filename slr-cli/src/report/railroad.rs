//! The grammar section: each rule's productions and its railroad diagram.

use std::fmt::Write;

use railroad::{Choice, Diagram, Empty, Link, Node, NonTerminal, Repeat, Sequence, Terminal};
use railroad::{SimpleEnd, SimpleStart};
use slr_core::values::grammar::{Grammar, RuleId, Symbol};

use super::with_arrow;
use crate::print::escape::html;
use crate::print::names::{Names, own_rules};

/// With more rules than this, each starts folded.
const MAX_UNFOLDED: usize = 60;
const SEARCH: &str = r#"<div class="controls"><input type="search" id="rule-search" size="34"
placeholder="A rule’s name" aria-label="A rule’s name"></div>"#;

pub(super) fn section(grammar: &Grammar, names: &Names) -> String {
    let is_long = own_rules(grammar).count() > MAX_UNFOLDED;
    let (mut page, class, fold) = match is_long {
        true => (SEARCH.to_owned(), "index scroll", ""),
        false => (String::new(), "", " open"),
    };
    _ = write!(page, r#"<div id="rules" class="{class}">"#);
    for rule in own_rules(grammar) {
        let name = html(&names.rules[rule]);
        _ = write!(
            page,
            r#"<details class="card" id="rule-{rule}"{fold}><summary>{name}</summary>"#
        );
        _ = write!(
            page,
            r#"<div class="scroll">{}<ol>"#,
            diagram(grammar, names, rule)
        );
        for &id in &grammar.rules[rule].productions {
            let text = html(&with_arrow(&names.production(id)));
            _ = write!(
                page,
                r#"<li id="production-{id}" value="{id}"><span>{text}</span></li>"#
            );
        }
        page += "</ol></div></details>\n";
    }
    page + "</div>"
}

fn diagram(grammar: &Grammar, names: &Names, rule: RuleId) -> String {
    let productions = grammar.rules[rule].productions.iter();
    let bodies: Vec<&[Symbol]> = productions
        .map(|&it| &grammar.productions[it].symbols[..])
        .collect();
    let track = |symbols: &[Symbol]| -> Box<dyn Node> {
        match symbols {
            [] => Box::new(Empty),
            _ => Box::new(Sequence::new(
                symbols.iter().map(|&it| stop(names, it)).collect(),
            )),
        }
    };
    let middle: Box<dyn Node> = match list(rule, &bodies) {
        Some((item, separator)) => Box::new(Repeat::new(track(item), track(separator))),
        None => Box::new(Choice::new(bodies.into_iter().map(track).collect())),
    };
    let whole =
        Sequence::<Box<dyn Node>>::new(vec![Box::new(SimpleStart), middle, Box::new(SimpleEnd)]);
    sized(Diagram::new(whole))
}

/// The item and the separator of a rule `L -> item | L separator item`.
fn list<'a>(rule: RuleId, bodies: &[&'a [Symbol]]) -> Option<(&'a [Symbol], &'a [Symbol])> {
    let &[first, second] = bodies else {
        return None;
    };
    [(first, second), (second, first)]
        .into_iter()
        .find_map(|(item, longer)| {
            let separator = longer
                .strip_prefix(&[Symbol::Rule(rule)])?
                .strip_suffix(item)?;
            (!item.is_empty() && separator.len() <= 1).then_some((item, separator))
        })
}

fn stop(names: &Names, symbol: Symbol) -> Box<dyn Node> {
    let name = names.symbol(symbol).to_owned();
    match symbol {
        Symbol::Terminal(_) => Box::new(Terminal::new(name)),
        Symbol::Rule(rule) => Box::new(Link::new(NonTerminal::new(name), format!("#rule-{rule}"))),
    }
}

/// At its natural size, and without the namespaces that an HTML page has no use for.
fn sized(diagram: Diagram<impl Node>) -> String {
    let (width, height, svg) = (diagram.width(), diagram.height(), diagram.to_string());
    let (_, content) = svg.split_once('>').unwrap_or_default();
    format!(
        r#"<svg class="railroad" width="{width}" height="{height}">{}"#,
        content.replace('\n', "")
    )
}
