//! The generics, parameters and types that all of a grammar's generated items share.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use slr_core::lower::Lowered;
use slr_core::util::sort;
use slr_core::values::lexicon::Input;
use slr_core::values::semantics::Type;
use slr_core::values::syntax::{Code, Name};

use crate::source::{Source, generated_at, identifier, range};
use crate::types::{INPUT, Types, lifetime, written_types};

pub(crate) struct Signature<'a> {
    pub(crate) types: &'a Types<'a>,
    pub(crate) generics: Generics,
    pub(crate) parameters: Vec<Parameter>,
    /// The lifetimes that each action declares, for its parameters.
    pub(crate) lent_lifetimes: TokenStream,
    /// The user's token type, with `%extern`.
    pub(crate) token: Option<TokenStream>,
    /// The `E` of `slr::Error<E>`.
    pub(crate) error: TokenStream,
    /// Whether `%error` named it.
    pub(crate) has_own_error: bool,
    /// The type after `%lexer_error`, and where it stands.
    pub(crate) own_lexer_error: Option<(TokenStream, Span)>,
    /// Whether the grammar uses `$caught`.
    pub(crate) catches: bool,
    /// What a frame of the stack remembers of its place in the input.
    pub(crate) marking: TokenStream,
}

/// A `%param`.
pub(crate) struct Parameter {
    pub(crate) name: Ident,
    /// The same name for generated functions to use, about which no lint should speak.
    pub(crate) argument: Ident,
    /// Its field in the machine.
    pub(crate) field: Ident,
    /// Its type, with every lifetime named.
    pub(crate) stored: TokenStream,
    /// Its type in an action, which borrows a `&mut` only while it runs.
    pub(crate) lent: TokenStream,
}

/// Each list has a comma after each item.
#[derive(Default)]
pub(crate) struct Generics {
    /// The parameters with their bounds.
    pub(crate) declared: TokenStream,
    /// Their names.
    pub(crate) arguments: TokenStream,
    /// The names of those that are not lifetimes.
    pub(crate) type_arguments: TokenStream,
    /// Types that use them all, for a `PhantomData`.
    pub(crate) uses: TokenStream,
    /// The `where` clause.
    pub(crate) clause: TokenStream,
}

impl<'a> Signature<'a> {
    pub(crate) fn new(types: &'a Types<'a>, lowered: &Lowered, needs_spans: bool) -> Self {
        let (semantics, runtime) = (&lowered.semantics, &types.runtime);
        let mut lifetimes = Vec::from_iter(needs_input(types, lowered).then(|| INPUT.to_owned()));
        let loans = loans(types.source, &semantics.parameters);
        let lent_lifetimes = loans.iter().map(|it| lent_lifetime(it));
        let parameters = semantics.parameters.iter().enumerate();
        let parameters = parameters.map(|(number, (name, code))| {
            let (stored, lent) = parameter_types(types, &name.text, *code, &loans, &mut lifetimes);
            let name_place = types.source.span(name.span.start);
            Parameter {
                name: types.source.identifier(name),
                argument: identifier(&name.text, Span::call_site()),
                field: format_ident!("parameter_{number}", span = generated_at(name_place)),
                stored,
                lent,
            }
        });
        Self {
            types,
            parameters: parameters.collect(),
            lent_lifetimes: quote!(#(#lent_lifetimes),*),
            generics: Generics::new(types, lifetimes, semantics.generics),
            token: match &lowered.input {
                Input::Text(_) => None,
                Input::Extern(tokens) => Some(types.written(tokens.token_type, &[])),
            },
            error: types.error(),
            has_own_error: semantics.error_type.is_some(),
            own_lexer_error: (semantics.lexer_error_type)
                .map(|code| (types.written(code, &[]), types.source.span(code.0.start))),
            catches: semantics.terminal_types.contains(&Type::Caught),
            marking: match needs_spans {
                true => quote!(#runtime::Mark),
                false => quote!(()),
            },
        }
    }

    /// What the machine takes tokens from.
    pub(crate) fn payload(&self) -> TokenStream {
        let runtime = &self.types.runtime;
        match &self.token {
            Some(token) => quote!(#runtime::Option<#token>),
            None => self.types.spell(&Type::Text),
        }
    }

    /// What the parser takes the errors of the user's lexer as.
    pub(crate) fn lexer_error(&self) -> TokenStream {
        let runtime = &self.types.runtime;
        match &self.own_lexer_error {
            Some((own, _)) => own.clone(),
            None => quote!(#runtime::Debugged),
        }
    }

    /// The bound on an item of input, which holds a `token`.
    pub(crate) fn item_bound(&self, token: &TokenStream) -> TokenStream {
        let runtime = &self.types.runtime;
        let lexer_error = self.own_lexer_error.iter().map(|it| &it.0);
        quote!(#runtime::Token<#token #(, #lexer_error)*>)
    }

    /// The type of the machine.
    pub(crate) fn machine(&self) -> TokenStream {
        let arguments = &self.generics.arguments;
        quote!(__SlrMachine<#arguments>)
    }

    /// The type of the machine's slots.
    pub(crate) fn slot(&self) -> TokenStream {
        let arguments = &self.generics.arguments;
        quote!(__SlrSlot<#arguments>)
    }

    /// The type of the part of the machine that has the parameters and the actions.
    pub(crate) fn actions(&self) -> TokenStream {
        let arguments = &self.generics.arguments;
        quote!(__SlrActions<#arguments>)
    }

    /// `impl<..> header where .. { items }`
    pub(crate) fn implement(&self, header: TokenStream, items: TokenStream) -> TokenStream {
        let Generics {
            declared, clause, ..
        } = &self.generics;
        quote!(impl<#declared> #header #clause { #items })
    }
}

/// Tokens may borrow nothing, and then no type should have to name a lifetime for them.
fn needs_input(types: &Types, lowered: &Lowered) -> bool {
    matches!(lowered.input, Input::Text(_))
        || (0..types.source.tokens.len()).any(|at| types.source.lifetime(at) == Some(INPUT))
        || written_types(lowered).any(|code| !types.elided_lifetimes(range(code)).is_empty())
        || types.has_stray_lifetime()
}

/// The lifetimes that an action may shorten: those that only parameters mention. That lets
/// an alias of `&'a mut T` be borrowed again, as the type itself is.
fn loans<'a>(source: &'a Source, parameters: &[(Name, Code)]) -> Vec<&'a str> {
    let codes = || parameters.iter().map(|it| range(it.1));
    let is_private = |name: &str| {
        let mut others = (0..source.tokens.len())
            .filter(|at| source.lifetime(*at) == Some(name) && !codes().any(|it| it.contains(at)));
        let is_unbounded = |declared: usize| source.punct(declared + 2) != Some(':');
        ![INPUT, "static", "_"].contains(&name)
            && others.next().is_some_and(is_unbounded)
            && others.next().is_none()
    };
    let mut loans = Vec::new();
    let aliases = codes().filter(|it| source.punct(it.start) != Some('&'));
    for name in aliases.flatten().filter_map(|at| source.lifetime(at)) {
        if !loans.contains(&name) && is_private(name) {
            loans.push(name);
        }
    }
    loans
}

fn lent_lifetime(name: &str) -> TokenStream {
    lifetime(&format!("lent_{name}"), Span::call_site())
}

/// Each lifetime that a parameter leaves out is a new one, as in any function. Errors show
/// its name.
fn parameter_types(
    types: &Types,
    parameter: &str,
    code: Code,
    loans: &[&str],
    lifetimes: &mut Vec<String>,
) -> (TokenStream, TokenStream) {
    let (source, code) = (types.source, range(code));
    let mut count = 0;
    let edits = types.name_elided_lifetimes(code.clone(), || {
        count += 1;
        let name = format!("lifetime_{count}_in_{parameter}");
        lifetimes.push(name.clone());
        name
    });
    let stored = source.edited(code.clone(), edits.clone());

    let is_reference = source.punct(code.start) == Some('&');
    let mut edits = if is_reference { edits } else { Vec::new() };
    for at in code.clone() {
        let loan = source.lifetime(at).filter(|it| loans.contains(it));
        edits.extend(loan.map(|it| (at..at + 2, lent_lifetime(it))));
    }
    let after_sign = code.start + 1;
    let after_lifetime = after_sign + source.lifetime(after_sign).map_or(0, |_| 2);
    if is_reference && source.word(after_lifetime) == Some("mut") {
        edits.retain(|it| it.0.start > after_lifetime);
        edits.push((after_sign..after_lifetime, TokenStream::new()));
    }
    sort::by_key(&mut edits, |edit| (edit.0.start, edit.0.end));
    (stored, source.edited(code, edits))
}

impl Generics {
    /// `lifetimes`, then what `%generics` declares.
    fn new(types: &Types, mut lifetimes: Vec<String>, written: Option<Code>) -> Self {
        let source = types.source;
        let code = written.map_or(0..0, range);
        let (mut items, mut at) = (Vec::new(), code.start + 1);
        while at < code.end && source.punct(at - 1) != Some('>') {
            let end = types.source.end_of_item(at..code.end);
            items.extend((at < end).then_some(at..end));
            at = end + 1;
        }
        lifetimes.retain(|it| {
            items
                .iter()
                .all(|item| source.lifetime(item.start) != Some(it))
        });

        let mut generics = Self {
            clause: source.edited(at..code.end, Vec::new()),
            ..Self::default()
        };
        for name in lifetimes {
            let name = lifetime(&name, Span::call_site());
            generics.push(&name, &name, quote!(&#name ()));
        }
        let runtime = &types.runtime;
        for item in items {
            let part = |from, to: usize| source.edited(from..to.min(item.end), Vec::new());
            // A function's parameters cannot have defaults.
            let declared = part(
                item.start,
                types.source.first_outside_brackets(item.clone(), '='),
            );
            if source.lifetime(item.start).is_some() {
                let name = part(item.start, item.start + 2);
                generics.push(&declared, &name, quote!(&#name ()));
                continue;
            }
            let is_const = source.word(item.start) == Some("const");
            let name_at = item.start + usize::from(is_const);
            let name = part(name_at, name_at + 1);
            let usage = match is_const {
                true => quote!(()),
                false => quote!(#runtime::PhantomData<#name>),
            };
            generics.push(&declared, &name, usage);
            generics.type_arguments.extend(quote!(#name,));
        }
        generics
    }

    fn push(&mut self, declared: &TokenStream, name: &TokenStream, usage: TokenStream) {
        self.declared.extend(quote!(#declared,));
        self.arguments.extend(quote!(#name,));
        self.uses.extend(quote!(#usage,));
    }
}
