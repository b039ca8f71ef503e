//! Writes the rules as tokens of the notation, and declares the tokens that they need.

use std::collections::{HashMap, HashSet};

use slr_core::values::diagnostic::{Diagnostic, Span};
use slr_core::values::syntax::Count;
use slr_core::values::token::{Bracket, Token, TokenKind};

use super::expression::{Definition, Expression, Form};
use super::lexical::{Regulars, repeated};
use super::overlap::overlapping;
use super::plan::{Plan, Role};
use crate::read::text::findings::{Findings, listed};
use crate::read::text::names::Terminals;
use crate::read::text::piece::literal;
use crate::read::text::spell::Speller;
use crate::read::text::statement::Statement;

pub(super) fn tokens<'a>(
    text: &str,
    statements: &[Statement],
    definitions: &[Definition<'a>],
    terminals: &Terminals,
    findings: &mut Findings,
) -> Vec<Token> {
    let mut writer = Writer {
        text,
        speller: Speller::new(terminals),
        regulars: Regulars::new(definitions),
        declarations: Vec::new(),
        literals: Vec::new(),
        names: HashMap::new(),
        findings,
    };
    for directive in statements.iter().filter(|it| !it.is_rule()) {
        writer.speller.head(directive);
        directive.body.iter().for_each(|it| writer.speller.copy(it));
        writer.speller.signs(";", directive.end);
    }
    if !definitions.is_empty() {
        writer.definitions(definitions);
    }
    writer.declare_tokens();
    writer.speller.finish(writer.findings)
}

struct Declaration {
    name: String,
    /// `None` for a token that is only described.
    regex: Option<String>,
    span: Span,
}

struct Writer<'w, 'd, 'a, 'f> {
    text: &'w str,
    speller: Speller<'w>,
    regulars: Regulars<'d, 'a>,
    declarations: Vec<Declaration>,
    literals: Vec<String>,
    /// The name of each token that is written in place, by its regex or its description.
    names: HashMap<String, String>,
    findings: &'w mut Findings<'f>,
}

impl<'a> Writer<'_, '_, 'a, '_> {
    fn definitions(&mut self, definitions: &[Definition<'a>]) {
        let Plan { start, roles } = Plan::new(definitions, &mut self.regulars);
        if start != definitions[0].name && definitions.iter().all(|it| it.statement.head.len() == 1)
        {
            self.findings
                .assume(format!("`{start}` is the start symbol"));
        }
        let mut seen = HashSet::new();
        for definition in definitions {
            let (name, head) = (definition.name, &definition.statement.head);
            let (is_new, span) = (seen.insert(name), head[head.len() - 1].span);
            let regex = match &roles[name] {
                Role::Rule => {
                    if name == start && name != definitions[0].name && head.len() == 1 {
                        self.word("pub", span);
                    }
                    self.rule(definition);
                    continue;
                }
                Role::Token(regex) if is_new => Some(regex.clone()),
                Role::Placeholder if is_new => None,
                _ => continue,
            };
            self.declarations.push(Declaration {
                name: name.into(),
                regex,
                span,
            });
        }
    }

    fn rule(&mut self, definition: &Definition<'a>) {
        self.speller.head(definition.statement);
        self.alternatives(&definition.expression);
        self.speller.signs(";", definition.statement.end);
    }

    fn alternatives(&mut self, expression: &Expression<'a>) {
        for (at, alternative) in expression.alternatives().iter().enumerate() {
            let Span { start, end } = alternative.span;
            if at > 0 {
                self.speller.signs("|", Span { start, end: start });
            }
            let first = self.speller.tokens.len();
            self.item(alternative);
            // Parentheses that only group leave no token, but belong to the alternative.
            match &mut self.speller.tokens[first..] {
                [] => self.word("ε", alternative.span),
                [only] => only.span = alternative.span,
                [first, .., last] => (first.span.start, last.span.end) = (start, end),
            }
        }
    }

    fn item(&mut self, expression: &Expression<'a>) {
        let span = expression.span;
        if self.pattern(std::slice::from_ref(expression)) {
            return;
        }
        match &expression.form {
            Form::Empty => {}
            Form::Name(name) => self.speller.run([self.speller.word(name)], span),
            Form::Literal(text) => {
                self.literals.push(text.clone());
                self.speller.run([literal(text)], span);
            }
            Form::Precedence(pieces) => pieces.iter().for_each(|it| self.speller.copy(it)),
            Form::Except(both) if self.regulars.is_described(&both[0]) => {
                self.token(None, self.written(span), span)
            }
            Form::Prose => self.token(None, self.written(span), span),
            Form::Sequence(items) => {
                for run in items.chunk_by(|a, b| is_only_classes(a) && is_only_classes(b)) {
                    if run.len() == 1 || !self.pattern(run) {
                        run.iter().for_each(|it| self.item(it));
                    }
                }
            }
            Form::Choice(_) => self.group(Count::One, span, |it| it.alternatives(expression)),
            Form::Repeat(item, count) => self.repetition(item, *count, span),
            Form::Class(_) | Form::Regex(_) | Form::Except(_) => {
                let message = "an exception is read only between sets of single characters";
                let help = "remove the `-` and what follows it, or write this part as a `%token`";
                self.findings
                    .report(Diagnostic::error(span, message).help(help));
            }
        }
    }

    fn repetition(&mut self, item: &Expression<'a>, count: Count, span: Span) {
        let regular = is_only_classes(item)
            .then(|| self.regulars.expression(item))
            .flatten();
        match regular.filter(|it| count == Count::Any && !it.is_nullable) {
            // No token matches nothing, so `[0-9]*` is an optional `[0-9]+`.
            Some(regular) => {
                let regex = repeated(regular, Count::AtLeastOne).regex;
                let name = format!("{}+", self.written(item.span));
                self.group(Count::AtMostOne, span, |it| {
                    it.token(Some(regex), name, span)
                });
            }
            None => self.group(count, span, |it| it.alternatives(item)),
        }
    }

    /// Writes `items` as one token, if they spell a word and name no token.
    fn pattern(&mut self, items: &[Expression<'a>]) -> bool {
        let is_exception = matches!(
            items,
            [Expression {
                form: Form::Except(_),
                ..
            }]
        );
        let is_classes = items.iter().all(is_only_classes);
        if !is_exception && items.iter().any(|it| !it.names().is_empty()) {
            return false;
        }
        let regular = self.regulars.sequence(items);
        let Some(regular) = regular.filter(|it| it.is_word() || is_classes && !it.is_nullable)
        else {
            return false;
        };
        let span = items[0].span.to(items[items.len() - 1].span);
        self.token(Some(regular.regex), self.written(span), span);
        true
    }

    fn group(&mut self, count: Count, span: Span, inside: impl FnOnce(&mut Self)) {
        self.speller.run(
            [TokenKind::Punct('$'), TokenKind::Open(Bracket::Round)],
            span,
        );
        inside(self);
        let operator = count.sign().chars().map(TokenKind::Punct);
        self.speller.run(
            [TokenKind::Close(Bracket::Round)]
                .into_iter()
                .chain(operator),
            span,
        );
    }

    /// Uses a token that is written in place, and named as it was first written.
    fn token(&mut self, regex: Option<String>, name: String, span: Span) {
        let key = regex.clone().unwrap_or_else(|| name.clone());
        let name = self.names.entry(key).or_insert_with(|| {
            self.declarations.push(Declaration {
                name: name.clone(),
                regex,
                span,
            });
            name
        });
        self.speller.run([TokenKind::Word(name.clone())], span);
    }

    fn declare_tokens(&mut self) {
        let declarations = std::mem::take(&mut self.declarations);
        for Declaration { name, regex, span } in &declarations {
            self.directive("token", name, *span);
            if let Some(regex) = regex {
                self.speller.signs("=", *span);
                self.speller.run([literal(regex)], *span);
            }
            self.speller.signs(";", *span);
        }
        self.make_contextual(&declarations);
        for (has_regex, note) in [
            (
                true,
                "these spell words out of characters, and are read as tokens",
            ),
            (
                false,
                "these are only described, and are read as tokens that match their own names",
            ),
        ] {
            let names = declarations
                .iter()
                .filter(|it| it.regex.is_some() == has_regex);
            let names: Vec<_> = names.map(|it| it.name.as_str()).collect();
            if !names.is_empty() {
                self.findings.note(format!("{note}: {}", listed(&names)));
            }
        }
    }

    fn make_contextual(&mut self, declarations: &[Declaration]) {
        let regex = |it: &Declaration| {
            it.regex
                .clone()
                .unwrap_or_else(|| regex_syntax::escape(&it.name))
        };
        let literals: HashSet<_> = self.literals.iter().map(String::as_str).collect();
        // A name is told from other terminals as a keyword is, unless it is spelled like one.
        let tokens = declarations
            .iter()
            .filter(|it| it.regex.is_some() || literals.contains(&*it.name));
        let tokens: Vec<_> = tokens.collect();
        let regexes: Vec<_> = tokens.iter().map(|it| regex(it)).collect();
        let overlaps = overlapping(&regexes, literals.into_iter());
        for (token, _) in tokens
            .into_iter()
            .zip(overlaps)
            .filter(|it| it.1 || it.0.regex.is_none())
        {
            self.findings
                .assume("where tokens overlap, the longest that the parser expects wins");
            self.directive("contextual", &token.name, token.span);
            self.speller.signs(";", token.span);
        }
    }

    fn directive(&mut self, word: &str, name: &str, span: Span) {
        self.speller
            .run([TokenKind::Punct('%'), TokenKind::Word(word.into())], span);
        self.word(name, span);
    }

    fn word(&mut self, word: &str, span: Span) {
        self.speller.run([TokenKind::Word(word.into())], span);
    }

    fn written(&self, span: Span) -> String {
        let words: Vec<_> = self.text[span.start..span.end].split_whitespace().collect();
        words.join(" ")
    }
}

/// Whether it has classes or regexes, and no other symbols.
fn is_only_classes(expression: &Expression) -> bool {
    match expression.children() {
        [] => matches!(expression.form, Form::Class(_) | Form::Regex(_)),
        children => children.iter().all(is_only_classes),
    }
}
