//! What an imported grammar needs beside its rules, where LALRPOP's types are not slr's.

use slr_core::values::diagnostic::Diagnostic;

use crate::lalrpop::names::Names;
use crate::lalrpop::scan::Tokens;
use crate::lalrpop::syntax::{Grammar, Lexer};
use crate::lalrpop::types::Types;

const INTEGERS: [&str; 9] = [
    "u8", "u16", "u32", "u64", "u128", "i16", "i32", "i64", "isize",
];

/// Gives any type of location a `usize`. 0 is before the first token.
const NUMBERING: &str = "\
/// Numbers the locations of a lexer's tokens, since a span is made of `usize`s.
#[derive(Default)]
pub struct NAME<L>(::core::cell::RefCell<Vec<L>>);

impl<L: Clone + Default> NAME<L> {
    /// A token as the parser takes it.
    pub fn number<T>(&self, (start, token, end): (L, T, L)) -> (usize, T, usize) {
        let mut all = self.0.borrow_mut();
        all.extend([start, end]);
        (all.len() - 1, token, all.len())
    }

    /// The location at either end of a span.
    pub fn get(&self, number: usize) -> L {
        let all = self.0.borrow();
        all.get(number.wrapping_sub(1)).cloned().unwrap_or_default()
    }
}
";

/// How a `usize` of a span becomes the grammar's `type Location`.
enum Conversion {
    None,
    Cast(String),
    /// Through a parameter, whose type has this name.
    Lookup {
        parameter: String,
        name: String,
    },
}

pub(super) struct Support {
    conversion: Conversion,
    /// The name of the parameter that would hold all the tokens.
    pub tokens: String,
}

impl Support {
    pub(super) fn new(grammar: &Grammar, types: &Types, text: &str) -> Self {
        let mut names = Names::default();
        names.reserve(Tokens::of(text).list.iter().map(|it| it.text));
        let conversion = match types.location {
            "usize" | "()" => Conversion::None,
            integer if INTEGERS.contains(&integer) => Conversion::Cast(integer.into()),
            _ => Conversion::Lookup {
                parameter: names.fresh("locations"),
                name: names.fresh("Locations"),
            },
        };
        let is_taken = grammar.parameters.iter().any(|it| it.0.text == "tokens");
        let tokens = if is_taken {
            names.fresh("all_tokens")
        } else {
            "tokens".into()
        };
        Self { conversion, tokens }
    }

    pub(super) fn parameter_names(&self) -> Option<&str> {
        match &self.conversion {
            Conversion::Lookup { parameter, .. } => Some(parameter),
            _ => None,
        }
    }

    /// The location at an `offset` of a span.
    pub(super) fn location(&self, offset: &str) -> String {
        match &self.conversion {
            Conversion::None => offset.into(),
            Conversion::Cast(integer) if offset.starts_with("if") => {
                format!("({offset}) as {integer}")
            }
            Conversion::Cast(integer) => format!("{offset} as {integer}"),
            Conversion::Lookup { parameter, .. } => format!("{parameter}.get({offset})"),
        }
    }

    /// The name and type of the parameter that locations are looked up in, and its definition.
    pub(super) fn numbering(&self, types: &Types) -> Option<(String, String, String)> {
        let Conversion::Lookup { parameter, name } = &self.conversion else {
            return None;
        };
        let value_type = format!("&{name}<{}>", types.location);
        Some((
            parameter.clone(),
            value_type,
            NUMBERING.replace("NAME", name),
        ))
    }

    /// Tells the caller how to convert its lexer's locations.
    pub(super) fn location_warning(&self, grammar: &Grammar) -> Option<Diagnostic> {
        let location = grammar.location_type.as_ref()?;
        let message = format!(
            "slr's spans are made of `usize`, which actions turn into `{}`",
            location.text
        );
        let warning = Diagnostic::warning(location.span, message);
        match &self.conversion {
            Conversion::None => None,
            Conversion::Cast(_) => Some(warning.help(
                "map each token to `(start as usize, token, end as usize)` before it is parsed",
            )),
            Conversion::Lookup { parameter, name } => Some(warning.help(format!(
                "make a `{name}::default()` for each parse, and pass it as `{parameter}`. Map each \
                 token with its `number`, and the span of an error with its `get`"
            ))),
        }
    }

    /// The action that makes LALRPOP's `ErrorRecovery` of a caught `error`.
    pub(super) fn recovery_action(&self, lexer: &Lexer, types: &Types) -> Vec<String> {
        let tokens = &self.tokens;
        let place = |offset| match types.location {
            "()" => "()".into(),
            _ => self.location(offset),
        };
        let finding = match lexer {
            Lexer::Extern { .. } => format!(
                "let rest = &{tokens}[{tokens}.partition_point(|it| it.0 < start)..];\n\
                 let located = |it: &(usize, {}, usize)| ({}, it.1.clone(), {});\n\
                 let dropped = rest.iter().take_while(|it| it.0 < span!().end);\n\
                 let dropped_tokens = dropped.map(located).collect();\n\
                 let token = rest.first().map(located);",
                types.token,
                place("it.0"),
                place("it.2")
            ),
            _ => "let token = Some((start, Token(0, &input[error.span()]), error.span().end));\n\
                  let dropped_tokens = token.iter().filter(|_| start < span!().end).cloned().collect();"
                .into(),
        };
        let code = format!(
            "use lalrpop_util::ParseError;\n\
             let start = error.span().start;\n\
             {finding}\n\
             let location = {};\n\
             let expected = error.expected().iter().map(ToString::to_string).collect();\n\
             let error = match (error.kind(), token) {{\n    \
                 (slr::ErrorKind::UnexpectedToken, Some(token)) => {{\n        \
                     ParseError::UnrecognizedToken {{ token, expected }}\n    \
                 }}\n    \
                 (slr::ErrorKind::UnexpectedEnd, _) => {{\n        \
                     ParseError::UnrecognizedEof {{ location, expected }}\n    \
                 }}\n    \
                 _ => error.into_action().unwrap_or(ParseError::InvalidToken {{ location }}),\n\
             }};\n\
             lalrpop_util::ErrorRecovery {{ error, dropped_tokens }}",
            place("start")
        );
        code.lines().map(String::from).collect()
    }
}
