//! Parses the right sides, by recursive descent.

use slr_core::notation::quote;
use slr_core::values::diagnostic::{Diagnostic, Span};
use slr_core::values::limits::MAX_NESTING;
use slr_core::values::syntax::Count;
use slr_core::values::token::TokenKind;

use super::evidence::commas_join;
use super::expression::{Definition, Expression, Form};
use crate::read::text::empty::is_epsilon;
use crate::read::text::findings::Findings;
use crate::read::text::piece::{Kind, Piece, span_of, text_of, within_reach};
use crate::read::text::ranges::ellipsis_length;
use crate::read::text::statement::{Statement, declared, rule_names, rules, symbols};

/// The signs that no kind of EBNF has a use for, so that they must be terminals left unquoted.
const FORGIVEN: &str = "=<>:+-*,;";

/// How many expressions a count may write out.
const MAX_COPIED: usize = 256;

type Parsed<'a> = Result<Expression<'a>, Box<Diagnostic>>;

pub(super) fn definitions<'a>(
    text: &str,
    statements: &'a [Statement<'a>],
    findings: &mut Findings,
) -> Vec<Definition<'a>> {
    let commas_join = commas_join(statements);
    if commas_join {
        findings.assume("`,` parts symbols");
    }
    let names_parenthesis =
        |it: &Piece| it.quoted() == Some("(") || it.text.to_lowercase().contains("paren");
    let has_parentheses = symbols(statements).any(names_parenthesis);
    let declared = declared(statements);
    let mut definitions = Vec::new();
    for (name, statement) in rule_names(statements).zip(rules(statements)) {
        let arrow = statement.arrow.as_ref().map_or(statement.end, |it| it.span);
        let mut parser = Parser {
            body: &statement.body,
            at: 0,
            depth: 0,
            arrow,
            commas_join,
            has_parentheses,
            is_declared: &|name| declared.contains(name),
            findings,
        };
        let parsed = match statement.body.is_empty() && is_described(&text[arrow.end..]) {
            true => Ok(Expression {
                form: Form::Prose,
                span: arrow,
            }),
            false => parser.body(),
        };
        match parsed {
            Ok(expression) => definitions.push(Definition {
                name,
                statement,
                expression,
            }),
            Err(error) => findings.report(*error),
        }
    }
    definitions
}

/// Whether a comment stands for the whole of a rule, as in Go's `letter = /* a letter */ .`
fn is_described(after_arrow: &str) -> bool {
    let comment = within_reach(after_arrow).trim_start().to_lowercase();
    let mut words = comment.split(|it: char| !it.is_alphabetic());
    (comment.starts_with("/*") || comment.starts_with("(*"))
        && !words.any(|it| is_epsilon(it) || matches!(it, "empty" | "nothing"))
}

struct Parser<'a, 'p, 'f> {
    body: &'a [Piece<'a>],
    at: usize,
    depth: usize,
    arrow: Span,
    commas_join: bool,
    /// Whether the file has some other way to write the terminal `(`.
    has_parentheses: bool,
    is_declared: &'p dyn Fn(&str) -> bool,
    findings: &'p mut Findings<'f>,
}

impl<'a> Parser<'a, '_, '_> {
    fn body(&mut self) -> Parsed<'a> {
        let expression = self.choice()?;
        match self.peek() {
            Some(closer) => Err(unquoted(closer.span, closer.text, "closes nothing")),
            None => Ok(expression),
        }
    }

    fn choice(&mut self) -> Parsed<'a> {
        let mut alternatives = vec![self.sequence()?];
        while self.eat('|') {
            if self.body[self.at - 1].touches_previous
                && self.body[..self.at - 1].last().is_some_and(|it| it.is('|'))
            {
                return Err(unquoted(
                    span_of(&self.body[self.at - 2..self.at]),
                    "||",
                    "has no meaning in EBNF",
                ));
            }
            alternatives.push(self.sequence()?);
        }
        Ok(joined(alternatives, Form::Choice))
    }

    fn sequence(&mut self) -> Parsed<'a> {
        let opener = self
            .at
            .checked_sub(1)
            .map_or(self.arrow, |it| self.body[it].span);
        let mut items = Vec::new();
        while self.peek().is_some_and(|it| !it.is('|') && !it.closes()) {
            if items.is_empty() || !self.commas_join || !self.eat(',') {
                items.push(self.exception()?);
            }
        }
        if items.is_empty() {
            return Ok(Expression {
                form: Form::Empty,
                span: opener,
            });
        }
        Ok(joined(items, Form::Sequence))
    }

    fn exception(&mut self) -> Parsed<'a> {
        let whole = self.counted()?;
        let mut excepted = Vec::new();
        while self
            .body
            .get(self.at + 1)
            .is_some_and(|it| it.is_symbol() || it.opens())
            && self.eat('-')
        {
            excepted.push(self.repetition()?);
        }
        if excepted.is_empty() {
            return Ok(whole);
        }
        let excepted = joined(excepted, Form::Choice);
        let span = whole.span.to(excepted.span);
        Ok(Expression {
            form: Form::Except(Box::new([whole, excepted])),
            span,
        })
    }

    /// ISO 14977 writes `4 * digit`, and others `digit{4}`.
    fn counted(&mut self) -> Parsed<'a> {
        let start = self.at;
        let mut count = match &self.body[start..] {
            [number, star, item, ..] if star.is('*') && (item.is_symbol() || item.opens()) => {
                number.text.parse().ok()
            }
            _ => None,
        };
        self.at += if count.is_some() { 2 } else { 0 };
        let item = self.repetition()?;
        if let [open, number, close, ..] = &self.body[self.at..]
            && open.text == "{"
            && open.touches_previous
            && number.text.starts_with(char::is_numeric)
        {
            count = number
                .text
                .parse()
                .ok()
                .filter(|_| close.text == "}" && count.is_none());
            self.at += 3;
            count.ok_or_else(|| unread_count(open.span))?;
        }
        let span = span_of(&self.body[start..self.at]);
        match count {
            None => Ok(item),
            Some(count) if count > MAX_COPIED / item.size() => Err(unread_count(span)),
            Some(count) => Ok(Expression {
                form: Form::Sequence(vec![item; count]),
                span,
            }),
        }
    }

    fn repetition(&mut self) -> Parsed<'a> {
        let start = self.at;
        let item = self.primary()?;
        let mut count = match self.body[start].text {
            "{" => Some(Count::Any),
            "[" => Some(Count::AtMostOne),
            _ => None,
        };
        let is_bracketed = count.is_some();
        let is_operand = self.body[self.at - 1].sign().is_none();
        if let Some(operator) = self
            .operator(self.body[start].text == "{")
            .filter(|_| is_operand)
        {
            // In `{ a }+` and `[ a ]*` the brackets only group.
            count = Some(if is_bracketed && operator == Count::AtMostOne {
                count.unwrap_or(operator)
            } else {
                operator
            });
            self.at += 1;
        }
        if let Some(after) = self.peek().filter(|it| is_operand && it.is_any("*+?")) {
            return Err(unread_count(after.span));
        }
        let span = span_of(&self.body[start..self.at]);
        let form = match count {
            Some(count) => Form::Repeat(Box::new(item), count),
            None => item.form,
        };
        Ok(Expression { form, span })
    }

    /// The count that comes next. ISO 14977 writes `{ a }-` for one or more.
    fn operator(&self, follows_brace: bool) -> Option<Count> {
        let is_last = !self
            .body
            .get(self.at + 1)
            .is_some_and(|it| it.is_symbol() || it.opens());
        match self.peek()?.sign()? {
            '*' => Some(Count::Any),
            '+' => Some(Count::AtLeastOne),
            '-' if follows_brace && is_last => Some(Count::AtLeastOne),
            '?' => Some(Count::AtMostOne),
            _ => None,
        }
    }

    fn primary(&mut self) -> Parsed<'a> {
        let (start, piece) = (self.at, &self.body[self.at]);
        self.at += 1;
        let form = match &piece.kind {
            Kind::Token(TokenKind::Open(bracket)) => return self.group(start, bracket.close()),
            Kind::Token(TokenKind::Word(word)) if is_epsilon(word) && !(self.is_declared)(word) => {
                Form::Empty
            }
            Kind::Token(TokenKind::Word(word)) => Form::Name(word),
            Kind::Token(TokenKind::Quoted {
                value,
                is_raw: true,
                ..
            }) => Form::Regex(value),
            Kind::Token(TokenKind::Quoted { value, .. }) if value.is_empty() => Form::Empty,
            Kind::Token(TokenKind::Number(text) | TokenKind::Quoted { value: text, .. }) => {
                Form::Literal(text.clone())
            }
            Kind::Class(regex) => Form::Class(regex),
            Kind::Regex(regex) => Form::Regex(regex),
            Kind::Prose => Form::Prose,
            Kind::Fault(fault) => return Err(Diagnostic::error(piece.span, *fault).into()),
            _ => self.signs(start)?,
        };
        Ok(Expression {
            form,
            span: span_of(&self.body[start..self.at]),
        })
    }

    /// Reads what the sign at `start` begins.
    fn signs(&mut self, start: usize) -> Result<Form<'a>, Box<Diagnostic>> {
        let (body, first) = (self.body, &self.body[start]);
        match self.peek().filter(|_| first.is('%')).map(|it| it.text) {
            Some("empty") => {
                self.at += 1;
                return Ok(Form::Empty);
            }
            Some("prec") if self.depth == 0 => {
                self.at += body[self.at..].iter().take_while(|it| !it.is('|')).count();
                return Ok(Form::Precedence(&body[start..self.at]));
            }
            _ => {}
        }
        if ellipsis_length(&body[start..]) > 0 {
            let error =
                Diagnostic::error(first.span, "these dots do not stand between two characters");
            return Err(error
                .help("write a range as `\"a\" ... \"z\"`, or write out what they stand for")
                .into());
        }
        while self
            .peek()
            .is_some_and(|it| it.touches_previous && it.is_any(FORGIVEN) && !it.is(','))
        {
            self.at += 1;
        }
        let (span, text) = (
            span_of(&body[start..self.at]),
            text_of(&body[start..self.at]),
        );
        let starts_name = text == "<"
            && self
                .peek()
                .is_some_and(|it| it.touches_previous && it.is_symbol());
        if !first.is_any(FORGIVEN) || starts_name {
            return Err(unquoted(span, &text, "has no meaning in EBNF"));
        }
        let message = format!("`{text}` is read as a terminal, though it is not quoted");
        self.findings
            .warn(span, message, format!("write `{}` to say so", quote(&text)));
        Ok(Form::Literal(text))
    }

    fn group(&mut self, start: usize, closer: char) -> Parsed<'a> {
        let opener = &self.body[start];
        if self.depth * 2 >= MAX_NESTING {
            let message = format!("brackets are nested more than {} deep", MAX_NESTING / 2);
            let error = Diagnostic::error(opener.span, message);
            return Err(error
                .help("move the inner part to a rule of its own")
                .into());
        }
        self.depth += 1;
        let inside = self.choice()?;
        self.depth -= 1;
        let Some(close) = self.peek().filter(|it| it.text.starts_with(closer)) else {
            return Err(unquoted(opener.span, opener.text, "is never closed"));
        };
        self.at += 1;
        let pieces = &self.body[start..self.at];
        if pieces.len() == 2 {
            return Err(unquoted(opener.span, opener.text, "holds nothing"));
        }
        let is_needless = closer == ')'
            && !matches!(inside.form, Form::Choice(_) | Form::Except(_))
            && !self.peek().is_some_and(|it| it.is_any("*+?-"))
            && !self.body[..start].last().is_some_and(|it| it.is('-'))
            && pieces
                .iter()
                .all(|it| it.bare().is_some() || it.is(',') || it.text == "(" || it.text == ")");
        if !is_needless || self.has_parentheses {
            return Ok(inside);
        }
        let message = "these parentheses would group nothing: they are read as terminals";
        self.findings.warn(
            span_of(pieces),
            message,
            "write `\"(\"` and `\")\"` to say so, or remove them",
        );
        let terminal = |it: &Piece| Expression {
            form: Form::Literal(it.text.into()),
            span: it.span,
        };
        Ok(joined(
            vec![terminal(opener), inside, terminal(close)],
            Form::Sequence,
        ))
    }

    fn peek(&self) -> Option<&'a Piece<'a>> {
        self.body.get(self.at)
    }

    fn eat(&mut self, sign: char) -> bool {
        let is_found = self.peek().is_some_and(|it| it.is(sign));
        self.at += usize::from(is_found);
        is_found
    }
}

/// The one expression of `all`, or else `form` of them.
fn joined<'a>(
    mut all: Vec<Expression<'a>>,
    form: fn(Vec<Expression<'a>>) -> Form<'a>,
) -> Expression<'a> {
    if all.len() == 1 {
        return all.remove(0);
    }
    let span = all
        .iter()
        .map(|it| it.span)
        .reduce(Span::to)
        .unwrap_or_default();
    Expression {
        form: form(all),
        span,
    }
}

fn unquoted(span: Span, text: &str, fault: &str) -> Box<Diagnostic> {
    let help = format!("write `{}` if it is a terminal", quote(text));
    Diagnostic::error(span, format!("this `{text}` {fault}"))
        .help(help)
        .into()
}

fn unread_count(span: Span) -> Box<Diagnostic> {
    let help = "write the item out as often as it is meant, with one `*`, `+` or `?` at most";
    let error = Diagnostic::error(span, "this counts or repeats in a way that is not read");
    error.help(help).into()
}
