//! Writes all that stands around the rules, once they have shown what they need.

use slr_core::values::diagnostic::{Diagnostic, Span};
use slr_core::values::grammar::Algorithm;

use super::Writer;
use super::layout::listed;
use super::text::{INDENT, Text};
use crate::lalrpop::failure::{ErrorType, imports_only_errors};
use crate::lalrpop::names::snake_case;
use crate::lalrpop::scan::Tokens;
use crate::lalrpop::syntax::{Comments, Conversion, Grammar, Lexer, Snippet};
use crate::lalrpop::types::imported;

impl Writer<'_> {
    pub(super) fn module(&mut self, algorithm: Algorithm, rules: &[Text]) -> Text {
        let grammar = self.grammar;
        let mut text = self.preamble();
        text.comments("", &[String::new()]);
        text.comments("", &grammar.comments.above);
        text.comments("", grammar.comments.beside.as_slice());
        text.push_from(grammar.span, "slr::slr_grammar! {\n");
        let mut paragraphs = vec![self.settings(algorithm), self.tokens()];
        paragraphs.retain(|it| !it.string.is_empty());
        paragraphs.extend_from_slice(rules);
        text.append_all(&paragraphs, "\n");
        text.comments(INDENT, &grammar.closing_comments.above);
        text.push("}\n");
        if let Some((_, _, definition)) = self.support.numbering(&self.types) {
            text.push(&format!("\n{definition}"));
        }
        self.warn_of_calls();
        text
    }

    fn has_lexer(&self) -> bool {
        !matches!(self.grammar.lexer, Lexer::Extern { .. })
    }

    fn preamble(&mut self) -> Text {
        let (mut text, keeps_util) = (Text::default(), self.error_type() != ErrorType::Own);
        let preamble = &self.grammar.preamble;
        for (Snippet { text: item, span }, comments) in preamble {
            let tokens = Tokens::of(item);
            text.comments("", &comments.above);
            if keeps_util || !imports_only_errors(&tokens) {
                text.push_from(*span, item);
                text.end_line("", comments);
            } else {
                text.comments("", comments.beside.as_slice());
            }
            self.findings.uses_alloc |= tokens.text(1) == "alloc";
            for name in imported(&tokens).filter(|it| matches!(*it, "parse" | "GRAMMAR")) {
                let warning = Diagnostic::warning(*span, format!("the macro defines `{name}` too"));
                let help = "unless this is a module or a type, import it under another name";
                self.pass.remarks.push(warning.help(help));
            }
        }
        // LALRPOP has both in scope unasked.
        if keeps_util && self.has_lexer() {
            text.push("use lalrpop_util::lexer::Token;\n");
        }
        if self.findings.uses_alloc {
            text.push("extern crate alloc;\n");
        }
        text
    }

    /// The name and type of each parameter of a parse.
    fn parameters(&self) -> Vec<(Snippet, String)> {
        let (grammar, findings) = (self.grammar, &self.findings);
        let numbering = self.support.numbering(&self.types).map(|it| (it.0, it.1));
        let needs_input = self.has_lexer() && (findings.uses_input || findings.recovered.is_some());
        let input = needs_input.then(|| ("input".into(), "&'input str".into()));
        let needs_tokens = !self.has_lexer() && findings.recovered.is_some();
        let all = format!("&[(usize, {}, usize)]", self.types.token);
        let tokens = needs_tokens.then(|| (self.support.tokens.clone(), all));
        let added = [input, numbering, tokens].into_iter().flatten();
        let span = grammar.span;
        let added = added.map(|(text, value_type)| (Snippet { text, span }, value_type));
        grammar.parameters.iter().cloned().chain(added).collect()
    }

    fn settings(&self, algorithm: Algorithm) -> Text {
        let (grammar, mut text) = (self.grammar, Text::default());
        let mut line = |span: Span, line: String| text.directive(span, &Comments::default(), &line);
        line(grammar.span, format!("%algorithm {}", algorithm.keyword()));
        if grammar.generics.iter().any(|it| it != "'input") || grammar.where_clause.is_some() {
            let clause = grammar
                .where_clause
                .as_ref()
                .map(|it| format!(" where {it}"));
            let (generics, clause) = (grammar.generics.join(", "), clause.unwrap_or_default());
            line(grammar.span, format!("%generics <{generics}>{clause}"));
        }
        for (name, value_type) in self.parameters() {
            line(name.span, format!("%param {}: {value_type}", name.text));
        }
        let span = grammar
            .error_type
            .as_ref()
            .map_or(grammar.span, |it| it.span);
        let has_lexer_error = !self.has_lexer() && grammar.error_type.is_some();
        if self.error_type() != ErrorType::Own {
            line(
                span,
                format!("%error {}", self.types.lalrpop_util("ParseError")),
            );
        } else if grammar.error_type.is_some() || grammar.actions().any(|it| it.is_fallible) {
            line(span, format!("%error {}", self.types.error));
        }
        if has_lexer_error {
            line(span, format!("%lexer_error {}", self.types.error));
        }
        let comments = Comments {
            beside: Some("// LALRPOP has no limit. Without this line it is 10,000.".into()),
            ..Comments::default()
        };
        text.directive(grammar.span, &comments, "%max_depth 1_000_000_000");
        text
    }

    fn tokens(&mut self) -> Text {
        let Lexer::Extern {
            token_type,
            conversions,
        } = &self.grammar.lexer
        else {
            return self.lexicon.directives.clone();
        };
        let mut text = Text::default();
        text.directive(
            token_type.span,
            &Comments::default(),
            &format!("%extern {}", token_type.text),
        );
        let (used, mut unused) = (self.findings.used_terminals.clone(), Vec::new());
        let is_used = |it: &Conversion| used.contains(&it.terminal.to_string());
        for (at, conversion) in conversions.iter().enumerate() {
            let mut later = conversions[at + 1..].iter().filter(|it| is_used(it));
            let (terminal, comments) = (&conversion.terminal, &conversion.comments);
            if is_used(conversion) {
                let (name, is_valued) = self.terminal(terminal, false);
                text.directive(
                    terminal.span,
                    comments,
                    &self.token(&name, conversion, is_valued),
                );
            } else if later.any(|it| may_overlap(&conversion.pattern, &it.pattern)) {
                let name = self.names.reserved_token(terminal);
                text.directive(
                    terminal.span,
                    comments,
                    &self.token(&name, conversion, false),
                );
            } else {
                text.comments(INDENT, &comments.above);
                text.comments(INDENT, comments.beside.as_slice());
                unused.push(terminal.to_string());
            }
        }
        if !unused.is_empty() {
            text.comments(INDENT, &listed("// No rule uses these:", &unused));
        }
        text
    }

    /// In LALRPOP, the value of a token that carries none is the token.
    fn token(&self, name: &str, conversion: &Conversion, is_valued: bool) -> String {
        let pattern = &conversion.pattern;
        match &conversion.value_types[..] {
            [] if is_valued => format!("%token {name}: {} = $value @ {pattern}", self.types.token),
            [] => format!("%token {name} = {pattern}"),
            [only] => format!("%token {name}: {only} = {pattern}"),
            several => format!("%token {name}: ({}) = {pattern}", several.join(", ")),
        }
    }

    /// A call of the first start symbol's parser.
    pub(super) fn call(&self) -> Option<String> {
        let grammar = self.grammar;
        let start = grammar.rules.iter().find(|it| it.visibility.is_some())?;
        let input = match (self.has_lexer(), &self.findings.recovered) {
            (true, _) => "input".into(),
            (false, None) => "tokens".into(),
            (false, Some(_)) => format!("{}.iter().cloned()", self.support.tokens),
        };
        let parameters = self.parameters().into_iter().enumerate();
        let arguments = parameters.map(|(at, (name, _))| {
            let is_lent = at >= grammar.parameters.len() && !self.has_lexer();
            format!(", {}{}", if is_lent { "&" } else { "" }, name.text)
        });
        let arguments: String = arguments.collect();
        let method = grammar.recovery_point().map_or("parse", |_| "recover");
        let stem = slr_core::lower::type_stem(&start.name.text);
        Some(format!("{stem}Parser::new().{method}({input}{arguments})"))
    }

    /// Says what the code that calls the parser has to do differently.
    fn warn_of_calls(&mut self) {
        let grammar = self.grammar;
        let mut warnings = Vec::from_iter(self.support.location_warning(grammar));
        warnings.extend(feedback_warning(grammar).filter(|_| !self.has_lexer()));
        if let ErrorType::Lalrpop(span) = self.error_type() {
            let warning = Diagnostic::warning(
                span,
                "this may need `lalrpop_util::ParseError`, so that is the `%error`",
            );
            warnings.push(warning.help(format!(
                "keep the dependency on `lalrpop-util`. Once no action or function gives a \
                 `ParseError`, write `%error {};` and drop it",
                self.types.error
            )));
        }
        if let Some(symbol) = grammar.recovery_point() {
            let warning = Diagnostic::warning(
                symbol.span,
                "`!` becomes `$error`, which `parse` does not use",
            );
            let note = "`$error` also catches the lexer's errors, and if it takes no token it \
                        spans no white space";
            warnings.push(warning.note(note).help(
                "call `recover`, and report the errors that it returns: it repairs those that no \
                 `$error` catches, and no action sees them",
            ));
        }
        if let Some((name, span)) = &self.findings.recovered {
            let message =
                format!("the rule `{name}` makes this `ErrorRecovery` of an `slr::Error`");
            let (difference, help) = match self.has_lexer() {
                true => (
                    ", and `dropped_tokens` has only the first",
                    "pass the text again as `input`".into(),
                ),
                false => (
                    "",
                    format!(
                        "collect the tokens first, and pass them again as `{}`",
                        self.support.tokens
                    ),
                ),
            };
            let note = format!("`expected` has slr's names for terminals{difference}");
            let help = format!("{help}, or remove the rule and use the value of `$caught`");
            warnings.push(Diagnostic::warning(*span, message).note(note).help(help));
        } else if self.has_lexer() && self.findings.uses_input {
            let warning = Diagnostic::warning(
                grammar.span,
                "an action uses `input`, which becomes a `%param`",
            );
            warnings.push(warning.help("pass the text again, after the other parameters"));
        }
        self.pass.remarks.append(&mut warnings);
    }
}

/// The lexer is out of sight, so this goes by the words that a parameter shared with it would have.
fn feedback_warning(grammar: &Grammar) -> Option<Diagnostic> {
    const SIGNS: [&str; 6] = ["atomic", "cell", "lexer", "lock", "mode", "mutex"];
    let (name, _) = grammar.parameters.iter().find(|(name, value_type)| {
        let words = snake_case(&format!("{} {value_type}", name.text));
        let mut words = words.split(|it: char| !it.is_alphabetic());
        words.any(|it| SIGNS.contains(&it))
    })?;
    let message = "if actions steer the lexer through this, it may now obey them a token earlier";
    let note = "LALRPOP reads the next token before it runs an action, and slr only if it must";
    let help = "move such an action to a rule that ends with the last token of the old mode. \
                Call `parse`, since `recover` reads every token first";
    Some(
        Diagnostic::warning(name.span, message)
            .note(note)
            .help(help),
    )
}

/// Whether a token may match both patterns. It cannot if they are different variants.
fn may_overlap(first: &str, second: &str) -> bool {
    let [first, second] = [first, second].map(Tokens::of);
    let mut pairs = first
        .list
        .iter()
        .zip(&second.list)
        .map(|it| [it.0.text, it.1.text]);
    let is_constant =
        |text: &&str| text.starts_with(|it: char| it.is_uppercase() || it == '"' || it == '\'');
    let difference = pairs.find(|it| it[0] != it[1]);
    !difference.is_some_and(|it| it.iter().all(is_constant))
}
