//! Checks the names that an alternative binds.

use crate::util::hash::{QuickMap, QuickSet};
use crate::util::list::ToList;
use crate::values::diagnostic::Diagnostic;
use crate::values::syntax::{Element, Name, Repetition};

/// Reports names that are bound twice, or in only some alternatives of a repetition. Returns the
/// names that `elements` bind.
pub(super) fn check<'f>(
    elements: &'f [Element],
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<&'f Name> {
    let mut names = Vec::new();
    for element in elements {
        match element {
            Element::Symbol(binding, _) => names.extend(binding.iter().map(|it| &it.name)),
            Element::Repetition(repetition) => names.extend(repeated(repetition, diagnostics)),
        }
    }
    let mut seen = QuickSet::default();
    names.retain(|&name| {
        let is_new = seen.insert(&name.text);
        if !is_new {
            let message = format!("`{}` is bound twice in this alternative", name.text);
            diagnostics.push(Diagnostic::error(name.span, message).help("rename one of them"));
        }
        is_new
    });
    names
}

fn repeated<'f>(repetition: &'f Repetition, diagnostics: &mut Vec<Diagnostic>) -> Vec<&'f Name> {
    let alternatives = repetition.alternatives.iter();
    let mut names: Vec<_> = alternatives.flat_map(|it| check(it, diagnostics)).to_list();
    let mut counts = QuickMap::default();
    names.retain(|&name| {
        let count = counts.get_or_insert(&name.text, |_| 0);
        *count += 1;
        *count == 1
    });
    for name in &names {
        if counts[&name.text] < repetition.alternatives.len() {
            let message = format!(
                "`{}` is not bound in every alternative of this repetition",
                name.text
            );
            let help = "bind the same names in each, or move the choice to a rule of its own";
            diagnostics.push(Diagnostic::error(name.span, message).help(help));
        }
    }
    names
}
