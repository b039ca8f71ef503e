//! Railroad diagrams of rules as they were written: a repetition is a loop, and an option a bypass.

use std::collections::HashMap;

use railroad::{Choice, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence};
use railroad::{SimpleEnd, SimpleStart, Terminal};
use slr_core::values::syntax::{Count, Element, Name, Rule, Symbol, SymbolKind};

use crate::print::escape::visible;
use crate::print::names;

/// Where on the page each rule is, by its name.
pub(super) type Anchors<'a> = HashMap<&'a str, String>;

#[derive(Clone, PartialEq)]
enum Track {
    Terminal(String),
    /// With its anchor, unless it is a template's parameter.
    Rule(String, Option<String>),
    Sequence(Vec<Track>),
    Choice(Vec<Track>),
    Bypass(Box<Track>),
    /// An item, and what lies on the way back to it.
    Loop(Box<Track>, Vec<Track>),
}

/// One diagram for all the `rules` of one name.
pub(super) fn diagram(rules: &[&Rule], anchors: &Anchors) -> String {
    let mut bodies = Vec::new();
    for rule in rules {
        let parameters = &rule.parameters;
        let scope = Scope {
            anchors,
            parameters,
        };
        bodies.extend(
            rule.alternatives
                .iter()
                .map(|it| scope.tracks(&it.elements)),
        );
    }
    let name = &*rules[0].name.text;
    let itself = Track::Rule(visible(name), anchors.get(name).cloned());
    let middle = list(&itself, &bodies)
        .unwrap_or_else(|| choice(bodies))
        .node();
    let whole =
        Sequence::<Box<dyn Node>>::new(vec![Box::new(SimpleStart), middle, Box::new(SimpleEnd)]);
    sized(Diagram::new(whole))
}

/// The loop of `L -> item | L separator item`, or of `L -> ε | L item`.
fn list(itself: &Track, bodies: &[Vec<Track>]) -> Option<Track> {
    let [first, second] = bodies else {
        return None;
    };
    [(first, second), (second, first)]
        .into_iter()
        .find_map(|(item, longer)| {
            let rest = longer.strip_prefix(std::slice::from_ref(itself))?;
            let repeat = |item: &[Track], back: &[Track]| {
                Track::Loop(Track::Sequence(item.into()).into(), back.into())
            };
            if item.is_empty() {
                return Some(Track::Bypass(repeat(rest, &[]).into()));
            }
            let separator = rest.strip_suffix(&item[..]).filter(|it| it.len() <= 1)?;
            Some(repeat(item, separator))
        })
}

fn choice(bodies: Vec<Vec<Track>>) -> Track {
    Track::Choice(bodies.into_iter().map(Track::Sequence).collect())
}

struct Scope<'a> {
    anchors: &'a Anchors<'a>,
    parameters: &'a [Name],
}

impl Scope<'_> {
    fn tracks(&self, elements: &[Element]) -> Vec<Track> {
        let track = |element: &Element| match element {
            Element::Symbol(_, symbol) => self.symbol(symbol),
            Element::Repetition(repetition) => {
                let item = choice(
                    repetition
                        .alternatives
                        .iter()
                        .map(|it| self.tracks(it))
                        .collect(),
                );
                let back = repetition
                    .separator
                    .iter()
                    .map(|it| self.symbol(it))
                    .collect();
                match repetition.count {
                    Count::One => item,
                    Count::AtMostOne => Track::Bypass(item.into()),
                    Count::AtLeastOne => Track::Loop(item.into(), back),
                    Count::Any => Track::Bypass(Track::Loop(item.into(), back).into()),
                }
            }
        };
        elements.iter().map(track).collect()
    }

    fn symbol(&self, symbol: &Symbol) -> Track {
        let label = label(symbol);
        match &symbol.kind {
            SymbolKind::Word(word) if self.parameters.iter().any(|it| it.text == *word) => {
                Track::Rule(label, None)
            }
            SymbolKind::Word(name) | SymbolKind::Instance(Name { text: name, .. }, _) => {
                match self.anchors.get(&**name) {
                    Some(anchor) => Track::Rule(label, Some(anchor.clone())),
                    None => Track::Terminal(label),
                }
            }
            _ => Track::Terminal(label),
        }
    }
}

fn label(symbol: &Symbol) -> String {
    match &symbol.kind {
        SymbolKind::Word(word) => visible(word),
        SymbolKind::Literal(text) => names::terminal(text),
        SymbolKind::Instance(name, arguments) => {
            let arguments: Vec<_> = arguments.iter().map(label).collect();
            format!("{}<{}>", visible(&name.text), arguments.join(", "))
        }
        SymbolKind::End => "$".into(),
        _ => "$error".into(),
    }
}

impl Track {
    fn node(self) -> Box<dyn Node> {
        let nodes = |tracks: Vec<Self>| tracks.into_iter().map(Self::node).collect();
        match self {
            Self::Terminal(name) => Box::new(Terminal::new(name)),
            Self::Rule(name, None) => Box::new(NonTerminal::new(name)),
            Self::Rule(name, Some(anchor)) => {
                Box::new(Link::new(NonTerminal::new(name), format!("#{anchor}")))
            }
            Self::Sequence(tracks) if tracks.is_empty() => Box::new(Empty),
            Self::Sequence(tracks) => Box::new(Sequence::new(nodes(tracks))),
            Self::Choice(mut tracks) if tracks.len() == 1 => tracks.remove(0).node(),
            Self::Choice(tracks) => Box::new(Choice::new(nodes(tracks))),
            Self::Bypass(track) => Box::new(Optional::new(track.node())),
            Self::Loop(item, back) => {
                Box::new(Repeat::new(item.node(), Self::Sequence(back).node()))
            }
        }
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
