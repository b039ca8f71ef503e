//! Gathers what the lexer is built from, or the patterns of the user's own tokens.

use super::scope::Scope;
use super::settings::Settings;
use super::terminals::{Terminals, key};
use crate::util::index::IdVec;
use crate::util::list::ToList;
use crate::values::grammar::{TerminalId, TerminalKind};
use crate::values::lexicon::{ExternTokens, Input, Lexicon, Matcher, Pattern};
use crate::values::reading::Reading;
use crate::values::syntax::{DirectiveKind, Regex, TokenDeclaration, TokenDefinition};

pub(super) fn describe<'f>(
    scope: &Scope<'f>,
    terminals: &Terminals<'f>,
    settings: &Settings,
    reading: &Reading,
) -> Input {
    let id = |token: &'f TokenDeclaration| terminals.id(&key(scope, &token.symbol)?);
    if let Some(token_type) = settings.token_type {
        let patterns = scope
            .declarations()
            .filter_map(|token| match token.definition {
                TokenDefinition::Pattern(code) => Some((id(token)?, code)),
                _ => None,
            });
        return Input::Extern(ExternTokens {
            token_type,
            patterns: patterns.to_list(),
        });
    }
    let regexes = scope
        .file
        .directives
        .iter()
        .filter_map(|it| match &it.kind {
            DirectiveKind::Skip(name, regex) => Some(Pattern {
                skip_name: name.clone(),
                ..regex_pattern(regex, None)
            }),
            DirectiveKind::Token(token) => match &token.definition {
                TokenDefinition::Regex(regex) => Some(regex_pattern(regex, Some(id(token)?))),
                _ => None,
            },
            _ => None,
        });
    let regexes: Vec<_> = regexes.to_list();
    let mut patterns = fixed_patterns(terminals, &regexes);
    patterns.extend(regexes);
    patterns.extend(reading.layout.as_ref().map(|layout| Pattern {
        matcher: Matcher::Regex(r"\r?\n".to_owned()),
        terminal: Some(layout.newline),
        skip_name: None,
        callback: None,
        span: terminals.list[layout.newline].span,
    }));
    let directives = scope.file.directives.iter();
    let pieces = directives.filter_map(|it| match &it.kind {
        DirectiveKind::Pattern(name, regex) => Some((name.clone(), regex.clone())),
        _ => None,
    });
    Input::Text(Lexicon {
        patterns,
        pieces: pieces.to_list(),
        contextual: reading.contextual.clone(),
        skip_white_space: settings.skip_white_space,
        ignore_case: settings.ignore_case,
        is_bytes: settings.is_bytes,
    })
}

/// The patterns of the literals, and of the tokens that have no regex.
fn fixed_patterns(terminals: &Terminals<'_>, regexes: &[Pattern]) -> Vec<Pattern> {
    let mut has_regex = IdVec::filled(false, terminals.list.len());
    for id in regexes.iter().filter_map(|it| it.terminal) {
        has_regex[id] = true;
    }
    let patterns = terminals.list.entries().filter_map(|(id, terminal)| {
        let matcher = match &terminal.kind {
            TerminalKind::Literal(text) => Matcher::Literal(text.clone()),
            TerminalKind::Named if !has_regex[id] && !terminals.is_empty(id) => {
                Matcher::Placeholder(terminal.name.clone())
            }
            _ => return None,
        };
        Some(Pattern {
            matcher,
            terminal: Some(id),
            skip_name: None,
            callback: None,
            span: terminal.span,
        })
    });
    patterns.to_list()
}

fn regex_pattern(regex: &Regex, terminal: Option<TerminalId>) -> Pattern {
    Pattern {
        matcher: Matcher::Regex(regex.source.text.clone()),
        terminal,
        skip_name: None,
        callback: regex.callback,
        span: regex.source.span,
    }
}
