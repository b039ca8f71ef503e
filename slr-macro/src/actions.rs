//! The user's actions, each as a function of its bindings.
//!
//! A body is never parsed, so a half-typed one still reaches the editor. It is only scanned, for
//! `span!` and for signs that it can fail.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use slr_core::util::index::IdVec;
use slr_core::util::sort;
use slr_core::values::diagnostic::{self, Diagnostic};
use slr_core::values::semantics::{Action, ActionId, Semantics};

use crate::signature::Signature;
use crate::source::{Edit, Source, generated_at, range};
use crate::types::Types;

/// The macros of the standard library that hide no `?` or `return`.
const HARMLESS_MACROS: &str = "assert assert_eq assert_ne cfg column concat dbg debug_assert \
    debug_assert_eq debug_assert_ne env eprint eprintln file format format_args include_bytes \
    include_str line matches module_path option_env panic print println stringify todo \
    unimplemented unreachable vec write writeln";

pub(crate) struct Actions<'a> {
    semantics: &'a Semantics,
    pub(crate) bodies: IdVec<ActionId, Body>,
}

/// What scanning an action found.
pub(crate) struct Body {
    /// The block, with each `span!` replaced.
    block: TokenStream,
    /// Whether it returns a `Result`.
    pub(crate) fallible: bool,
    /// The spans that it takes after its bindings.
    pub(crate) spans: Vec<Subject>,
}

/// What a `span!` asks about.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Subject {
    Alternative,
    /// The binding at this position.
    Binding(usize),
    /// `span!(Err)`: where the action's error is reported, which the action may change.
    Failure,
}

impl<'a> Actions<'a> {
    pub(crate) fn read(
        types: &Types,
        semantics: &'a Semantics,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let actions = semantics.actions.iter();
        let bodies = actions
            .map(|it| Body::read(types, it, diagnostics))
            .collect();
        Self { semantics, bodies }
    }

    /// A failure is reported at the span of its alternative.
    pub(crate) fn need_spans(&self) -> bool {
        self.bodies
            .iter()
            .any(|it| it.fallible || !it.spans.is_empty())
    }

    /// A function for each action, to go in an `impl` of the machine.
    pub(crate) fn functions(&self, signature: &Signature) -> TokenStream {
        let actions = self.semantics.actions.entries();
        let functions = actions.map(|(id, action)| self.bodies[id].function(id, action, signature));
        functions.collect()
    }
}

pub(crate) fn function_name(id: ActionId) -> Ident {
    format_ident!("action_{}", id.to_string())
}

impl Body {
    fn read(types: &Types, action: &Action, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let source = types.source;
        let (mut fallible, mut spans) = (false, Vec::new());
        let mut edits: Vec<Edit> = Vec::new();
        for at in range(action.body) {
            if let Some(subject) = span_call(source, action, at, diagnostics) {
                let place = generated_at(source.span(at));
                let extent = subject.variable(place);
                let call = at..source.after_tree(at + 2);
                let is_failure = subject == Subject::Failure;
                edits.push(match is_failure {
                    true => (call, quote_spanned!(place=> #extent.0)),
                    false => (call, quote_spanned!(place=> #extent.range())),
                });
                fallible |= is_failure;
                spans.push(subject);
            } else {
                fallible |= may_leave(source, at);
                edits.extend(types.stand_in(at));
            }
        }
        Self {
            block: source.edited(range(action.body), edits),
            fallible,
            spans: sort::distinct(spans),
        }
    }

    /// The bindings are one tuple, so that Clippy does not judge them as a function's arguments.
    fn function(&self, id: ActionId, action: &Action, signature: &Signature) -> TokenStream {
        let (types, runtime) = (signature.types, &signature.types.runtime);
        let (mut patterns, mut argument_types) = (Vec::new(), Vec::new());
        let mut prelude = TokenStream::new();
        let bound = action
            .bindings
            .iter()
            .map(|it| types.source.identifier(&it.0.name));
        let bound: Vec<_> = bound.collect();
        for parameter in &signature.parameters {
            let name = &parameter.name;
            if bound.contains(name) {
                patterns.push(quote!(_));
            } else {
                patterns.push(quote!(#name));
                prelude.extend(quote!(let _ = &#name;));
            }
            argument_types.push(parameter.lent.clone());
        }
        for ((binding, value_type), name) in action.bindings.iter().zip(&bound) {
            let keyword = types.source.span(binding.name.span.start - 1);
            let mutable = binding.mutable.then(|| Ident::new("mut", keyword));
            patterns.push(quote!(#mutable #name));
            argument_types.push(types.spell(value_type));
        }
        for subject in &self.spans {
            let variable = subject.variable(Span::call_site());
            patterns.push(quote!(#variable));
            argument_types.push(match subject {
                Subject::Failure => quote!(&mut #runtime::Blame),
                _ => quote!(#runtime::Extent),
            });
        }

        let (name, value_type) = (function_name(id), types.spell(&action.value_type));
        let lifetimes = &signature.lent_lifetimes;
        let head = quote!(#[inline] fn #name<#lifetimes>((#(#patterns,)*): (#(#argument_types,)*)));
        let block = &self.block;
        if !self.fallible {
            // As an arm, a block with no value is blamed itself, and its braces draw no warning.
            return quote!(#head -> #value_type { #prelude match () { () => #block } });
        }
        let error = match signature.has_own_error {
            true => signature.error.clone(),
            false => quote!(#runtime::Message),
        };
        // The `if` keeps the `Ok` from being unreachable code after a body that always leaves.
        quote! {
            #head -> #runtime::Result<#value_type, #error> {
                #prelude
                let __slr_value: #value_type = if true #block else { #runtime::absurd() };
                #runtime::Ok(__slr_value)
            }
        }
    }
}

impl Subject {
    fn variable(self, span: Span) -> Ident {
        match self {
            Self::Alternative => Ident::new("__slr_span", span),
            Self::Binding(position) => format_ident!("__slr_span_{position}", span = span),
            Self::Failure => Ident::new("__slr_blame", span),
        }
    }
}

/// What the `span!` at `at` asks about. With a path or other arguments it is someone else's macro.
fn span_call(
    source: &Source,
    action: &Action,
    at: usize,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Subject> {
    if macro_call(source, at) != Some("span") || source.continues_path(at) {
        return None;
    }
    let argument = at + 3;
    if source.closes(argument) {
        return Some(Subject::Alternative);
    }
    let name = source
        .word(argument)
        .filter(|_| source.closes(argument + 1))?;
    let position = action.bindings.iter().position(|it| it.0.name.text == name);
    if position.is_none() && name == "Err" {
        return Some(Subject::Failure);
    }
    if position.is_none() {
        let span = diagnostic::Span {
            start: argument,
            end: argument + 1,
        };
        let error = Diagnostic::error(span, format!("this alternative binds no `{name}`"))
            .help("`span!(x)` takes a name bound with `$x:`, and `span!()` gives the whole span");
        diagnostics.push(error);
    }
    Some(position.map_or(Subject::Alternative, Subject::Binding))
}

fn may_leave(source: &Source, at: usize) -> bool {
    let is_harmless = |name| HARMLESS_MACROS.split(' ').any(|it| it == name);
    source.punct(at) == Some('?')
        || source.word(at) == Some("return")
        || macro_call(source, at).is_some_and(|name| !is_harmless(name))
}

/// The name of the macro that is called at `at`.
fn macro_call(source: &Source, at: usize) -> Option<&str> {
    let is_call = source.punct(at + 1) == Some('!') && source.opens(at + 2).is_some();
    let is_negation = matches!(source.word(at), Some("if" | "while" | "match"));
    source.word(at).filter(|_| is_call && !is_negation)
}
