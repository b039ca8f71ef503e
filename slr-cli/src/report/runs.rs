//! The parses that the page comes with, and what it needs to parse other input.

use serde_json::{Value, json};
use slr_core::util::index::Id;
use slr_core::values::grammar::TerminalKind;
use slr_core::values::syntax::File;
use slr_runtime::{Action, Trace};

use super::lexer;
use crate::attempt::Text;
use crate::generate::Generator;
use crate::parser::Parser;
use crate::print::escape::{html, visible};
use crate::read::Source;

/// A longer parse is cut short.
const MAX_STEPS: usize = 20_000;
/// A longer text is not put into the box.
const MAX_TYPED_BYTES: usize = 100_000;
/// The very shortest sentences are much alike, so the examples are spread over this many.
const CANDIDATES: usize = 120;
const SHORT_EXAMPLES: usize = 6;
const RANDOM_EXAMPLES: usize = 3;

pub(crate) struct Runs<'a> {
    parser: Parser<'a>,
    given: Option<(Text, Trace)>,
    /// Whether the page can lex as the command does. If not, it reads names of terminals.
    can_lex: bool,
}

impl<'a> Runs<'a> {
    pub(crate) fn new(parser: Parser<'a>, file: &File, text: Option<Text>) -> Self {
        Self {
            given: text.map(|text| {
                let trace = parser.runtime.trace(&text.content);
                (text, trace)
            }),
            can_lex: parser.lexer.is_some() && lexer::is_plain(file),
            parser,
        }
    }

    pub(crate) fn is_rejected(&self) -> bool {
        self.given.as_ref().is_some_and(|it| !it.1.accepted())
    }

    pub(super) fn section(&self, source: &Source) -> String {
        let mut notes = Vec::new();
        if !self.can_lex {
            notes.push(match self.parser.lexer {
                None => "Your own lexer makes this grammar’s tokens, and the page cannot run it.".into(),
                Some(_) => "This grammar’s tokens depend on more than their regexes, so the page cannot \
                            lex a text as the parser does. The examples, and any text from the command \
                            line, went through the real lexer. Use <code>slr report</code> for another text."
                    .into(),
            });
        }
        if let Some(names) = self.parser.function_names(source) {
            notes.push(format!(
                "Functions are not run, here or by <code>slr parse</code>, so a token of {} ends where its regex does.",
                super::with_code(&visible(&names))
            ));
        }
        if !self.parser.analysis.table.conflicts.is_empty() {
            notes.push(
                "In a conflict the parser shifts, or else reduces the earlier production.".into(),
            );
        }
        let note = |it: &String| format!("<p class=\"faint\">{it}</p>\n");
        format!(
            include_str!("stepper.html"),
            prompt = html(match self.can_lex {
                true => "Type an input to parse it.",
                false => "Type the names of terminals, with spaces between them, to parse them.",
            }),
            notes = notes.iter().map(note).collect::<String>(),
        )
    }

    /// The keys that `parser.js` and `stepper.js` read.
    pub(super) fn json(&self) -> Value {
        let grammar = self.parser.grammar;
        let given = self.given.as_ref().map(|(text, trace)| {
            let mut run = self.run(&text.content, trace);
            run["error"] = trace.error().map(|it| text.render(it)).into();
            run
        });
        let terminals = grammar.terminals.entries();
        let typable =
            terminals.filter(|it| !matches!(it.1.kind, TerminalKind::End | TerminalKind::Error));
        let fallbacks = grammar.terminals.entries();
        let fallbacks =
            fallbacks.filter_map(|(id, it)| Some((id.to_string(), it.fallback?.index())));
        json!({
            "given": given,
            "examples": self.examples(),
            "lexer": self.parser.lexer.as_deref().filter(|_| self.can_lex).map(lexer::json),
            "spellings": typable.map(|(id, it)| json!([it.name, id.index()])).collect::<Value>(),
            "fallbacks": fallbacks.collect::<Value>(),
            "end": grammar.end.index(),
            "forgivesEndMarker": self.parser.forgives_end_marker(),
            "maxDepth": grammar.max_depth,
            "maxSteps": MAX_STEPS,
        })
    }

    fn examples(&self) -> Value {
        if !self.parser.is_sound {
            return json!([]);
        }
        let mut generator = Generator::new(&self.parser, 0);
        let covering = generator.covering(CANDIDATES);
        let stride = covering.len().div_ceil(SHORT_EXAMPLES).max(1);
        let mut sentences: Vec<_> = covering.into_iter().step_by(stride).collect();
        let short = sentences.len();
        sentences.extend(std::iter::from_fn(|| generator.random()).take(RANDOM_EXAMPLES));
        let examples = sentences.iter().enumerate().map(|(at, sentence)| {
            let text = String::from_utf8_lossy(&sentence.text);
            let mut run = self.run(&text, &self.parser.trace(&sentence.text));
            run["text"] = text.into();
            run["isRandom"] = (at >= short).into();
            run
        });
        examples.collect()
    }

    /// Each move is the position of the next token, the production that is reduced if any, and the
    /// state that is entered, which is null at the end. `typed` is what gives the same run in the box.
    fn run(&self, text: &str, trace: &Trace) -> Value {
        let steps = trace.steps();
        let tokens: Vec<_> = steps.clone().take(1).flat_map(|it| it.input()).collect();
        let entered = steps.clone().skip(1).map(|next| next.states().pop());
        let moves = steps.zip(entered.chain([None])).map(|(step, state)| {
            let production = match step.action() {
                Action::Reduce(production) => Some(production),
                _ => None,
            };
            json!([tokens.len() - step.input().len(), production, state])
        });
        let typed = if self.can_lex || self.parser.lexer.is_none() {
            Some(text.to_owned())
        } else {
            let terminals = &self.parser.grammar.terminals;
            let names = self.parser.shifts(trace).map(|it| &*terminals[it.0].name);
            trace
                .accepted()
                .then(|| names.collect::<Vec<_>>().join(" "))
        };
        json!({
            "typed": typed.filter(|it| it.len() <= MAX_TYPED_BYTES),
            "tokens": tokens.iter().take(MAX_STEPS).map(|it| visible(it)).collect::<Value>(),
            "moves": moves.take(MAX_STEPS).collect::<Value>(),
            "accepted": trace.accepted(),
        })
    }
}
