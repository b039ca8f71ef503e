//! Writes the edits that make new rules.
//!
//! An alternative is never moved. A name may head several rules, so it changes its rule where it
//! stands: the `|` before it becomes a new head. Its action and its comments are not touched.

use slr_core::explain::Layer;
use slr_core::values::diagnostic::Span;
use slr_core::values::grammar::Dialect;
use slr_core::values::syntax::{Alternative, Rule};

use super::splice::{Editor, Splice, start_of};

impl Editor<'_> {
    pub(super) fn split(&self, name: &str, layers: &[Layer]) -> Option<Vec<Splice>> {
        let layout = self.layout;
        let names: Vec<&str> = [name]
            .into_iter()
            .chain(layers.iter().map(|it| &*it.name))
            .collect();
        // Each of `names` but the last must gain the next as an alternative.
        let mut links: Vec<Option<&str>> =
            names[1..].iter().copied().map(Some).chain([None]).collect();
        let owner = |alternative: &Alternative| {
            let layer = layers
                .iter()
                .position(|it| it.alternatives.contains(&alternative.span));
            layer.map_or(0, |it| it + 1)
        };
        let (mut splices, signature) = (Vec::new(), self.signature(name)?);
        for rule in self.file.rules.iter().filter(|it| it.name.text == name) {
            let (first, last) = (rule.alternatives.first()?, rule.alternatives.last()?);
            let (indent, terminator) = (layout.indent(start_of(rule)), self.terminator_of(rule));
            let head = |owner: usize| format!("{indent}{}{signature}", names[owner]);
            if owner(first) != 0 {
                splices.push(match links[0].take() {
                    Some(link) => {
                        let text = format!("{link}{terminator}\n{} ", head(owner(first)));
                        Splice::insert(first.span.start, text)
                    }
                    None => self.renamed_head(rule, names[owner(first)], &signature),
                });
            }
            for pair in rule.alternatives.windows(2) {
                let (old, new, end) = (owner(&pair[0]), owner(&pair[1]), end_of(&pair[0]));
                if old == new {
                    continue;
                }
                let bar = layout.skip_blanks(end);
                // A text file may have `\mid` or another arrow in its place.
                let written = layout.text.get(bar..pair[1].span.start.max(bar))?;
                let after = match written.split_whitespace().next() {
                    Some(sign) if !sign.starts_with('|') => bar + sign.len(),
                    _ => bar + layout.text[bar..].chars().next()?.len_utf8(),
                };
                if let Some(link) = links[old].take() {
                    let text = format!(" {link}{terminator}\n{}", head(new));
                    splices.push(Splice::insert(after, text));
                    continue;
                }
                let start = layout.text[..bar].trim_end().len();
                splices.push(Splice::insert(end, terminator));
                splices.push(Splice::replace(
                    Span { start, end: after },
                    format!("\n{}", head(new)),
                ));
            }
            if let Some(link) = links[owner(last)].take() {
                splices.push(Splice::insert(end_of(last), format!(" | {link}")));
            }
        }
        Some(splices)
    }

    /// Adds the planned rule `name` after the last rule that `after` heads.
    pub(super) fn add(&self, after: &str, name: &str) -> Option<Splice> {
        let anchor = self.file.rules.iter().rfind(|it| it.name.text == after)?;
        let rule = self.planned.rules.iter().find(|it| it.name.text == name)?;
        let (start, end) = (start_of(anchor), end_of(anchor.alternatives.last()?));
        let with_action = |alternative: &Alternative| {
            let symbols = self.writer.alternative(alternative);
            match alternative.action.map(|it| self.layout.slice(it.0)) {
                Some(block) if block.starts_with('{') => format!("{symbols} => {block}"),
                Some(arrow_and_block) => format!("{symbols} {arrow_and_block}"),
                None => symbols,
            }
        };
        let alternatives: Vec<String> = rule.alternatives.iter().map(with_action).collect();
        let signature = self.signature(after)?;
        let bar = match signature.rsplit_once('\n') {
            Some((_, arrow)) => format!("\n{:>1$} ", '|', arrow.chars().count()),
            None if rule.alternatives.iter().all(|it| it.action.is_none()) => " | ".to_owned(),
            None => format!("\n{}    | ", self.layout.indent(start)),
        };
        let (body, terminator) = (alternatives.join(&bar), self.terminator_of(anchor));
        let text = format!("{name}{signature} {body}{terminator}");
        Some(self.layout.after(Span { start, end }, &text))
    }

    /// What follows the name in the head of the rule `name`: its type, if any, and its arrow.
    fn signature(&self, name: &str) -> Option<String> {
        let mut rules = self.file.rules.iter().filter(|it| it.name.text == name);
        let first = rules.clone().next()?;
        let rule = rules.find(|it| it.value_type.is_some()).unwrap_or(first);
        let written = self.layout.slice(signature_span(rule)).trim_end();
        let is_plain = !rule.alternatives[0].elements.is_empty()
            && !written.contains("//")
            && !written.contains("/*");
        Some(match rule.value_type {
            _ if is_plain => written.to_owned(),
            Some(code) => format!(": {} ->", self.layout.slice(code.0)),
            None => " ->".to_owned(),
        })
    }

    fn renamed_head(&self, rule: &Rule, name: &str, signature: &str) -> Splice {
        // The type may have been given at another rule of the old name.
        match (rule.value_type, signature.trim_start().strip_prefix(':')) {
            (None, Some(typed)) if typed.ends_with("->") => {
                let value_type = typed.trim_end_matches("->").trim();
                Splice::replace(rule.name.span, format!("{name}: {value_type}"))
            }
            _ => Splice::replace(rule.name.span, name),
        }
    }

    fn terminator_of(&self, rule: &Rule) -> &str {
        let end = rule.alternatives.last().map_or(0, end_of);
        match self.layout.terminator(end) {
            Some((sign, _)) => sign,
            // Only the last rule may do without a `;` where others have one.
            None if self.file.dialect == Dialect::Rust => ";",
            None => {
                let first = self.file.rules[0].alternatives.last().map_or(0, end_of);
                self.layout.terminator(first).map_or("", |it| it.0)
            }
        }
    }
}

fn signature_span(rule: &Rule) -> Span {
    Span {
        start: rule.name.span.end,
        end: rule.alternatives[0].span.start,
    }
}

/// Where an alternative ends, with its `%prec` and its action.
fn end_of(alternative: &Alternative) -> usize {
    let prec = alternative.precedence.as_ref().map(|it| it.span);
    let after = [prec, alternative.action.map(|it| it.0)];
    after
        .into_iter()
        .flatten()
        .fold(alternative.span, Span::to)
        .end
}
