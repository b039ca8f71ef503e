//! Gives rules and terminals the names that `%label` chooses for messages.

use super::draft::Draft;
use super::scope::{DefinitionId, Key, Meaning, Scope};
use super::terminals::Terminals;
use crate::util::suggest::closest;
use crate::values::diagnostic::Diagnostic;
use crate::values::grammar::RuleKind;
use crate::values::syntax::{DirectiveKind, Symbol};

pub(super) fn attach<'f>(
    scope: &Scope<'f>,
    terminals: &mut Terminals<'f>,
    draft: &mut Draft,
    diagnostics: &mut Vec<Diagnostic>,
) {
    for directive in &scope.file.directives {
        let DirectiveKind::Label(symbols, label) = &directive.kind else {
            continue;
        };
        if label.text.trim().is_empty() {
            let error = Diagnostic::error(label.span, "a label cannot be blank");
            diagnostics.push(error.help("write words that can follow \"expected\""));
        }
        for symbol in symbols {
            let fault = label_symbol(scope, terminals, draft, symbol, &label.text);
            diagnostics.extend(fault.filter(|_| !scope.file.damaged));
        }
    }
}

fn label_symbol<'f>(
    scope: &Scope<'f>,
    terminals: &mut Terminals<'f>,
    draft: &mut Draft,
    symbol: &'f Symbol,
    text: &str,
) -> Option<Diagnostic> {
    let error = |message: &str| Diagnostic::error(symbol.span, message);
    let guess = |word: &str, otherwise: &str| match closest(word, scope.names()) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => otherwise.to_owned(),
    };
    let had_label = match scope.meaning(symbol, &[]) {
        Meaning::Rule(id, []) => label_rule(scope, draft, id, text),
        Meaning::Rule(id, _) => {
            let name = &scope.definitions[id].name.text;
            let help = format!("label `{name}` for all its instances, or give this one a rule");
            return Some(error("an instance of a template cannot have a label").help(help));
        }
        Meaning::Terminal(Key::Error) => {
            return Some(error("no message names `$error`").help("remove it"));
        }
        Meaning::Terminal(key) => {
            let Some(id) = terminals.id(&key) else {
                let name = key.spelling();
                let message = format!("no rule uses the terminal `{name}`");
                let warning = Diagnostic::warning(symbol.span, message);
                return Some(warning.help(guess(&name, "use it in a rule, or remove it")));
            };
            terminals.list[id].label.replace(text.to_owned()).is_some()
        }
        Meaning::Undeclared(word) => {
            let help = guess(word, "declare it, or quote it if it is a literal");
            return Some(error(&format!("`{word}` is not a rule or a token")).help(help));
        }
        Meaning::Parameter(_) | Meaning::Unreadable => false,
    };
    had_label.then(|| error("this already has a label").help("keep one"))
}

/// Labels a rule, or each instance of a template, and says whether it had a label before.
fn label_rule(scope: &Scope<'_>, draft: &mut Draft, id: DefinitionId, text: &str) -> bool {
    let prefix = format!("{}<", scope.definitions[id].name.text);
    let mut had_label = false;
    for number in draft.rules.ids() {
        let rule = &mut draft.rules[number];
        let is_instance = rule.kind == RuleKind::Instance && rule.name.starts_with(&prefix);
        if is_instance || draft.written[id] == Some(number) {
            let label = draft.labels.push(text.to_owned());
            had_label |= rule.label.replace(label).is_some();
        }
    }
    had_label
}
