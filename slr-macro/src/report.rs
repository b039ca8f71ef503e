//! Hands diagnostics to the compiler, each at its own tokens.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use slr_core::diagnostic::{self, Diagnostic, Severity};

use crate::source::Source;

/// Stable Rust gives an error one place, so each related place is an error of its own.
pub(crate) fn diagnostics(source: &Source, diagnostics: &[Diagnostic]) -> TokenStream {
    let mut items = TokenStream::new();
    for diagnostic in diagnostics {
        let report = match diagnostic.severity {
            Severity::Error => error,
            Severity::Warning => warning,
        };
        items.extend(report(source, diagnostic.span, &diagnostic.text()));
        for (span, text) in &diagnostic.related {
            items.extend(report(source, *span, text));
        }
    }
    items
}

/// The compiler underlines a macro call from its first token to its last.
pub(crate) fn error(source: &Source, span: diagnostic::Span, text: &str) -> TokenStream {
    let (first, last) = ends(source, span);
    let mut call = quote_spanned!(first=> ::core::compile_error!);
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
