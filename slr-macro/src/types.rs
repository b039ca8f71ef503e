//! Writes the types of values.

use std::ops::Range;

use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::quote;
use slr_core::lower::Lowered;
use slr_core::util::sort;
use slr_core::values::lexicon::Input;
use slr_core::values::semantics::Type;
use slr_core::values::syntax::Code;
use slr_core::values::token::Bracket;

use crate::report;
use crate::source::{Edit, Source, generated, generated_at, range};

/// The lifetime of the text or the tokens, which also fills any that a value's type leaves out.
pub(crate) const INPUT: &str = "input";

pub(crate) struct Types<'a> {
    pub(crate) source: &'a Source,
    /// The path of the `slr` crate.
    pub(crate) slr: TokenStream,
    /// The path of all that generated code calls.
    pub(crate) runtime: TokenStream,
    /// The type after `%error`.
    error: Option<Code>,
    /// `str`, or with `%bytes`, `[u8]`.
    pub(crate) text: TokenStream,
    /// What has been reported as meaning nothing, in order.
    strays: Vec<Range<usize>>,
}

impl<'a> Types<'a> {
    pub(crate) fn new(
        source: &'a Source,
        slr: TokenStream,
        lowered: &Lowered,
        strays: Vec<Range<usize>>,
    ) -> Self {
        let runtime = quote!(#slr::__private);
        Self {
            source,
            text: match &lowered.input {
                Input::Text(lexicon) if lexicon.is_bytes => quote!([#runtime::u8]),
                _ => quote!(#runtime::str),
            },
            runtime,
            slr,
            error: lowered.semantics.error_type,
            strays,
        }
    }

    pub(crate) fn spell(&self, value_type: &Type) -> TokenStream {
        let (runtime, text) = (&self.runtime, &self.text);
        match value_type {
            Type::Unit => quote!(()),
            Type::Text => quote!(&'input #text),
            Type::Caught => {
                let (slr, error) = (&self.slr, self.error());
                quote!(#slr::Error<#error>)
            }
            Type::Written(code, arguments) => self.written(*code, arguments),
            Type::List(item) => {
                let item = self.spell(item);
                quote!(#runtime::Vec<#item>)
            }
            Type::Optional(item) => {
                let item = self.spell(item);
                quote!(#runtime::Option<#item>)
            }
            Type::Tuple(fields) => {
                let fields = fields.iter().map(|field| self.spell(field));
                quote!((#(#fields,)*))
            }
            Type::Unknown => report::unknown_type(),
        }
    }

    /// The `E` of `slr::Error<E>`.
    pub(crate) fn error(&self) -> TokenStream {
        let runtime = &self.runtime;
        match self.error {
            Some(code) => self.written(code, &[]),
            None => quote!(#runtime::String),
        }
    }

    /// The user's type, with each parameter of a template replaced by its argument's type.
    pub(crate) fn written(&self, code: Code, arguments: &[(String, Type)]) -> TokenStream {
        let source = self.source;
        let mut edits = self.name_elided_lifetimes(range(code), || INPUT.into());
        for at in range(code) {
            let is_own_word = !source.continues_path(at) && source.lifetime(at - 1).is_none();
            let argument = arguments.iter().find(|it| Some(&*it.0) == source.word(at));
            if let Some((_, argument)) = argument.filter(|_| is_own_word) {
                let argument = self.spell(argument);
                edits.push(match source.is_path_separator(at + 1) {
                    true => (at..at + 1, quote!(<#argument>)),
                    false => (at..at + 1, argument),
                });
            }
        }
        sort::by_key(&mut edits, |edit| (edit.0.start, edit.0.end));
        let written = source.edited(range(code), edits);
        // A function type needs its parentheses in a rule's head, though Rust finds them useless.
        let is_one_group =
            source.after_tree(code.0.start) == code.0.end && source.opens(code.0.start).is_some();
        if is_one_group {
            generated(written)
        } else {
            written
        }
    }

    /// Values and parameters are kept in a struct, where no lifetime may be left out.
    pub(crate) fn name_elided_lifetimes(
        &self,
        code: Range<usize>,
        mut name: impl FnMut() -> String,
    ) -> Vec<Edit> {
        let named = |elided: Range<usize>| {
            let span = generated_at(self.source.span(elided.start));
            (elided, lifetime(&name(), span))
        };
        let elided = self.elided_lifetimes(code.clone());
        let mut edits: Vec<_> = elided.into_iter().map(named).collect();
        edits.extend(code.filter_map(|at| self.stand_in(at)));
        sort::by_key(&mut edits, |edit| (edit.0.start, edit.0.end));
        edits
    }

    /// What takes the place of a stray that starts at `at`, so that rustc does not report it again.
    pub(crate) fn stand_in(&self, at: usize) -> Option<Edit> {
        let found = self.strays.binary_search_by_key(&at, |it| it.start).ok()?;
        let unknown = report::unknown_type();
        let tokens = match self.source.word(at) {
            None if self.source.lifetime(at).is_some() => lifetime(INPUT, Span::call_site()),
            None | Some("self") => quote!(#unknown::VALUE),
            Some(_) => unknown,
        };
        Some((self.strays[found].clone(), tokens))
    }

    /// Whether a stray lifetime is written as `'input`.
    pub(crate) fn has_stray_lifetime(&self) -> bool {
        (self.strays.iter()).any(|it| self.source.lifetime(it.start).is_some())
    }

    /// Each `'_`, and the empty place after each bare `&`, except in the signature of a function.
    pub(crate) fn elided_lifetimes(&self, code: Range<usize>) -> Vec<Range<usize>> {
        let (source, mut found) = (self.source, Vec::new());
        let mut at = code.start;
        while at < code.end {
            if source.lifetime(at) == Some("_") {
                found.push(at..at + 2);
            } else if source.punct(at) == Some('&') && source.lifetime(at + 1).is_none() {
                found.push(at + 1..at + 1);
            } else if matches!(source.word(at), Some("fn" | "Fn" | "FnMut" | "FnOnce"))
                && source.opens(at + 1) == Some(Bracket::Round)
            {
                at = source.end_of_item(at..code.end) - 1;
            }
            at += 1;
        }
        found
    }
}

/// The types that the user wrote for values, tokens and errors.
pub(crate) fn written_types(lowered: &Lowered) -> impl Iterator<Item = Code> {
    let semantics = &lowered.semantics;
    let of_actions = semantics.actions.iter().map(|it| &it.value_type);
    let value_types = (semantics.rule_types.iter())
        .chain(semantics.terminal_types.iter())
        .chain(of_actions);
    let of_values = value_types.filter_map(|value_type| match value_type {
        Type::Written(code, _) => Some(*code),
        _ => None,
    });
    let token_type = match &lowered.input {
        Input::Extern(tokens) => Some(tokens.token_type),
        Input::Text(_) => None,
    };
    let others = [token_type, semantics.error_type, semantics.lexer_error_type];
    of_values.chain(others.into_iter().flatten())
}

pub(crate) fn lifetime(name: &str, span: Span) -> TokenStream {
    let mut tick = Punct::new('\'', Spacing::Joint);
    tick.set_span(span);
    TokenStream::from_iter([TokenTree::from(tick), Ident::new(name, span).into()])
}
