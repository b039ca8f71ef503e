//! Rules, their symbols and their types.

use slr_core::values::diagnostic::Diagnostic;
use slr_core::values::syntax::Count;

use super::attributes::{Attribute, only};
use super::cursor::Cursor;
use crate::lalrpop::Result;
use crate::lalrpop::scan::Kind;
use crate::lalrpop::syntax::{
    Action, Alternative, Binding, Condition, Item, Marker, Rule, Side, Symbol, SymbolKind, Test,
    TypePart,
};

impl Cursor<'_> {
    /// The rule whose `attributes` began at `start`, unless they leave it out.
    pub(super) fn rule(&mut self, start: usize, attributes: &[Attribute]) -> Result<Option<Rule>> {
        only(attributes, &["inline", "cfg"])?;
        let is_enabled = self.is_enabled(attributes, "rule");
        let visibility = self.visibility();
        let name = self.name()?;
        let parameters = match self.eat("<") {
            true => self.list(">", |it| Ok(it.name()?.text))?,
            false => Vec::new(),
        };
        let value_type = self.eat(":").then(|| self.rust_type(&parameters));
        let value_type = value_type.transpose()?;
        self.expect("=")?;
        let has_braces = self.eat("{");
        let mut comments = self.comments_of(start);
        comments.above.extend(comments.beside.take());
        let mut alternatives: Vec<_> = match has_braces {
            true => (self.list("}", Self::alternative)?.into_iter().flatten()).collect(),
            false => self.alternative()?.into_iter().collect(),
        };
        if !self.eat(";") && !has_braces {
            return self.expected("`;`");
        }
        let end = self.comments_of(self.at - 1);
        if let Some(Alternative { comments, .. }) = alternatives.last_mut() {
            comments.below = end.above;
            match comments.beside {
                None => comments.beside = end.beside,
                Some(_) => comments.below.extend(end.beside),
            }
        }
        Ok(is_enabled.then_some(Rule {
            comments,
            is_inline: attributes.iter().any(|it| it.is("inline")),
            visibility,
            name,
            parameters,
            value_type,
            alternatives,
        }))
    }

    fn visibility(&mut self) -> Option<String> {
        let start = self.at;
        self.eat("pub").then(|| {
            if self.peek() == "(" {
                self.at = self.tokens.partner(self.at) + 1;
            }
            self.tokens.slice(start..self.at).into()
        })
    }

    fn alternative(&mut self) -> Result<Option<Alternative>> {
        let start = self.at;
        let attributes = self.attributes()?;
        only(&attributes, &["precedence", "assoc", "cfg"])?;
        let named = |name| attributes.iter().find(|it| it.is(name));
        let level = |it: &Attribute| it.setting("level", "a whole number", |it| it.parse().ok());
        let first = self.at;
        let mut alternative = Alternative {
            level: named("precedence").map(level).transpose()?,
            side: (named("assoc").map(|it| side(it).map(|side| (side, it.name.span))))
                .transpose()?,
            items: self.items()?,
            span: self.tokens.span(first..self.at.max(first + 1)),
            condition: self.eat("if").then(|| self.condition()).transpose()?,
            ..Alternative::default()
        };
        if self.eat_all(&["=", ">"]) {
            self.action(&mut alternative)?;
        } else if alternative.items.is_empty() {
            return self.expected("a symbol or `=>`");
        }
        alternative.comments = self.comments_of(start);
        Ok((self.is_enabled(&attributes, "alternative")).then_some(alternative))
    }

    fn action(&mut self, alternative: &mut Alternative) -> Result<()> {
        if self.peek() == "@" {
            let (binding, symbol) = (Binding::Chosen, self.symbol()?);
            alternative.items.push(Item { binding, symbol });
        } else {
            let (is_fallible, code) = (self.eat("?"), self.code());
            alternative.action = Some(Action { code, is_fallible });
        }
        Ok(())
    }

    fn condition(&mut self) -> Result<Condition> {
        let (parameter, is_negated) = (self.name()?, self.peek() == "!");
        let test = if self.eat_all(&["=", "="]) || self.eat_all(&["!", "="]) {
            Test::Equals(self.string()?)
        } else if self.eat_all(&["~", "~"]) || self.eat_all(&["!", "~"]) {
            let span = self.next_span();
            let invalid = |_| Diagnostic::error(span, "this is not a valid regex");
            Test::Matches(regex::Regex::new(&self.string()?).map_err(invalid)?)
        } else {
            return self.expected("`==`, `!=`, `~~` or `!~`");
        };
        Ok(Condition {
            parameter,
            is_negated,
            test,
        })
    }

    fn items(&mut self) -> Result<Vec<Item>> {
        let mut items = Vec::new();
        while !matches!(self.peek(), "" | "if" | "=" | "," | ";" | ")" | "}") {
            items.push(self.item()?);
        }
        Ok(items)
    }

    fn item(&mut self) -> Result<Item> {
        if !self.eat("<") {
            let (binding, symbol) = (Binding::None, self.symbol()?);
            return Ok(Item { binding, symbol });
        }
        let is_mutable = self.eat("mut");
        let colon = self.tokens.partner(self.at) + 1;
        let binding = if self.tokens.text(colon) != ":" {
            Binding::Chosen
        } else if self.peek() == "(" {
            Binding::Tuple(self.tokens.slice(self.at..colon).into())
        } else {
            let name = self.name()?.text;
            Binding::Name { name, is_mutable }
        };
        if binding != Binding::Chosen {
            self.at = colon + 1;
        }
        let symbol = self.symbol()?;
        self.expect(">")?;
        Ok(Item { binding, symbol })
    }

    pub(super) fn symbol(&mut self) -> Result<Symbol> {
        let start = self.at;
        let kind = self.nested(Self::operand)?;
        self.repeated(start, kind)
    }

    fn repeated(&mut self, start: usize, kind: SymbolKind) -> Result<Symbol> {
        let span = self.span_from(start);
        let count = match self.peek() {
            "?" => Count::AtMostOne,
            "*" => Count::Any,
            "+" => Count::AtLeastOne,
            _ => return Ok(Symbol { kind, span }),
        };
        self.advance();
        let kind = SymbolKind::Repeat(Box::new(Symbol { kind, span }), count);
        self.nested(|it| it.repeated(start, kind))
    }

    fn operand(&mut self) -> Result<SymbolKind> {
        Ok(match self.kind() {
            Some(Kind::String) => SymbolKind::Literal(self.string()?),
            Some(Kind::RawString) => {
                let quoted = self.advance().trim_matches(|it| it != '"');
                SymbolKind::Regex(quoted[1..quoted.len() - 1].into())
            }
            Some(Kind::Word | Kind::Escaped) => {
                let name = self.name()?.text;
                match self.touches() && self.eat("<") {
                    true => SymbolKind::applied(name, self.list(">", |it| Ok(it.item()?.symbol))?),
                    false => SymbolKind::Name(name),
                }
            }
            _ if self.eat("(") => {
                let items = self.items()?;
                self.expect(")")?;
                SymbolKind::Group(items)
            }
            _ if self.eat_all(&["@", "L"]) => SymbolKind::Marker(Marker::Left),
            _ if self.eat_all(&["@", "R"]) => SymbolKind::Marker(Marker::Right),
            _ if self.eat("!") => SymbolKind::Error,
            _ => return self.expected("a symbol"),
        })
    }

    /// A type on one line, in a rule with these `parameters`.
    fn rust_type(&mut self, parameters: &[String]) -> Result<Vec<TypePart>> {
        let (start, mut depth, mut parts) = (self.at, 0usize, Vec::new());
        loop {
            let (text, before) = (self.peek(), self.tokens.before(self.at));
            match text {
                ">" if before == "-" => {}
                "" | ";" => break,
                "=" | "," | "{" | "}" | ">" | ")" | "]" if depth == 0 => break,
                "<" | "(" | "[" => depth += 1,
                ">" | ")" | "]" => depth -= 1,
                _ => {}
            }
            let is_tight = matches!(before, "<" | "(") || matches!(text, ">" | ")" | ",");
            if self.at > start && !self.touches() && !is_tight {
                parts.push(TypePart::Text(" ".into()));
            }
            let is_parameter = parameters.iter().any(|it| it == text)
                && (self.at == start || !matches!(before, ":" | "dyn"))
                && !matches!(self.tokens.text(self.at + 1), ":" | "<" | "(");
            parts.push(if is_parameter {
                TypePart::Of(self.symbol()?)
            } else if self.eat("#") {
                let symbol = self.symbol()?;
                self.expect("#")?;
                TypePart::Of(symbol)
            } else {
                TypePart::Text(self.advance().into())
            });
        }
        match (parts.is_empty(), depth) {
            (true, _) => self.expected("a type"),
            (_, 0) => Ok(parts),
            _ => self.expected("the rest of the type"),
        }
    }

    /// A type or a bound outside the rules.
    pub(super) fn plain_type(&mut self) -> Result<String> {
        let parts = self.rust_type(&[])?.into_iter().map(|part| match part {
            TypePart::Text(text) => Ok(text),
            TypePart::Of(symbol) => {
                Err(Diagnostic::error(symbol.span, "only a rule's type can name a symbol").into())
            }
        });
        parts.collect()
    }
}

fn side(attribute: &Attribute) -> Result<Side> {
    attribute.setting("side", "`left`, `right`, `none` or `all`", |it| match it {
        "left" => Some(Side::Left),
        "right" => Some(Side::Right),
        "none" => Some(Side::None),
        "all" => Some(Side::All),
        _ => None,
    })
}
