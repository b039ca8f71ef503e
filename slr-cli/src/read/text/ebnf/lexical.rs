//! Finds the regex of an expression that spells a word out of characters.

use std::collections::HashMap;

use slr_core::values::limits::MAX_NESTING;
use slr_core::values::syntax::Count;

use super::expression::{Definition, Expression, Form};
use crate::read::text::piece::only_character;
use crate::read::text::scan::escaped;

/// How long a regex may grow as rules are written into it, in bytes.
const MAX_LENGTH: usize = 20_000;

/// An expression with no recursion and no undefined name.
#[derive(Clone, Default)]
pub(super) struct Regular {
    /// In brackets if it matches one character, and otherwise fit to stand in a sequence.
    pub regex: String,
    pub is_character: bool,
    pub is_nullable: bool,
    /// Whether a class or a regex takes part in it, and not only literals.
    pub has_class: bool,
    /// Whether one character of a class is among its matches.
    matches_class: bool,
    /// Whether it repeats such a character, outside the rules that it names.
    has_run: bool,
    /// How deep its repetitions nest, through those rules too.
    height: usize,
    /// Whether it has a literal such as `"while"`, outside those rules.
    has_keyword: bool,
}

impl Regular {
    /// Whether it is like `letter` or `letter { letter | digit }`, and unlike `name "=" number`.
    pub(super) fn is_word(&self) -> bool {
        let is_spelled = self.is_character || self.has_run && self.height <= 1 && !self.has_keyword;
        self.has_class && is_spelled && !self.is_nullable
    }
}

pub(super) struct Regulars<'d, 'a> {
    expressions: HashMap<&'a str, Vec<&'d Expression<'a>>>,
    /// `None` for a rule that is not regular, or is still being looked at.
    known: HashMap<&'a str, Option<Regular>>,
    depth: usize,
}

impl<'d, 'a> Regulars<'d, 'a> {
    pub(super) fn new(definitions: &'d [Definition<'a>]) -> Self {
        let mut expressions: HashMap<_, Vec<_>> = HashMap::new();
        for definition in definitions {
            expressions
                .entry(definition.name)
                .or_default()
                .push(&definition.expression);
        }
        Self {
            expressions,
            known: HashMap::new(),
            depth: 0,
        }
    }

    pub(super) fn rule(&mut self, name: &'a str) -> Option<Regular> {
        if let Some(known) = self.known.get(name) {
            return known.clone();
        }
        let expressions = self.expressions.get(name)?.clone();
        self.known.insert(name, None);
        let regular = self.all(expressions).map(choice);
        self.known.insert(name, regular.clone());
        regular
    }

    /// Whether it is prose, or a name that has no rule or only prose.
    pub(super) fn is_described(&self, expression: &Expression<'a>) -> bool {
        let is_prose = |it: &&Expression| matches!(it.form, Form::Prose);
        match expression.form {
            Form::Name(name) => self
                .expressions
                .get(name)
                .is_none_or(|it| it.iter().all(is_prose)),
            _ => is_prose(&expression),
        }
    }

    pub(super) fn sequence(&mut self, items: &[Expression<'a>]) -> Option<Regular> {
        self.all(items).map(sequence)
    }

    pub(super) fn expression(&mut self, expression: &Expression<'a>) -> Option<Regular> {
        if self.depth > 4 * MAX_NESTING {
            return None;
        }
        self.depth += 1;
        let regular = self.form(&expression.form);
        self.depth -= 1;
        regular
    }

    fn form(&mut self, form: &Form<'a>) -> Option<Regular> {
        Some(match form {
            Form::Prose | Form::Precedence(_) => return None,
            Form::Empty => sequence(Vec::new()),
            Form::Name(name) => Regular {
                has_run: false,
                has_keyword: false,
                ..self.rule(name)?
            },
            Form::Literal(text) => literal(text),
            Form::Class(regex) => Regular {
                regex: (*regex).into(),
                is_character: true,
                has_class: true,
                matches_class: true,
                ..Regular::default()
            },
            Form::Regex(regex) => Regular {
                regex: format!("(?:{regex})"),
                has_class: true,
                has_run: true,
                ..Regular::default()
            },
            Form::Sequence(items) => self.sequence(items)?,
            Form::Choice(alternatives) => choice(self.all(alternatives)?),
            Form::Repeat(item, count) => repeated(self.expression(item)?, *count),
            Form::Except(both) => {
                let (whole, excepted) = (self.expression(&both[0])?, self.expression(&both[1])?);
                (whole.is_character && excepted.is_character).then(|| Regular {
                    regex: format!("[{}--{}]", whole.regex, excepted.regex),
                    has_class: true,
                    matches_class: true,
                    ..whole
                })?
            }
        })
    }

    fn all<'e>(
        &mut self,
        expressions: impl IntoIterator<Item = &'e Expression<'a>>,
    ) -> Option<Vec<Regular>>
    where
        'a: 'e,
    {
        let mut length = 0;
        let regulars = expressions.into_iter().map(|expression| {
            let regular = self.expression(expression)?;
            length += regular.regex.len();
            (length <= MAX_LENGTH).then_some(regular)
        });
        regulars.collect()
    }
}

fn literal(text: &str) -> Regular {
    let regex: String = text.chars().map(escaped).collect();
    let is_character = only_character(text).is_some();
    Regular {
        regex: if is_character {
            format!("[{regex}]")
        } else {
            regex
        },
        is_character,
        has_keyword: !is_character && text.chars().all(char::is_alphabetic),
        ..Regular::default()
    }
}

/// What a sequence and a choice of `parts` have in common.
fn combined(parts: &[Regular], regex: String) -> Regular {
    Regular {
        regex,
        has_class: parts.iter().any(|it| it.has_class),
        has_run: parts.iter().any(|it| it.has_run),
        has_keyword: parts.iter().any(|it| it.has_keyword),
        height: parts.iter().map(|it| it.height).max().unwrap_or(0),
        ..Regular::default()
    }
}

fn sequence(items: Vec<Regular>) -> Regular {
    let mut solid = items.iter().filter(|it| !it.is_nullable);
    let (first, second) = (solid.next(), solid.next());
    Regular {
        is_nullable: first.is_none(),
        is_character: matches!(&items[..], [only] if only.is_character),
        matches_class: second.is_none() && first.is_some_and(|it| it.matches_class),
        ..combined(&items, items.iter().map(|it| &*it.regex).collect())
    }
}

fn choice(alternatives: Vec<Regular>) -> Regular {
    let is_character = alternatives.iter().all(|it| it.is_character);
    let regexes: Vec<_> = alternatives.iter().map(|it| &*it.regex).collect();
    let regex = match (&regexes[..], is_character) {
        ([only], _) => (*only).to_owned(),
        (_, true) => format!("[{}]", regexes.concat()),
        (_, false) => format!("(?:{})", regexes.join("|")),
    };
    Regular {
        is_character,
        is_nullable: alternatives.iter().any(|it| it.is_nullable),
        matches_class: alternatives.iter().any(|it| it.matches_class),
        ..combined(&alternatives, regex)
    }
}

pub(super) fn repeated(item: Regular, count: Count) -> Regular {
    Regular {
        regex: format!("(?:{}){}", item.regex, count.sign()),
        is_character: false,
        is_nullable: item.is_nullable || count != Count::AtLeastOne,
        has_run: item.has_run || item.matches_class && count.is_list(),
        height: item.height + usize::from(count.is_list()),
        ..item
    }
}
