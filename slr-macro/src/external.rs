//! Matches the user's own tokens, with `%extern`.

use std::ops::Range;

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use slr_core::util::index::Id;
use slr_core::values::grammar::{Grammar, TerminalId};
use slr_core::values::lexicon::ExternTokens;
use slr_core::values::syntax::Code;

use crate::signature::Signature;
use crate::source::{Edit, Source, generated_at, range};
use crate::types::Types;

/// The `Classify` of the machine.
pub(crate) fn classifier(
    signature: &Signature,
    grammar: &Grammar,
    tokens: &ExternTokens,
) -> TokenStream {
    let (source, runtime) = (signature.types.source, &signature.types.runtime);
    let terminal = |number: usize| {
        let number = number as u32;
        quote!(#runtime::Terminal(#number))
    };
    let patterns = || tokens.patterns.iter().map(|it| Pattern::new(source, it.1));
    let checks = patterns().flat_map(|pattern| pattern.name_checks(runtime));
    let tests = patterns().map(|pattern| pattern.test());
    let terminals = tokens.patterns.iter().map(|it| terminal(it.0.index()));
    let (end, invalid) = (
        terminal(grammar.end.index()),
        terminal(grammar.terminals.len()),
    );

    let (token, machine) = (&signature.token, signature.machine());
    let items = quote! {
        const END: #runtime::Terminal = #end;

        // Alone it becomes a table lookup. Inlined, it often stays an indirect jump.
        #[inline(never)]
        fn classify(__slr_token: &#token) -> #runtime::Terminal {
            if false { #(#checks)* }
            match *__slr_token {
                #(#tests => #terminals,)*
                _ => #invalid,
            }
        }
    };
    signature.implement(quote!(#runtime::Classify<#token> for #machine), items)
}

/// An expression that takes the `$value` out of the next token, which is a `terminal`.
pub(crate) fn take_value(
    types: &Types,
    tokens: &ExternTokens,
    terminal: TerminalId,
) -> TokenStream {
    let (source, runtime) = (types.source, &types.runtime);
    let declared = tokens.patterns.iter().filter(|it| it.0 == terminal);
    let arms = declared.map(|&(_, code)| {
        let pattern = Pattern::new(source, code);
        let value = pattern.variable();
        let shape = pattern.fill(&pattern.shape, &quote!(#value));
        let guard = pattern.fill(&pattern.guard, &quote!(#value));
        quote!(#runtime::Some(#shape) #guard => #value,)
    });
    quote! {
        match __slr_context.token() {
            #(#arms)*
            _ => return __slr_context.give_up(),
        }
    }
}

/// What follows the `=` of a `%token`.
struct Pattern<'a> {
    source: &'a Source,
    shape: Range<usize>,
    /// From its `if`, or empty.
    guard: Range<usize>,
}

impl<'a> Pattern<'a> {
    fn new(source: &'a Source, code: Code) -> Self {
        let code = range(code);
        let guard = source
            .trees(code.clone())
            .find(|&at| source.word(at) == Some("if"));
        let split = guard.unwrap_or(code.end);
        Self {
            source,
            shape: code.start..split,
            guard: split..code.end,
        }
    }

    /// The pattern for a token that is only borrowed.
    fn test(&self) -> TokenStream {
        let value = self.variable();
        if self.holes(&self.guard).next().is_some() {
            let shape = self.fill(&self.shape, &quote!(ref #value));
            let guard = self.fill(&self.guard, &quote!((*#value)));
            return quote!(#shape #guard);
        }
        let ignore = |at| match self.source.punct(at + 2) {
            Some('@') => (at..at + 3, TokenStream::new()),
            _ => (at..at + 2, quote!(_)),
        };
        let edits = self.holes(&self.shape).map(ignore).collect();
        self.source.edited(self.shape.start..self.guard.end, edits)
    }

    /// Rust reads a name that it does not know as a variable, which matches anything. So each name
    /// that looks like a variant is also used as a value, where a misspelling is an error.
    fn name_checks(&self, runtime: &TokenStream) -> Vec<TokenStream> {
        let source = self.source;
        let outermost: Vec<_> = source.trees(self.shape.clone()).collect();
        let check = |at: usize| {
            let word = source.word(at).filter(|_| self.is_lone_name(at))?;
            let name = source.edited(at..at + 1, Vec::new());
            if outermost.contains(&at)
                && (self.guard.is_empty() || word.starts_with(char::is_uppercase))
            {
                Some(quote!(#runtime::same_type(__slr_token, #name);))
            } else {
                let is_variant = word.starts_with(char::is_uppercase) && word != "None";
                is_variant.then(|| quote!(let _ = #name;))
            }
        };
        self.shape.clone().filter_map(check).collect()
    }

    fn is_lone_name(&self, at: usize) -> bool {
        let source = self.source;
        !matches!(
            source.word(at),
            Some("_" | "ref" | "mut" | "true" | "false")
        ) && !matches!(source.punct(at - 1), Some('$' | ':' | '<' | '\''))
            && !matches!(source.punct(at + 1), Some(':' | '!' | '@' | '<' | '>'))
            && source.opens(at + 1).is_none()
    }

    /// Where each `$value` in `part` starts.
    fn holes(&self, part: &Range<usize>) -> impl Iterator<Item = usize> {
        part.clone()
            .filter(|&at| self.source.punct(at) == Some('$'))
    }

    fn fill(&self, part: &Range<usize>, filling: &TokenStream) -> TokenStream {
        let edits: Vec<Edit> = self
            .holes(part)
            .map(|at| (at..at + 2, filling.clone()))
            .collect();
        self.source.edited(part.clone(), edits)
    }

    /// What `$value` is called. A value of the wrong type is reported where that stands.
    fn variable(&self) -> Ident {
        let hole = self.holes(&self.shape).next().unwrap_or(self.shape.start);
        Ident::new("__slr_value", generated_at(self.source.span(hole + 1)))
    }
}
