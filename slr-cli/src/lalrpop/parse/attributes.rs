//! `#[inline]`, `#[precedence(level="1")]`, `#[cfg(..)]` and the like.

use slr_core::values::diagnostic::Diagnostic;

use super::cursor::Cursor;
use crate::lalrpop::Result;
use crate::lalrpop::syntax::Snippet;

/// `name`, `name = "value"` or `name(arguments)`
pub(super) struct Attribute {
    pub name: Snippet,
    value: Option<String>,
    arguments: Vec<Attribute>,
}

impl Cursor<'_> {
    pub(super) fn attributes(&mut self) -> Result<Vec<Attribute>> {
        let mut attributes = Vec::new();
        while self.eat_all(&["#", "["]) {
            attributes.push(self.attribute()?);
            self.expect("]")?;
        }
        Ok(attributes)
    }

    fn attribute(&mut self) -> Result<Attribute> {
        Ok(Attribute {
            name: self.name()?,
            value: self.eat("=").then(|| self.string()).transpose()?,
            arguments: match self.eat("(") {
                true => self.list(")", Self::attribute)?,
                false => Vec::new(),
            },
        })
    }

    /// Whether every `#[cfg]` of an item holds. The notation has none, so each gets a warning.
    pub(super) fn is_enabled(&mut self, attributes: &[Attribute], item: &str) -> bool {
        let tests: Vec<_> = attributes.iter().filter(|it| it.is("cfg")).collect();
        let is_enabled = tests.iter().all(|it| it.holds(self.features));
        if let Some(test) = tests.first() {
            let fate = if is_enabled { "kept" } else { "left out" };
            let message =
                format!("this {item} is {fate}, whatever features the crate is built with");
            let help = "choose with `--features`. To keep the choice open, import once for each \
                        case and put `#[cfg]` on the modules, or put it inside an action";
            let warning = Diagnostic::warning(test.name.span, message);
            self.warnings.push(warning.help(help));
        }
        is_enabled
    }
}

impl Attribute {
    pub(super) fn is(&self, name: &str) -> bool {
        self.name.text == name
    }

    fn holds(&self, features: &[String]) -> bool {
        let mut arguments = self.arguments.iter().map(|it| it.holds(features));
        match self.name.text.as_str() {
            "feature" => (self.value.as_ref()).is_some_and(|it| features.contains(it)),
            "cfg" | "any" => arguments.any(|it| it),
            "all" => arguments.all(|it| it),
            "not" => arguments.next() == Some(false),
            _ => false,
        }
    }

    /// What `read` makes of the value in `name(key = "value")`, which is one of `values`.
    pub(super) fn setting<T>(
        &self,
        key: &str,
        values: &str,
        read: impl FnOnce(&str) -> Option<T>,
    ) -> Result<T> {
        let argument = self.arguments.first().filter(|it| it.is(key));
        let value = argument.and_then(|it| read(it.value.as_ref()?));
        let message = format!("expected `{}({key}=\"..\")` with {values}", self.name.text);
        value.ok_or_else(|| Diagnostic::error(self.name.span, message).into())
    }
}

/// Refuses any attribute but the `known`.
pub(super) fn only(attributes: &[Attribute], known: &[&str]) -> Result<()> {
    let is_unknown = |it: &&Attribute| !known.iter().any(|name| it.is(name));
    let Some(Attribute { name, .. }) = attributes.iter().find(is_unknown) else {
        return Ok(());
    };
    let message = format!("LALRPOP takes no `#[{}]` here", name.text);
    Err(Diagnostic::error(name.span, message).into())
}
