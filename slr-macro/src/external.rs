//! Matches the user's own tokens, with `%extern`.

use std::mem::replace;
use std::ops::Range;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use slr_core::util::index::Id;
use slr_core::values::diagnostic::{Diagnostic, Span};
use slr_core::values::grammar::{Grammar, TerminalId};
use slr_core::values::lexicon::{ExternTokens, Input};
use slr_core::values::syntax::Code;
use slr_core::values::token::TokenKind;

use crate::signature::Signature;
use crate::source::{Source, generated_at, range};
use crate::types::Types;

/// Reports each pattern whose alternatives have different numbers of `$value`s.
pub(crate) fn check(source: &Source, input: &Input, diagnostics: &mut Vec<Diagnostic>) {
    let Input::Extern(tokens) = input else {
        return;
    };
    for &(_, code) in &tokens.patterns {
        if let Err(start) = number_holes(source, Pattern::new(source, code).shape) {
            let (end, message) = (start + 1, "each side of this `|` needs the same `$value`s");
            let error = Diagnostic::error(Span { start, end }, message);
            diagnostics.push(error.help("declare a token for each side, and join them in a rule"));
        }
    }
}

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
    let (mut checks, mut arms) = (Vec::new(), Vec::new());
    for &(id, code) in &tokens.patterns {
        let pattern = Pattern::new(source, code);
        checks.extend(pattern.name_checks(runtime));
        arms.push(pattern.arm(&terminal(id.index())));
    }
    let (end, invalid) = (
        terminal(grammar.end.index()),
        terminal(grammar.terminals.len()),
    );

    let Signature { token, error, .. } = signature;
    let (machine, lexer_error) = (signature.machine(), signature.lexer_error());
    let kept = match &signature.own_lexer_error {
        Some((_, place)) => {
            let converted = quote_spanned!(generated_at(*place)=> <#error>::from(__slr_error));
            quote!(#runtime::Invalid::Kept(#converted))
        }
        None => quote!(#runtime::Invalid::Debugged(__slr_error.0)),
    };
    let items = quote! {
        const END: #runtime::Terminal = #end;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn classify(__slr_token: &#token) -> #runtime::Terminal {
            if false { #(#checks)* }
            match *__slr_token {
                #(#arms)*
                _ => #invalid,
            }
        }

        #[inline]
        fn spell(__slr_token: &#token) -> #runtime::String {
            use #runtime::Spell as _;
            (&&&#runtime::Probe(__slr_token)).__slr_spell()
        }

        #[inline]
        fn keep(__slr_error: #lexer_error) -> #runtime::Invalid<#error> {
            use #runtime::From as _;
            #kept
        }
    };
    let header = quote!(#runtime::Classify<#token, #lexer_error, #error> for #machine);
    signature.implement(header, items)
}

/// An expression that takes the `$value`s out of the next token, which is a `terminal`.
pub(crate) fn take_value(
    types: &Types,
    tokens: &ExternTokens,
    terminal: TerminalId,
) -> TokenStream {
    let (source, runtime) = (types.source, &types.runtime);
    let declared = tokens.patterns.iter().filter(|it| it.0 == terminal);
    let arms = declared.map(|&(_, code)| {
        let pattern = Pattern::new(source, code);
        let (shape, value) = (pattern.binding_shape(), pattern.value());
        let guard = pattern.condition().into_iter();
        quote!(#runtime::Some(#shape) #(if #guard)* => #value,)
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
    /// What follows its `if`.
    guard: Option<Range<usize>>,
    /// Where each `$value` of the shape starts, and which field of the tuple it is.
    holes: Vec<(usize, usize)>,
}

impl<'a> Pattern<'a> {
    fn new(source: &'a Source, code: Code) -> Self {
        let code = range(code);
        let mut outermost = source.trees(code.clone());
        let keyword = outermost.find(|&at| source.word(at) == Some("if"));
        let shape = code.start..keyword.unwrap_or(code.end);
        Self {
            source,
            holes: number_holes(source, shape.clone()).unwrap_or_default(),
            shape,
            guard: keyword.map(|at| at + 1..code.end),
        }
    }

    /// The arm that gives `terminal` for a token that is only borrowed.
    fn arm(&self, terminal: &TokenStream) -> TokenStream {
        let source = self.source;
        let reads_value = (self.guard.clone()).is_some_and(|it| dollars(source, it).count() > 0);
        let shape = match reads_value {
            true => self.binding_shape(),
            false => self.ignoring_shape(),
        };
        let is_variable = |at| {
            self.lone_name(at)
                .is_some_and(|it| !it.starts_with(char::is_uppercase))
        };
        let condition = self.condition();
        if condition.is_none() && !self.shape.clone().any(is_variable) {
            return quote!(#shape => #terminal,);
        }
        // A guard only borrows what the pattern binds. It is the arm that would move it.
        let condition = condition.unwrap_or(quote!(true));
        let mut guard = self.guard.iter().flat_map(|it| source.trees(it.clone()));
        let condition = match guard.any(|at| source.word(at) == Some("let")) {
            true => condition,
            false => quote!((#condition)),
        };
        quote!(#shape if #condition && return #terminal => #terminal,)
    }

    /// The shape, with a variable for each `$value`.
    fn binding_shape(&self) -> TokenStream {
        let edits = self.holes.iter().map(|&(at, field)| {
            let variable = self.variable(field);
            (at..at + 2, quote!(#variable))
        });
        self.source.edited(self.shape.clone(), edits.collect())
    }

    fn ignoring_shape(&self) -> TokenStream {
        let ignore = |&(at, _): &(usize, _)| match self.source.punct(at + 2) {
            Some('@') => (at..at + 3, TokenStream::new()),
            _ => (at..at + 2, quote!(_)),
        };
        let edits = self.holes.iter().map(ignore).collect();
        self.source.edited(self.shape.clone(), edits)
    }

    /// The guard. `$value.0` names its variable, so that no tuple has to be made of borrowed values.
    fn condition(&self) -> Option<TokenStream> {
        let (source, guard) = (self.source, self.guard.clone()?);
        let edits = dollars(source, guard.clone()).map(|at| {
            let field = match source.tokens.get(at + 3).map(|it| &it.kind) {
                Some(TokenKind::Number(digits)) if source.punct(at + 2) == Some('.') => {
                    digits.parse().ok()
                }
                _ => None,
            };
            match field.filter(|&it| self.width() > 1 && it < self.width()) {
                Some(field) => {
                    let variable = self.variable(field);
                    (at..at + 4, quote!(#variable))
                }
                None => (at..at + 2, self.value()),
            }
        });
        Some(source.edited(guard, edits.collect()))
    }

    /// The token's value, from the variables.
    fn value(&self) -> TokenStream {
        let variables = (0..self.width().max(1)).map(|field| self.variable(field));
        match self.width() {
            ..=1 => quote!(#(#variables)*),
            _ => quote_spanned!(self.variable(0).span()=> (#(#variables),*)),
        }
    }

    /// How many values a match has.
    fn width(&self) -> usize {
        self.holes.iter().map(|it| it.1 + 1).max().unwrap_or(0)
    }

    /// What a `$value` is called. A value of the wrong type is reported where that stands.
    fn variable(&self, field: usize) -> Ident {
        let hole = self.holes.iter().find(|it| it.1 == field);
        let place = self
            .source
            .span(hole.map_or(self.shape.start, |it| it.0 + 1));
        format_ident!("__slr_value_{field}", span = generated_at(place))
    }

    /// Rust reads a name that it does not know as a variable, which matches anything. So each name
    /// that looks like a variant is also used as a value, where a misspelling is an error.
    fn name_checks(&self, runtime: &TokenStream) -> Vec<TokenStream> {
        let source = self.source;
        let outermost: Vec<_> = source.trees(self.shape.clone()).collect();
        let check = |at: usize| {
            let word = self.lone_name(at)?;
            let name = source.edited(at..at + 1, Vec::new());
            if outermost.contains(&at)
                && (self.guard.is_none() || word.starts_with(char::is_uppercase))
            {
                Some(quote!(#runtime::same_type(__slr_token, #name);))
            } else {
                let is_variant = word.starts_with(char::is_uppercase) && word != "None";
                is_variant.then(|| quote!(let _ = #name;))
            }
        };
        self.shape.clone().filter_map(check).collect()
    }

    /// The word at `at`, if it is a variable or a name with no path.
    fn lone_name(&self, at: usize) -> Option<&str> {
        let source = self.source;
        let word = source.word(at)?;
        let is_lone = !matches!(word, "_" | "ref" | "mut" | "true" | "false")
            && !matches!(source.punct(at - 1), Some('$' | ':' | '<' | '\''))
            && !matches!(source.punct(at + 1), Some(':' | '!' | '@' | '<' | '>'))
            && source.opens(at + 1).is_none();
        is_lone.then_some(word)
    }
}

fn dollars(source: &Source, part: Range<usize>) -> impl Iterator<Item = usize> {
    part.filter(|&at| source.punct(at) == Some('$'))
}

/// Counts the `$value`s of a pattern from left to right. The alternatives of a `|` bind the same
/// values, so each of them counts from where the first did. The error is the position of a `|`
/// whose two sides bind different numbers of them.
fn number_holes(source: &Source, shape: Range<usize>) -> Result<Vec<(usize, usize)>, usize> {
    /// The pattern in hand: where the count stood at its start, and at its last `|`.
    #[derive(Default)]
    struct Choice {
        first: usize,
        last_bar: Option<(usize, usize)>,
    }
    let end = |choice: &Choice, count| match choice.last_bar {
        Some((bar, before)) if before != count => Err(bar),
        _ => Ok(()),
    };
    let (mut holes, mut next) = (Vec::new(), 0);
    let (mut choice, mut enclosing) = (Choice::default(), Vec::new());
    for at in shape {
        let new = Choice {
            first: next,
            last_bar: None,
        };
        match source.tokens[at].kind {
            TokenKind::Open(_) => enclosing.push(replace(&mut choice, new)),
            TokenKind::Close(_) => {
                end(&replace(&mut choice, enclosing.pop().unwrap_or(new)), next)?
            }
            TokenKind::Punct(',') if !enclosing.is_empty() => {
                end(&replace(&mut choice, new), next)?
            }
            TokenKind::Punct('|') if !source.is_in_fragment(at) && !is_leading(source, at) => {
                end(&choice, next)?;
                choice.last_bar = Some((at, replace(&mut next, choice.first)));
            }
            TokenKind::Punct('$') => {
                holes.push((at, next));
                next += 1;
            }
            _ => {}
        }
    }
    end(&choice, next).map(|()| holes)
}

/// Whether the `|` at `at` comes before the first alternative.
fn is_leading(source: &Source, at: usize) -> bool {
    source.opens(at - 1).is_some() || matches!(source.punct(at - 1), Some('=' | ',' | ':'))
}
