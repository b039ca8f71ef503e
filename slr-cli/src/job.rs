//! Takes one grammar through the passes that the macro runs, and keeps their diagnostics.

use std::io::{self, Read};
use std::path::Path;

use annotate_snippets::Level;
use anyhow::{Context, ensure};
use serde_json::Value;
use slr_core::explain::{self, Explanation, Search};
use slr_core::lexer::Dfa;
use slr_core::lower::lower_with;
use slr_core::lr::{self, Analysis};
use slr_core::pipeline;
use slr_core::values::diagnostic::{Diagnostic, Severity, has_errors};
use slr_core::values::grammar::{Dialect, Grammar};
use slr_core::values::lexicon::Input;
use slr_core::values::syntax::File;

use crate::arguments::GrammarOptions;
use crate::console::Console;
use crate::print::diagnostic::Locator;
use crate::read::Source;

/// How many diagnostics are shown beside the source.
const MAX_SHOWN: usize = 50;
const EXPLAINING: &str = "explaining the conflicts";

/// Why a command has no result to print.
pub(crate) enum Failure {
    /// The job's diagnostics say why.
    FaultyGrammar,
    /// Bad usage, or a file that cannot be read or written.
    Usage(anyhow::Error),
    /// Standard output cannot be written.
    Output(io::Error),
}

pub(crate) type Result<T = ()> = std::result::Result<T, Failure>;

impl From<anyhow::Error> for Failure {
    fn from(error: anyhow::Error) -> Self {
        Self::Usage(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

pub(crate) struct Job<'a> {
    pub console: &'a Console,
    pub options: &'a GrammarOptions,
    pub source: Source,
    pub diagnostics: Vec<Diagnostic>,
    /// Whether the text was not a sentence of the grammar.
    pub rejected: bool,
    /// How many of the diagnostics have been printed.
    printed: usize,
}

/// A grammar with no faults, conflicts aside.
pub(crate) struct Loaded {
    pub file: File,
    pub grammar: Grammar,
    /// Whether every rule derives a sentence, and none derives itself.
    pub is_sound: bool,
    pub input: Input,
    /// `None` with `%extern` or a yacc file, whose tokens come from the user's own lexer.
    pub lexer: Option<Dfa>,
}

impl<'a> Job<'a> {
    pub(crate) fn open(options: &'a GrammarOptions, console: &'a Console) -> anyhow::Result<Self> {
        let (name, bytes) = read_file(&options.file)?;
        let mut source = Source::new(&name, &bytes)?;
        ensure!(
            options.features.is_empty() || source.dialect == Dialect::Lalrpop,
            "{name} is not a LALRPOP file, which is what `--features` is for"
        );
        source.features.clone_from(&options.features);
        source.is_augmented = options.augmented;
        Ok(Self {
            console,
            options,
            source,
            diagnostics: Vec::new(),
            rejected: false,
            printed: 0,
        })
    }

    pub(crate) fn load(&mut self) -> Result<Loaded> {
        self.load_with(Severity::Error)
    }

    /// Loads even a grammar in which a rule derives itself or no sentence, as exercises have them.
    pub(crate) fn load_to_show(&mut self) -> Result<Loaded> {
        self.load_with(Severity::Warning)
    }

    fn load_with(&mut self, unsound: Severity) -> Result<Loaded> {
        let (source, diagnostics, mut notes) = (&self.source, &mut self.diagnostics, Vec::new());
        let loaded = self.console.during("reading the grammar", || {
            let file = source.read_with_notes(self.options.grammar, &mut notes, diagnostics)?;
            Ok::<_, Failure>(load_with(file, unsound, diagnostics))
        })?;
        for note in notes {
            self.console.message(Level::NOTE, &note);
        }
        self.print_diagnostics();
        loaded.ok_or(Failure::FaultyGrammar)
    }

    pub(crate) fn analyse(&mut self, grammar: &Grammar) -> Result<Analysis> {
        let algorithm = self.options.algorithm.unwrap_or(grammar.algorithm.value);
        let activity = format!("building the {algorithm} table");
        let analysis = self
            .console
            .during(&activity, || lr::analyse(grammar, algorithm));
        analysis.map_err(|too_large| {
            self.diagnostics.push(too_large);
            Failure::FaultyGrammar
        })
    }

    /// Reports what is wrong with a table, as the macro would.
    pub(crate) fn diagnose(&mut self, loaded: &Loaded, analysis: &Analysis) {
        let Loaded { file, grammar, .. } = loaded;
        let lexer = loaded.lexer.as_ref();
        let judge = || pipeline::judge(file, grammar, analysis, lexer, &mut self.diagnostics);
        self.console.during(EXPLAINING, judge);
        self.print_diagnostics();
    }

    /// Reports the same, and goes on to describe every conflict, which takes longer.
    pub(crate) fn explain(
        &mut self,
        loaded: &Loaded,
        analysis: &Analysis,
        search: Search,
    ) -> Explanation {
        // The searches take it that every rule has a shortest sentence, and no endless derivation.
        if !loaded.is_sound {
            return Explanation::default();
        }
        let Loaded { file, grammar, .. } = loaded;
        let explain = || explain::explain(file, grammar, analysis, search);
        let mut explanation = self.console.during(EXPLAINING, explain);
        self.diagnostics.append(&mut explanation.diagnostics);
        pipeline::check(
            grammar,
            analysis,
            loaded.lexer.as_ref(),
            &mut self.diagnostics,
        );
        self.print_diagnostics();
        explanation
    }

    pub(crate) fn has_errors(&self) -> bool {
        has_errors(&self.diagnostics)
    }

    /// Prints those that are new.
    pub(crate) fn print_diagnostics(&mut self) {
        let new = &self.diagnostics[self.printed..];
        if new.is_empty() {
            return;
        }
        let mut in_order: Vec<_> = new.iter().collect();
        if new.len() > MAX_SHOWN {
            in_order.sort_by_key(|it| !has_errors(std::slice::from_ref(it)));
        }
        let locator = Locator::new(&self.source);
        for diagnostic in in_order.iter().take(MAX_SHOWN) {
            self.console
                .line(&(locator.render(diagnostic, &self.console.renderer) + "\n"));
        }
        if new.len() > MAX_SHOWN {
            let hidden = new.len() - MAX_SHOWN;
            let note = format!("{hidden} more not shown: `slr check --format json` lists them");
            self.console.message(Level::NOTE, &note);
        }
        self.printed = self.diagnostics.len();
    }

    pub(crate) fn diagnostics_as_json(&self) -> impl Iterator<Item = Value> {
        let locator = Locator::new(&self.source);
        self.diagnostics.iter().map(move |it| locator.json(it))
    }
}

/// `None` after an error.
pub(crate) fn load(file: File, diagnostics: &mut Vec<Diagnostic>) -> Option<Loaded> {
    load_with(file, Severity::Error, diagnostics)
}

fn load_with(file: File, unsound: Severity, diagnostics: &mut Vec<Diagnostic>) -> Option<Loaded> {
    if file.rules.is_empty() && has_errors(diagnostics) {
        return None;
    }
    let lowered = lower_with(&file, unsound, diagnostics);
    let lexer = pipeline::own_lexer(&lowered, diagnostics);
    (!has_errors(diagnostics)).then_some(Loaded {
        file,
        grammar: lowered.grammar,
        is_sound: lowered.is_sound,
        input: lowered.input,
        lexer,
    })
}

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call a file, and what it holds.
pub(crate) fn read_file(path: &Path) -> anyhow::Result<(String, Vec<u8>)> {
    let (name, bytes) = if is_standard_stream(path) {
        let mut bytes = Vec::new();
        let outcome = io::stdin().read_to_end(&mut bytes);
        ("<stdin>".into(), outcome.map(|_| bytes))
    } else {
        (path.display().to_string(), std::fs::read(path))
    };
    let bytes = bytes.with_context(|| format!("cannot read {name}"))?;
    Ok((name, bytes))
}
