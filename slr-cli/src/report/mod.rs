//! The HTML report: one page that needs no network.
//!
//! The diagrams of the rules and of the automaton are drawn here. The sets, the table and the states
//! grow too large for that, so they go into the page as data, and its script draws a screenful at a
//! time. The script also parses what the reader types, and so it draws the trees.

mod algorithms;
mod automaton;
mod conflicts;
mod data;
mod lexer;
mod railroad;
mod rules;
mod runs;

use std::fmt::Write;

use slr_core::explain::Explanation;
use slr_core::values::diagnostic::Diagnostic;
use slr_core::values::grammar::Algorithm;
use slr_core::values::syntax::File;
use unicode_width::UnicodeWidthStr;

pub(crate) use self::runs::Runs;
use crate::print::collection::Collection;
use crate::print::escape::{html, visible};
use crate::print::summary::{self, Size};
use crate::read::Source;

const SCRIPT: &str = concat!(
    include_str!("tables.js"),
    include_str!("tree.js"),
    include_str!("parser.js"),
    include_str!("stepper.js"),
    include_str!("main.js"),
);

/// All that the page tells of.
pub(crate) struct Report<'a> {
    pub source: &'a Source,
    pub file: &'a File,
    pub collection: Collection<'a>,
    pub explanation: Explanation,
    pub weakest: Option<Algorithm>,
    pub diagnostics: &'a [Diagnostic],
    pub runs: Runs<'a>,
}

impl Report<'_> {
    pub(crate) fn page(&self) -> String {
        let sections = self.sections();
        let link = |(title, _): &(&str, _)| {
            format!(r##"<a href="#{}">{title}</a>"##, title.to_lowercase())
        };
        let section = |(title, body): &(&str, String)| {
            format!(
                "<section id=\"{}\"><h2>{title}</h2>{body}</section>\n",
                title.to_lowercase()
            )
        };
        let Collection {
            grammar, analysis, ..
        } = self.collection;
        let path = std::path::Path::new(&self.source.name);
        format!(
            include_str!("page.html"),
            title = html(&visible(
                &path.file_name().unwrap_or_default().to_string_lossy()
            )),
            style = include_str!("style.css"),
            links = sections.iter().map(link).collect::<String>(),
            size = Size::of(grammar),
            table = summary::table(grammar, analysis),
            weakest = summary::weakest(grammar, self.weakest),
            sections = sections.iter().map(section).collect::<String>(),
            // No `<` is left to end the script element early.
            data = data::json(self).to_string().replace('<', "\\u003c"),
            script = SCRIPT,
        )
    }

    fn sections(&self) -> Vec<(&'static str, String)> {
        let Collection {
            grammar,
            analysis,
            names,
            ..
        } = &self.collection;
        let sections = [
            ("Algorithms", Some(algorithms::section(grammar, analysis))),
            ("Conflicts", conflicts::section(self)),
            ("Diagnostics", conflicts::other_diagnostics(self)),
            ("Parse", Some(self.runs.section(self.source))),
            ("Trace", Some(r#"<div id="moves"></div>"#.into())),
            ("Grammar", Some(rules::section(self.file, grammar, names))),
            ("Sets", Some(String::new())),
            ("Table", Some(String::new())),
            ("Automaton", automaton::section(&self.collection)),
            ("States", Some(String::new())),
        ];
        let present = sections
            .into_iter()
            .filter_map(|(title, body)| Some((title, body?)));
        present.collect()
    }
}

/// In pixels, in the drawings' monospace font.
fn text_width(text: &str) -> usize {
    text.width() * 8
}

/// Sets what stands between backticks as code.
fn with_code(text: &str) -> String {
    let (mut page, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once('`')
        && let Some((code, after)) = after.split_once('`')
    {
        _ = write!(page, "{}<code>{}</code>", html(before), html(code));
        rest = after;
    }
    page + &html(rest)
}

/// `E -> T` as `E → T`. No rule's name has an arrow between spaces.
fn with_arrow(production: &str) -> String {
    production.replacen(" -> ", " → ", 1)
}
