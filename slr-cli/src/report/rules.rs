//! The grammar section: each rule as it was written, and the productions that came of it.

use std::collections::HashMap;
use std::fmt::Write;

use slr_core::values::grammar::{Grammar, RuleId, RuleKind};
use slr_core::values::syntax::{File, Rule};

use super::railroad::{self, Anchors};
use super::with_arrow;
use crate::print::escape::{html, visible};
use crate::print::names::{Names, own_rules};

/// With more rules than this, each starts folded.
const MAX_UNFOLDED: usize = 60;
const SEARCH: &str = r#"<div class="controls"><input type="search" id="rule-search" size="34"
placeholder="A rule’s name" aria-label="A rule’s name"></div>"#;

/// All that is written under one name.
struct Card<'a> {
    written: Vec<&'a Rule>,
    /// Its own rule or its instances, and the lists behind its repetitions.
    rules: Vec<RuleId>,
}

pub(super) fn section(file: &File, grammar: &Grammar, names: &Names) -> String {
    let cards = cards(file, grammar);
    let anchors: Anchors = (cards.iter().enumerate())
        .map(|(at, card)| (&*card.written[0].name.text, format!("definition-{at}")))
        .collect();
    let (mut page, class, fold) = match cards.len() > MAX_UNFOLDED {
        true => (SEARCH.to_owned(), "index scroll", ""),
        false => (String::new(), "", " open"),
    };
    _ = write!(page, r#"<div id="rules" class="{class}">"#);
    for card in &cards {
        let first = card.written[0];
        let (id, title) = (&anchors[&*first.name.text], html(&visible(&title(first))));
        let diagram = railroad::diagram(&card.written, &anchors);
        _ = write!(
            page,
            r#"<details class="card" id="{id}"{fold}><summary>{title}</summary><div class="scroll">{diagram}"#
        );
        for &rule in &card.rules {
            _ = write!(page, r#"<ol id="rule-{rule}">"#);
            for &id in &grammar.rules[rule].productions {
                let text = html(&with_arrow(&names.production(id)));
                _ = write!(
                    page,
                    r#"<li id="production-{id}" value="{id}"><span>{text}</span></li>"#
                );
            }
            page += "</ol>";
        }
        page += "</div></details>\n";
    }
    page + "</div>"
}

/// Leaves out a plain rule that the grammar has dropped as useless.
fn cards<'a>(file: &'a File, grammar: &Grammar) -> Vec<Card<'a>> {
    let (mut cards, mut positions) = (Vec::new(), HashMap::new());
    for rule in &file.rules {
        let at = *positions.entry(&*rule.name.text).or_insert(cards.len());
        if at == cards.len() {
            let (written, rules) = (Vec::new(), Vec::new());
            cards.push(Card { written, rules });
        }
        cards[at].written.push(rule);
    }
    for id in own_rules(grammar) {
        let rule = &grammar.rules[id];
        let name = match rule.kind {
            RuleKind::Instance => rule.name.split('<').next(),
            _ => Some(&*rule.name),
        };
        let holder = || {
            let mut earlier = file.rules.iter().rev();
            let holder = earlier.find(|it| it.name.span.start <= rule.span.start);
            holder.map_or(0, |it| positions[&*it.name.text])
        };
        let at = name.and_then(|it| positions.get(it).copied());
        cards[at.unwrap_or_else(holder)].rules.push(id);
    }
    cards.retain(|it| !it.rules.is_empty() || it.written.iter().any(|it| it.inline.is_some()));
    cards
}

fn title(rule: &Rule) -> String {
    let parameters: Vec<_> = rule.parameters.iter().map(|it| &*it.text).collect();
    let inline = if rule.inline.is_some() {
        "%inline "
    } else {
        ""
    };
    match parameters[..] {
        [] => format!("{inline}{}", rule.name.text),
        _ => format!("{inline}{}<{}>", rule.name.text, parameters.join(", ")),
    }
}
