//! The machine's stacks of values, and how a token's value is read.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use slr_core::lower::Lowered;
use slr_core::tune::{StackId, Storage};
use slr_core::util::index::Id;
use slr_core::values::grammar::TerminalId;
use slr_core::values::lexicon::Input;

use crate::external;
use crate::signature::Signature;

pub(crate) struct Stacks<'a> {
    pub(crate) signature: &'a Signature<'a>,
    pub(crate) lowered: &'a Lowered,
    pub(crate) storage: &'a Storage,
}

/// The field of the machine that holds a stack.
pub(crate) fn stack_field(stack: StackId) -> Ident {
    format_ident!("stack_{}", stack.index())
}

impl Stacks<'_> {
    /// Declares `variable` as the value of the next token.
    pub(crate) fn read_token(&self, terminal: TerminalId, variable: &Ident) -> TokenStream {
        match &self.lowered.input {
            Input::Text(_) => quote!(let #variable = __slr_context.text();),
            Input::Extern(tokens) => {
                let types = self.signature.types;
                let value_type = types.spell(&self.lowered.semantics.terminal_types[terminal]);
                let value = external::take_value(types, tokens, terminal);
                quote!(let #variable: #value_type = #value;)
            }
        }
    }
}
