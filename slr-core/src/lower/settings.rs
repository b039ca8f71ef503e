//! The directives that hold for the whole grammar.

use crate::util::hash::QuickSet;
use crate::values::diagnostic::{Diagnostic, Span};
use crate::values::grammar::{Algorithm, Dialect, Setting};
use crate::values::syntax::{Code, Directive, DirectiveKind, File, Name};

/// The limit of the parse stack without a `%max_depth`.
const DEFAULT_MAX_DEPTH: usize = 10_000;

#[derive(Default)]
pub(super) struct Settings {
    pub(super) dialect: Dialect,
    pub(super) algorithm: Setting<Algorithm>,
    pub(super) expected_shift_reduce: Setting<usize>,
    pub(super) expected_reduce_reduce: Setting<usize>,
    pub(super) max_depth: usize,
    pub(super) skip_white_space: bool,
    pub(super) ignore_case: bool,
    pub(super) is_bytes: bool,
    /// The type after `%extern`.
    pub(super) token_type: Option<Code>,
    pub(super) error_type: Option<Code>,
    pub(super) lexer_error_type: Option<Code>,
    pub(super) generics: Option<Code>,
    pub(super) parameters: Vec<(Name, Code)>,
}

impl Settings {
    pub(super) fn read(file: &File, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut settings = Self {
            dialect: file.dialect,
            max_depth: DEFAULT_MAX_DEPTH,
            skip_white_space: true,
            ..Self::default()
        };
        if file.dialect == Dialect::Yacc {
            settings.algorithm.value = Algorithm::Lalr;
        }
        let mut given = QuickSet::default();
        for directive in &file.directives {
            // As in Bison, the last of a yacc file's settings holds.
            match unique_name(&directive.kind).filter(|_| file.dialect != Dialect::Yacc) {
                Some(name) if !given.insert(name.clone()) => {
                    let message = format!("`{name}` is given more than once");
                    diagnostics.push(Diagnostic::error(directive.span, message).help("keep one"));
                }
                _ => settings.apply(directive, diagnostics),
            }
        }
        if settings.token_type.is_some() {
            diagnostics.extend(file.directives.iter().filter_map(needs_own_lexer));
        }
        if !file.damaged {
            diagnostics.extend(settings.misplaced_lexer_error());
        }
        settings
    }

    fn misplaced_lexer_error(&self) -> Option<Diagnostic> {
        let Code(span) = self.lexer_error_type?;
        let (needed, help) = match (self.token_type, self.error_type) {
            (None, _) => (
                "extern",
                "remove it: the built-in lexer words its own errors",
            ),
            (_, None) => (
                "error",
                "add `%error` with this type, or with one that is made from it by `From`",
            ),
            _ => return None,
        };
        let message = format!("`%lexer_error` needs `%{needed}`");
        Some(Diagnostic::error(span, message).help(help))
    }

    fn apply(&mut self, directive: &Directive, diagnostics: &mut Vec<Diagnostic>) {
        let span = directive.span;
        match directive.kind {
            DirectiveKind::Algorithm(value) => self.algorithm = written(value, span),
            DirectiveKind::Expect(count) => self.expected_shift_reduce = written(count, span),
            DirectiveKind::ExpectReduceReduce(count) => {
                self.expected_reduce_reduce = written(count, span);
            }
            DirectiveKind::MaxDepth(0) => diagnostics.push(
                Diagnostic::error(span, "with `%max_depth 0` nothing could be parsed")
                    .help(format!("remove it for the default, {DEFAULT_MAX_DEPTH}")),
            ),
            DirectiveKind::MaxDepth(depth) => self.max_depth = depth,
            DirectiveKind::SkipNone => self.skip_white_space = false,
            DirectiveKind::Bytes => self.is_bytes = true,
            DirectiveKind::IgnoreCase => self.ignore_case = true,
            DirectiveKind::Extern(code) => self.token_type = Some(code),
            DirectiveKind::Error(code) => self.error_type = Some(code),
            DirectiveKind::LexerError(code) => self.lexer_error_type = Some(code),
            DirectiveKind::Generics(code) => self.generics = Some(code),
            DirectiveKind::Param(ref name, code) => self.parameters.push((name.clone(), code)),
            DirectiveKind::Precedence(..)
            | DirectiveKind::Token(_)
            | DirectiveKind::Label(..)
            | DirectiveKind::Pattern(..)
            | DirectiveKind::Skip(..)
            | DirectiveKind::Fallback(..)
            | DirectiveKind::Contextual(_)
            | DirectiveKind::Adjacent(_)
            | DirectiveKind::Implied(..)
            | DirectiveKind::Layout(..)
            | DirectiveKind::Start(_) => {}
        }
    }
}

fn written<T>(value: T, span: Span) -> Setting<T> {
    let span = Some(span);
    Setting { value, span }
}

/// The name of a directive that may be given only once.
fn unique_name(kind: &DirectiveKind) -> Option<String> {
    let word = match kind {
        DirectiveKind::Algorithm(_) => "algorithm",
        DirectiveKind::Expect(_) => "expect",
        DirectiveKind::ExpectReduceReduce(_) => "expect_rr",
        DirectiveKind::MaxDepth(_) => "max_depth",
        DirectiveKind::SkipNone => "skip none",
        DirectiveKind::Bytes => "bytes",
        DirectiveKind::IgnoreCase => "ignore_case",
        DirectiveKind::Layout(..) => "layout",
        DirectiveKind::Extern(_) => "extern",
        DirectiveKind::Error(_) => "error",
        DirectiveKind::LexerError(_) => "lexer_error",
        DirectiveKind::Generics(_) => "generics",
        DirectiveKind::Pattern(name, _) => return Some(format!("%pattern {}", name.text)),
        DirectiveKind::Param(name, _) => return Some(format!("%param {}", name.text)),
        _ => return None,
    };
    Some(format!("%{word}"))
}

const ASK_THE_PARSER: &str = "feed a push parser, whose `expected()` says what it would take";

/// The error for a directive that cannot go with `%extern`.
fn needs_own_lexer(directive: &Directive) -> Option<Diagnostic> {
    let (word, help) = match directive.kind {
        DirectiveKind::Skip(..) | DirectiveKind::SkipNone => ("skip", "skip that in your lexer"),
        DirectiveKind::Pattern(..) => ("pattern", "remove it"),
        DirectiveKind::Bytes => ("bytes", "remove it: your lexer may read what it likes"),
        DirectiveKind::IgnoreCase => ("ignore_case", "ignore case in your lexer"),
        DirectiveKind::Contextual(_) => ("contextual", ASK_THE_PARSER),
        DirectiveKind::Adjacent(_) => ("adjacent", "let your lexer tell the two cases apart"),
        DirectiveKind::Implied(..) => ("implied", ASK_THE_PARSER),
        DirectiveKind::Layout(..) => ("layout", "let your lexer give these three tokens"),
        DirectiveKind::Fallback(..) => ("fallback", "write a rule: `Name -> Ident | get | set;`"),
        _ => return None,
    };
    let message = format!("`%{word}` cannot be used with `%extern`, which builds no lexer");
    Some(Diagnostic::error(directive.span, message).help(help))
}
