//! Gives each of a yacc file's names one that Rust can read, and that nothing else has.

use std::collections::{HashMap, HashSet};

use slr_core::notation::quote;
use slr_core::values::syntax::{DirectiveKind, File, Symbol, SymbolKind};

/// Words that mean something else in the notation.
const RESERVED: [&str; 7] = ["pub", "epsilon", "eps", "lambda", "self", "Self", "crate"];

pub(super) struct Spelling<'a> {
    renamed: HashMap<&'a str, String>,
    end: String,
}

impl<'a> Spelling<'a> {
    pub(super) fn new(file: &'a File) -> Self {
        let declared = file.directives.iter().flat_map(|it| match &it.kind {
            DirectiveKind::Token(declaration) => std::slice::from_ref(&declaration.symbol),
            DirectiveKind::Precedence(_, symbols) => symbols,
            _ => &[],
        });
        let used = file
            .rules
            .iter()
            .flat_map(|it| &it.alternatives)
            .flat_map(super::symbols);
        let (mut words, mut literals) = (Vec::new(), HashSet::new());
        for symbol in declared.chain(used) {
            match &symbol.kind {
                SymbolKind::Word(word) => words.push(word.as_str()),
                SymbolKind::Literal(text) => _ = literals.insert(text.as_str()),
                _ => {}
            }
        }
        let rules: HashSet<_> = file.rules.iter().map(|it| it.name.text.as_str()).collect();
        words.extend(file.rules.iter().map(|it| it.name.text.as_str()));
        let taken = words.iter().chain(&literals).chain(&RESERVED);
        let mut taken: HashSet<String> = taken.map(|it| it.to_string()).collect();
        let mut renamed = HashMap::new();
        for word in words {
            let wanted = identifier(word);
            // A placeholder would never match where a literal has the same text.
            let is_shadowed = literals.contains(word) && !rules.contains(word);
            if wanted != word || is_shadowed || RESERVED.contains(&word) {
                renamed
                    .entry(word)
                    .or_insert_with(|| unique(&wanted, &mut taken));
            }
        }
        let end = unique("END_OF_INPUT", &mut taken);
        Self { renamed, end }
    }

    pub(super) fn word(&self, word: &str) -> String {
        self.renamed.get(word).map_or(word, String::as_str).into()
    }

    pub(super) fn symbol(&self, symbol: &Symbol) -> String {
        match &symbol.kind {
            SymbolKind::Word(word) => self.word(word),
            SymbolKind::Literal(text) => quote(text),
            SymbolKind::End => self.end.clone(),
            _ => "$error".into(),
        }
    }
}

fn identifier(name: &str) -> String {
    let plain = name
        .replace("$@", "mid_")
        .replace(|it: char| !it.is_ascii_alphanumeric(), "_");
    match plain.trim_start_matches('_') {
        "" => "symbol".into(),
        rest if rest.starts_with(|it: char| it.is_ascii_digit()) => format!("symbol_{rest}"),
        _ => plain,
    }
}

fn unique(wanted: &str, taken: &mut HashSet<String>) -> String {
    let (mut name, mut number) = (wanted.to_owned(), 1);
    while !taken.insert(name.clone()) {
        number += 1;
        name = format!("{wanted}_{number}");
    }
    name
}
