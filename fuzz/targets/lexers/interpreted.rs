//! Lexers that are built from the input.

use slr_core::values::diagnostic::has_errors;
use slr_core::values::lexicon::Input;
use slr_core::{lexer, lower, lr, pack};

use crate::reference::{Reference, interpret};

/// Each line is `=literal`, `~skipped regex`, `!` for `%skip none`, `^` for
/// `%ignore_case`, or a regex.
pub fn check(patterns: &str, text: &str) {
    let lines = || patterns.split('\n');
    let directive = |sign, text| lines().any(|it| it == sign).then_some(text);
    let directives = [
        directive("!", "%skip none;"),
        directive("^", "%ignore_case;"),
    ];
    let directives = String::from_iter(directives.into_iter().flatten());
    let literals = Vec::from_iter(lines().filter_map(|it| it.strip_prefix('=')));
    let regexes = lines().filter(|it| !matches!(*it, "!" | "^") && !it.starts_with('='));
    let regexes = regexes.enumerate().map(|(number, line)| {
        let skipped = line.strip_prefix('~').map(|source| (source, None));
        skipped.unwrap_or((line, Some(format!("T{number}"))))
    });
    let regexes = Vec::from_iter(regexes);

    let mut source = format!("{directives} All -> ;");
    for literal in &literals {
        source += &format!("All -> All {literal:?};");
    }
    for (regex, name) in &regexes {
        source += &match name {
            Some(name) => format!("%token {name} = {regex:?}; All -> All {name};"),
            None => format!("%skip {regex:?};"),
        };
    }
    let Some(grammar) = build(&source) else {
        return;
    };

    let mut reference = Reference::new(&directives);
    for literal in literals {
        reference.add_literal(literal);
    }
    for (regex, name) in &regexes {
        if reference.add_regex(regex, name.as_deref()).is_none() {
            return;
        }
    }
    // A literal is in quotes if its text would clash with a name.
    fn unquoted<T>((name, span): (&str, T)) -> (&str, T) {
        (name.trim_matches('"'), span)
    }
    let [found, expected] = [interpret(&grammar, text), reference.tokens(text)]
        .map(|tokens| tokens.map(|it| Vec::from_iter(it.into_iter().map(unquoted))));
    assert_eq!(found, expected, "{text:?} in {source}");
}

/// `None` if the grammar is refused.
fn build(source: &str) -> Option<slr::Grammar> {
    let file = format!("slr_grammar! {{ {source} }}");
    let file = slr_cli::read::Source::new("lexer.rs", file.as_bytes()).ok()?;
    let diagnostics = &mut Vec::new();
    let file = file.read(None, diagnostics).ok()?;
    proc_macro2::extra::invalidate_current_thread_spans();
    let lowered = lower::lower(&file, diagnostics);
    let (grammar, Input::Text(lexicon)) = (&lowered.grammar, &lowered.input) else {
        unreachable!("the grammar has no `%extern`");
    };
    let lexer = lexer::build(lexicon, grammar, diagnostics)?;
    if has_errors(diagnostics) {
        return None;
    }
    let table = lr::analyse(grammar, grammar.algorithm.value).unwrap().table;
    let is_sound = table.conflicts.is_empty();
    is_sound.then(|| pack::leak(grammar, &table, Some(&lexer)))
}
