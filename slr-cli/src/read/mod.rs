//! From the bytes of a file to a grammar as it was written.

mod code;
mod decode;
mod lalrpop;
mod rust;
mod text;
pub mod yacc;

use std::path::Path;

use anyhow::{Context, Result, ensure};
use slr_core::notation;
use slr_core::values::diagnostic::{Diagnostic, Span};
use slr_core::values::grammar::Dialect;
use slr_core::values::syntax::File;

pub(crate) use decode::decode_exactly;
use decode::{LineEnds, decode};

/// A grammar file, decoded.
#[derive(Clone, Debug)]
pub struct Source {
    /// What messages call it.
    pub name: String,
    /// The file itself.
    pub bytes: Vec<u8>,
    /// Its text, with `\n` for every line end. Spans count its bytes.
    pub text: String,
    /// Which reader it needs.
    pub dialect: Dialect,
    /// The features that a LALRPOP file's `#[cfg]` finds enabled.
    pub features: Vec<String>,
    /// Whether a text file's first rule is production 0, whatever its name.
    pub is_augmented: bool,
    /// The first character that was not Unicode, and had to be guessed.
    guessed: Option<Span>,
}

impl Source {
    /// Decodes a file, and tells its kind by its name or else by what it holds.
    pub fn new(name: &str, bytes: &[u8]) -> Result<Self> {
        let decoded = |ends| decode(bytes, ends).with_context(|| format!("cannot read {name}"));
        let (mut text, mut guessed) = decoded(LineEnds::Any)?;
        let dialect = dialect_of_name(name).unwrap_or_else(|| dialect_of_text(&text));
        if matches!(dialect, Dialect::Rust | Dialect::Lalrpop) {
            (text, guessed) = decoded(LineEnds::AsInRust)?;
        }
        Ok(Self {
            name: name.into(),
            bytes: bytes.into(),
            dialect,
            text,
            features: Vec::new(),
            is_augmented: false,
            guessed,
        })
    }

    /// The same file, to be read in the same way, once it holds `bytes`.
    pub(crate) fn with_bytes(&self, bytes: Vec<u8>) -> Result<Self> {
        let Self { text, guessed, .. } = Self::new(&self.name, &bytes)?;
        Ok(Self {
            bytes,
            text,
            guessed,
            ..self.clone()
        })
    }

    /// Reads the grammar, or in a Rust file the one that `choice` counts to from 1. An `Err` means
    /// that there is no such grammar; faults in it go to `diagnostics`.
    pub fn read(&self, choice: Option<usize>, diagnostics: &mut Vec<Diagnostic>) -> Result<File> {
        self.read_with_notes(choice, &mut Vec::new(), diagnostics)
    }

    /// The same, and `notes` takes what was assumed of a text file.
    pub(crate) fn read_with_notes(
        &self,
        choice: Option<usize>,
        notes: &mut Vec<String>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<File> {
        ensure!(
            self.dialect == Dialect::Text || !self.is_augmented,
            "`--augmented` is for text files, and {} is not one",
            self.name
        );
        ensure!(
            self.dialect == Dialect::Rust || choice.is_none_or(|number| number == 1),
            "{} holds one grammar: `--grammar` is for Rust files with several",
            self.name
        );
        if let Some(span) = self.guessed.filter(|_| self.dialect != Dialect::Yacc) {
            let message = "this file is not UTF-8: it is read as Windows-1252";
            diagnostics.push(Diagnostic::warning(span, message).help("save it as UTF-8"));
        }
        let extension = &extension(&self.name);
        let file = match self.dialect {
            Dialect::Yacc => Some(yacc::read(extension, &self.text, diagnostics)),
            Dialect::Text => {
                text::read(&self.text, extension, self.is_augmented, notes, diagnostics)
            }
            Dialect::Rust => rust::tokens(self, choice, diagnostics)?
                .map(|tokens| notation::read(&tokens, self.dialect, diagnostics)),
            Dialect::Lalrpop => lalrpop::tokens(self, diagnostics)?
                .map(|tokens| notation::read(&tokens, self.dialect, diagnostics)),
        };
        Ok(file.unwrap_or_else(|| unreadable(self.dialect)))
    }
}

/// What a reader yields after an error that leaves nothing worth looking at.
fn unreadable(dialect: Dialect) -> File {
    File {
        dialect,
        damaged: true,
        ..File::default()
    }
}

/// In lower case, and empty if there is none.
fn extension(name: &str) -> String {
    let extension = Path::new(name).extension().unwrap_or_default();
    extension.to_string_lossy().to_ascii_lowercase()
}

fn dialect_of_name(name: &str) -> Option<Dialect> {
    match extension(name).as_str() {
        "rs" => Some(Dialect::Rust),
        "lalrpop" => Some(Dialect::Lalrpop),
        "y" | "yy" | "ypp" | "yxx" | "y++" | "yacc" | "mly" | "jison" | "racc" | "ry" => {
            Some(Dialect::Yacc)
        }
        _ => None,
    }
}

fn dialect_of_text(text: &str) -> Dialect {
    let lines = || text.lines().map(str::trim_start);
    let has_macro = |line: &str| line.contains("slr_grammar!") && !line.starts_with(['/', '#']);
    let parts_sections = |line: &str| {
        let rest = line.strip_prefix("%%").map(str::trim_start);
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
    };
    if lines().any(has_macro) {
        Dialect::Rust
    } else if lines().any(crate::lalrpop::is_declaration) {
        Dialect::Lalrpop
    } else if lines().any(parts_sections) || yacc::refusal("", text).is_some() {
        Dialect::Yacc
    } else {
        Dialect::Text
    }
}
