//! Hands diagnostics to the compiler, each at its own tokens.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use slr_core::values::diagnostic::{self, Diagnostic, Severity};

use crate::source::Source;

/// Stable Rust gives an error one place, so each related place is an error of its own.
///
/// The first error also defines [`unknown_type`].
pub(crate) fn diagnostics(
    source: &Source,
    runtime: &TokenStream,
    diagnostics: &[Diagnostic],
) -> TokenStream {
    let first_error = diagnostics
        .iter()
        .position(|it| it.severity == Severity::Error);
    let mut items = TokenStream::new();
    for (position, diagnostic) in diagnostics.iter().enumerate() {
        let report = match diagnostic.severity {
            Severity::Error => error,
            Severity::Warning => warning,
        };
        let (main, unknown) = (
            report(source, diagnostic.span, &diagnostic.text()),
            unknown_type(),
        );
        items.extend(match Some(position) == first_error {
            true => quote!(type #unknown = <[(); #main] as #runtime::Deref>::Target;),
            false => main,
        });
        for (span, text) in &diagnostic.related {
            items.extend(report(source, *span, text));
        }
    }
    items
}

/// A type with an error in it. The compiler keeps quiet about whatever depends on one.
///
/// It is a projection that fails, since rust-analyzer takes an array of a bad length for an array.
pub(crate) fn unknown_type() -> TokenStream {
    quote!(__SlrUnknown)
}

/// The compiler underlines a macro call from its first token to its last. It has no path, which
/// would be resolved as in the user's edition: in 2015 there is no `::core`.
fn error(source: &Source, span: diagnostic::Span, text: &str) -> TokenStream {
    let (first, last) = ends(source, span);
    let mut call = quote_spanned!(first=> compile_error!);
    call.extend(quote_spanned!(last=> { #text }));
    call
}

/// The only warning that a macro can raise is the use of something deprecated.
fn warning(source: &Source, span: diagnostic::Span, text: &str) -> TokenStream {
    let (first, _) = ends(source, span);
    let usage = quote_spanned!(first=> Grammar);
    quote! {
        const _: () = {
            #[deprecated(note = #text)]
            struct Grammar;
            let _ = #usage;
        };
    }
}

fn ends(source: &Source, span: diagnostic::Span) -> (Span, Span) {
    let last = span.end.saturating_sub(1).max(span.start);
    (source.span(span.start), source.span(last))
}
