//! Puts the statements of a text file into the notation's spelling.

use std::collections::HashSet;

use slr_core::values::diagnostic::{Diagnostic, Span};
use slr_core::values::token::{Bracket, Token, TokenKind};

use super::layout::Statement;
use super::scan::{Kind, Piece, literal};

/// What stands for the empty string when it is a whole alternative. Most are look-alikes of `ε`.
const EPSILONS: &str = "ε ϵ ɛ є ∈ ∊ ℇ 𝜀 𝜖 𝛆 𝛜 𝜺 𝝐 λ 𝜆 \u{f065} eps epsilon varepsilon lambda \
    <empty> <epsilon> <eps> <ε> \"\" '' “”";

pub(super) fn tokens(statements: &[Statement], diagnostics: &mut Vec<Diagnostic>) -> Vec<Token> {
    warn_of_slash(statements, diagnostics);
    warn_of_ebnf(statements, diagnostics);
    let directives = statements.iter().filter(|it| it.name.is_none());
    let in_directives = directives
        .flat_map(|it| &it.body)
        .filter_map(|it| it.word());
    let names = || statements.iter().filter_map(|it| it.name);
    let mut speller = Speller {
        declared: names().chain(in_directives).collect(),
        is_bnf: names().all(|name| name.starts_with('<')),
        start: names().next(),
        warned: HashSet::new(),
        tokens: Vec::new(),
        diagnostics,
    };
    statements.iter().for_each(|it| speller.statement(it));
    speller.tokens
}

struct Speller<'a> {
    declared: HashSet<&'a str>,
    /// Whether every rule's name is in angle brackets, which makes any bare word a terminal.
    is_bnf: bool,
    start: Option<&'a str>,
    warned: HashSet<&'a str>,
    tokens: Vec<Token>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Speller<'a> {
    fn statement(&mut self, statement: &Statement<'a>) {
        statement.head.iter().for_each(|piece| self.copy(piece));
        if let Some(arrow) = statement.arrow.first() {
            self.signs("->", arrow.span);
        }
        for at in 0..statement.body.len() {
            match statement.name {
                Some(_) => self.symbol(statement, at),
                None => self.copy(statement.body[at]),
            }
        }
        self.signs(";", statement.end);
    }

    fn symbol(&mut self, rule: &Statement<'a>, at: usize) {
        let (piece, next) = (rule.body[at], rule.body.get(at + 1));
        let previous = at.checked_sub(1).map(|before| rule.body[before]);
        let is_border = |it: &Piece| it.is('|') || matches!(it.kind, Kind::Arrow | Kind::Action);
        let is_last = next.is_none_or(|it| is_border(it));
        let is_alone = is_last && previous.is_none_or(is_border);
        let is_separator = previous.is_some_and(|it| it.text == ")")
            && next.is_some_and(|it| it.touches_previous && (it.is('*') || it.is('+')));
        let name = piece.word().unwrap_or(piece.text);
        let is_free = !self.declared.contains(name);
        if is_alone && is_free && EPSILONS.split(' ').any(|it| it == name.to_lowercase()) {
            self.push(TokenKind::Word("ε".into()), piece);
        } else if piece.kind == Kind::Arrow && piece.starts_line() {
            self.signs("|", piece.span);
        } else if piece.is(';') && !is_separator || name == "λ" && is_free {
            self.push(literal(name), piece);
        } else if piece.is('$') && is_last && rule.name == self.start {
            self.warn_once(
                piece,
                "`$` is left out: the end of input is always added".into(),
            );
        } else if piece.is('#') && next.is_some_and(|it| !it.touches_previous && it.text.len() > 2)
        {
            let message = "`#` is read as a terminal: a comment after a rule starts with `//`";
            self.warn_once(piece, message.into());
            self.copy(piece);
        } else if piece.word().is_some() && is_free {
            self.undeclared_word(piece, name);
        } else {
            self.copy(piece);
        }
    }

    fn undeclared_word(&mut self, piece: &'a Piece<'a>, word: &str) {
        if let Some(inside) = word.strip_prefix('<').and_then(|it| it.strip_suffix('>')) {
            let message = format!("`{word}` has no rule: it is read as the terminal `{inside}`");
            self.warn_once(piece, message);
            self.push(literal(inside), piece);
        } else if self.is_bnf && word.contains(char::is_uppercase) {
            self.push(literal(word), piece);
        } else {
            self.copy(piece);
        }
    }

    fn copy(&mut self, piece: &Piece) {
        match &piece.kind {
            Kind::Token(kind) => self.push(kind.clone(), piece),
            Kind::Arrow if piece.text == "::=" => self.push(literal(piece.text), piece),
            Kind::Arrow => self.signs("->", piece.span),
            Kind::Action => {
                self.signs("=>", piece.span);
                self.push(TokenKind::Open(Bracket::Curly), piece);
                self.push(TokenKind::Close(Bracket::Curly), piece);
            }
            Kind::Fault(fault) => self.diagnostics.push(Diagnostic::error(piece.span, *fault)),
        }
    }

    fn push(&mut self, kind: TokenKind, piece: &Piece) {
        self.tokens.push(Token {
            kind,
            span: piece.span,
            touches_previous: piece.touches_previous,
        });
    }

    fn signs(&mut self, signs: &str, span: Span) {
        self.tokens
            .extend(signs.char_indices().map(|(at, sign)| Token {
                kind: TokenKind::Punct(sign),
                span,
                touches_previous: at > 0,
            }));
    }

    fn warn_once(&mut self, piece: &'a Piece<'a>, message: String) {
        if self.warned.insert(piece.text) {
            self.diagnostics
                .push(Diagnostic::warning(piece.span, message));
        }
    }
}

fn symbols<'a>(statements: &'a [Statement]) -> impl Iterator<Item = &'a Piece<'a>> {
    let rules = statements.iter().filter(|it| it.name.is_some());
    rules.flat_map(|it| it.body.iter().copied())
}

/// Where no rule has a second alternative, `/` was probably meant as "or".
fn warn_of_slash(statements: &[Statement], diagnostics: &mut Vec<Diagnostic>) {
    let mut seen = HashSet::new();
    let mut names = statements.iter().filter_map(|it| it.name);
    let has_choice = !names.all(|name| seen.insert(name))
        || symbols(statements).any(|it| it.is('|') || it.kind == Kind::Arrow);
    if let Some(slash) = symbols(statements).find(|it| it.is('/') && !has_choice) {
        let warning = Diagnostic::warning(slash.span, "`/` is read as a terminal, not as \"or\"");
        diagnostics.push(warning.help("separate alternatives with `|`"));
    }
}

/// Bare brackets in BNF, or beside quoted terminals, were probably meant as EBNF.
fn warn_of_ebnf(statements: &[Statement], diagnostics: &mut Vec<Diagnostic>) {
    let is_bnf = statements
        .iter()
        .flat_map(|it| it.arrow)
        .any(|it| it.text == "::=");
    let is_quoted_bracket = |it: &Piece| matches!(it.text, "'('" | "\"(\"");
    let is_suspect = is_bnf || symbols(statements).any(is_quoted_bracket);
    let bare = symbols(statements).find(|it| matches!(it.text, "[" | "{"));
    if let Some(bracket) = bare.filter(|_| is_suspect) {
        let message = format!("`{}` is read as a terminal, not as EBNF", bracket.text);
        let help = "write `$( ... )?` for an option or `$( ... )*` for a repetition, or quote it";
        diagnostics.push(Diagnostic::warning(bracket.span, message).help(help));
    }
}
