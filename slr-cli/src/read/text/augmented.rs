//! Makes production 0 of a first rule that already augments the grammar.

use slr_core::values::diagnostic::Diagnostic;
use slr_core::values::syntax::{Element, File, Name, Rule, Symbol, SymbolKind};

use super::findings::Findings;
use super::piece::Style;
use super::statement::{Statement, rules};

/// `is_asked` is `--augmented`. A primed name or the label 0 says the same.
pub(super) fn settle(
    file: &mut File,
    statements: &[Statement],
    style: Style,
    is_asked: bool,
    findings: &mut Findings,
) {
    let numbers: Vec<_> = rules(statements).map(|it| it.number).collect();
    let zero = numbers.iter().position(|&it| it == Some(0));
    let at = zero.filter(|_| !is_asked).unwrap_or(0);
    let Some(rule) = file.rules.get(at) else {
        return;
    };
    let name = rule.name.clone();
    let is_meant = is_asked || zero.is_some() || name.text.ends_with('\'');
    let mut first_number = 1;
    match start_symbol(file, rule) {
        Ok(start) if is_meant => {
            findings.assume(format!("`{} -> {}` is production 0", name.text, start.text));
            file.rules.remove(at);
            file.augmented = Some((name, start));
            first_number = 0;
        }
        Ok(start) if style == Style::Plain && is_exercise(file) => findings.note(format!(
            "`{} -> {}` is production 1: pass `--augmented` to make it production 0",
            name.text, start.text
        )),
        Err(reason) if is_asked => {
            let error = Diagnostic::error(
                name.span,
                format!("this rule cannot be production 0: {reason}"),
            );
            findings
                .report(error.help("leave out `--augmented`, and production 0 is added for you"));
        }
        Err(reason) if name.text.ends_with('\'') => {
            findings.note(format!(
                "the first rule is not production 0, since {reason}"
            ));
        }
        _ => {}
    }
    let is_one_each = file.rules.iter().all(|it| it.alternatives.len() == 1);
    let differs = |(number, label): (usize, &Option<usize>)| label.is_some_and(|it| it != number);
    if is_one_each && at == 0 && (first_number..).zip(&numbers).any(differs) {
        findings.assume(format!(
            "productions are numbered from {first_number}, whatever their labels"
        ));
    }
}

/// The `S` of `S' -> S`, or why `rule` is no such rule.
fn start_symbol(file: &File, rule: &Rule) -> Result<Name, &'static str> {
    let heads = |name: &str| file.rules.iter().filter(|it| it.name.text == name).count();
    let ([alternative], 1) = (&rule.alternatives[..], heads(&rule.name.text)) else {
        return Err("it has several alternatives");
    };
    let start = match &alternative.elements[..] {
        [Element::Symbol(None, symbol)] => {
            word(symbol).filter(|it| heads(it) > 0).map(|text| Name {
                text: text.into(),
                span: symbol.span,
            })
        }
        _ => None,
    };
    let alternatives = file.rules.iter().flat_map(|it| &it.alternatives);
    let mut symbols = alternatives.flat_map(|it| Element::symbols(&it.elements));
    if symbols.any(|it| word(it) == Some(&rule.name.text)) {
        Err("its name is used in a rule")
    } else if alternative.action.is_some() || file.rules.iter().any(|it| it.visibility.is_some()) {
        Err("the file has actions or `pub`")
    } else {
        start.ok_or("its right side is not one nonterminal")
    }
}

fn word(symbol: &Symbol) -> Option<&str> {
    match &symbol.kind {
        SymbolKind::Word(word) => Some(word),
        _ => None,
    }
}

/// Whether someone may compare its table with a printed one.
fn is_exercise(file: &File) -> bool {
    let alternatives = file.rules.iter().flat_map(|it| &it.alternatives);
    file.directives.is_empty() && alternatives.count() > 2
}
