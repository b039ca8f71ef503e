//! A parser that is made at run time, as the macro's `GRAMMAR` is at compile time.

use std::borrow::Cow;
use std::ops::Range;

use slr_core::lexer::{self, Dfa};
use slr_core::lr::{Analysis, StateId};
use slr_core::pack;
use slr_core::util::index::Id;
use slr_core::values::diagnostic::{Diagnostic, Span};
use slr_core::values::grammar::{Dialect, Grammar, Symbol, Terminal, TerminalId, TerminalKind};
use slr_core::values::lexicon::{Input, Pattern};
use slr_runtime::private::retyped;
use slr_runtime::{Action, Trace};

use crate::job::Loaded;
use crate::read::Source;

/// The runtime's interpreter, and what it was made from.
pub(crate) struct Parser<'a> {
    pub runtime: slr_runtime::Grammar,
    pub grammar: &'a Grammar,
    pub analysis: &'a Analysis,
    /// Whether every rule derives a sentence and none itself. If not, a parse may never end.
    pub is_sound: bool,
    /// Empty with `%extern`.
    pub patterns: &'a [Pattern],
    /// `None` if it reads names of terminals.
    pub lexer: Option<Cow<'a, Dfa>>,
}

impl<'a> Parser<'a> {
    pub(crate) fn new(loaded: &'a Loaded, analysis: &'a Analysis) -> Self {
        let grammar = &loaded.grammar;
        let (mut lexer, mut patterns) = (loaded.lexer.as_ref().map(Cow::Borrowed), &[][..]);
        if let Input::Text(lexicon) = &loaded.input {
            patterns = &lexicon.patterns;
            if grammar.dialect == Dialect::Yacc {
                // A token `a` beside `'a'` is no fault in yacc, though no lexer can tell them apart.
                lexer = lexer::build(lexicon, grammar, &mut Vec::new()).map(Cow::Owned);
            }
        }
        Self {
            runtime: pack::leak(grammar, &analysis.table, lexer.as_deref()),
            grammar,
            analysis,
            is_sound: loaded.is_sound,
            patterns,
            lexer,
        }
    }

    /// Whether an input may end in the `$` that textbooks write after it.
    pub(crate) fn forgives_end_marker(&self) -> bool {
        let is_dollar =
            |it: &Terminal| matches!(&it.kind, TerminalKind::Literal(text) if text.ends_with('$'));
        self.grammar.dialect == Dialect::Text && !self.grammar.terminals.iter().any(is_dollar)
    }

    pub(crate) fn reads_bytes(&self) -> bool {
        self.lexer.as_ref().is_some_and(|it| it.is_bytes)
    }

    /// `input` is UTF-8, unless the parser reads bytes.
    pub(crate) fn trace(&self, input: &[u8]) -> Trace {
        match self.reads_bytes() {
            true => retyped::<_, [u8]>(&self.runtime).trace(input),
            false => self.runtime.trace(&String::from_utf8_lossy(input)),
        }
    }

    /// The terminals that a parse shifted, and where each stands.
    pub(crate) fn shifts(&self, trace: &Trace) -> impl Iterator<Item = (TerminalId, Range<usize>)> {
        trace.steps().filter_map(|step| {
            let Action::Shift(state) = step.action() else {
                return None;
            };
            let item = self.analysis.automaton.states[StateId::new(state)].kernel[0];
            match self.grammar.productions[item.production].symbols[item.dot as usize - 1] {
                Symbol::Terminal(terminal) => Some((terminal, step.span())),
                Symbol::Rule(_) => None,
            }
        })
    }

    /// Where each `=> path` of the lexer stands.
    fn functions(&self) -> impl Iterator<Item = Span> {
        self.patterns.iter().filter_map(|it| Some(it.callback?.0))
    }

    /// `` `a`, `b` or `c` ``, if the lexer calls any functions.
    pub(crate) fn function_names(&self, source: &Source) -> Option<String> {
        let mut names = Vec::new();
        for span in self.functions() {
            let name = format!("`{}`", source.text.get(span.start..span.end)?);
            if !names.contains(&name) {
                names.push(name);
            }
        }
        let last = names.pop()?;
        Some(match names[..] {
            [] => last,
            _ => format!("{} or {last}", names.join(", ")),
        })
    }

    pub(crate) fn warning_of_functions(&self, source: &Source) -> Option<Diagnostic> {
        let names = self.function_names(source)?;
        let message = format!("`slr` cannot run {names}: such a token ends where its regex does");
        Some(Diagnostic::warning(self.functions().next()?, message))
    }
}
