//! Puts the statements of a text file into the notation's spelling.

use slr_core::values::diagnostic::{Diagnostic, Span};
use slr_core::values::token::{Bracket, Token, TokenKind};

use super::findings::Findings;
use super::names::Terminals;
use super::piece::{Kind, Piece, literal};
use super::statement::{Statement, declared};

/// The tokens of a file without EBNF.
pub(super) fn tokens(
    statements: &[Statement],
    terminals: &Terminals,
    findings: &mut Findings,
) -> Vec<Token> {
    let declares_lambda = declared(statements).contains("λ");
    let mut speller = Speller::new(terminals);
    for statement in statements {
        speller.head(statement);
        for (at, piece) in statement.body.iter().enumerate() {
            let is_terminal = piece.is(';') && !is_separator(&statement.body, at)
                || piece.text == "λ" && piece.word() == Some("λ") && !declares_lambda;
            if statement.is_rule() && is_terminal {
                speller.push(literal(piece.text), piece);
            } else {
                speller.copy(piece);
            }
        }
        speller.signs(";", statement.end);
    }
    speller.finish(findings)
}

/// Whether the piece at `at` is the `;` of `$( ... );*`.
fn is_separator(body: &[Piece], at: usize) -> bool {
    let is_operator = |it: &Piece| it.touches_previous && it.is_any("*+");
    at > 0 && body[at - 1].text == ")" && body.get(at + 1).is_some_and(is_operator)
}

pub(super) struct Speller<'a> {
    terminals: &'a Terminals,
    pub tokens: Vec<Token>,
    faults: Vec<Diagnostic>,
}

impl<'a> Speller<'a> {
    pub(super) fn new(terminals: &'a Terminals) -> Self {
        let (tokens, faults) = (Vec::new(), Vec::new());
        Self {
            terminals,
            tokens,
            faults,
        }
    }

    pub(super) fn finish(mut self, findings: &mut Findings) -> Vec<Token> {
        findings.diagnostics.append(&mut self.faults);
        self.tokens
    }

    /// A statement up to its body.
    pub(super) fn head(&mut self, statement: &Statement) {
        statement.head.iter().for_each(|piece| self.copy(piece));
        if let Some(arrow) = &statement.arrow {
            self.signs("->", arrow.span);
        }
    }

    pub(super) fn copy(&mut self, piece: &Piece) {
        match &piece.kind {
            Kind::Token(TokenKind::Word(word)) => self.push(self.word(word), piece),
            Kind::Token(kind) => self.push(kind.clone(), piece),
            Kind::Arrow if piece.text == "::=" => self.push(literal(piece.text), piece),
            Kind::Arrow => self.signs("->", piece.span),
            Kind::Action => {
                self.signs("=>", piece.span);
                self.push(TokenKind::Open(Bracket::Curly), piece);
                self.push(TokenKind::Close(Bracket::Curly), piece);
            }
            Kind::Class(_) | Kind::Regex(_) | Kind::Prose => self.push(literal(piece.text), piece),
            Kind::Fault(fault) => self.faults.push(Diagnostic::error(piece.span, *fault)),
        }
    }

    /// A word, or the literal that it stands for.
    pub(super) fn word(&self, word: &str) -> TokenKind {
        let text = self.terminals.get(word);
        text.map_or_else(|| TokenKind::Word(word.into()), |it| literal(it))
    }

    fn push(&mut self, kind: TokenKind, piece: &Piece) {
        self.tokens.push(Token {
            kind,
            span: piece.span,
            touches_previous: piece.touches_previous,
        });
    }

    /// Tokens that touch one another, and stand for the text at `span`.
    pub(super) fn run(&mut self, kinds: impl IntoIterator<Item = TokenKind>, span: Span) {
        let tokens = kinds.into_iter().enumerate().map(|(at, kind)| Token {
            kind,
            span,
            touches_previous: at > 0,
        });
        self.tokens.extend(tokens);
    }

    pub(super) fn signs(&mut self, signs: &str, span: Span) {
        self.run(signs.chars().map(TokenKind::Punct), span);
    }
}
