//! The operations of the tuned table, and the choice between them.
//!
//! Each has a function of its own, so that a debug build's stack frame stays small however large
//! the grammar is. An optimised build folds them back into one.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use slr_core::lower::Lowered;
use slr_core::tune::{Move, Operation, OperationId, StackId, Storage, Tuning, Work};
use slr_core::util::index::Id;
use slr_core::values::grammar::TerminalId;
use slr_core::values::lexicon::Input;

use crate::actions::Actions;
use crate::choice::{Arm, bisect, jump};
use crate::signature::Signature;
use crate::{external, reduction};

/// With more operations than this, the optimiser picks which to inline: its time on one huge
/// function grows faster than the function does.
const MAX_FORCED_INLINE: usize = 200;
/// So many reductions of one length are mostly operators, which follow no pattern. One jump that
/// is mispredicted then costs less than several comparisons that are.
const MANY_ALIKE: usize = 5;

pub(crate) struct Operations<'a> {
    pub(crate) signature: &'a Signature<'a>,
    pub(crate) actions: &'a Actions<'a>,
    pub(crate) lowered: &'a Lowered,
    pub(crate) storage: &'a Storage,
    pub(crate) tuning: &'a Tuning,
}

/// The field of the machine that holds a stack.
pub(crate) fn stack_field(stack: StackId) -> Ident {
    format_ident!("stack_{}", stack.index())
}

impl Operations<'_> {
    /// The body of `Machine::act`. It first picks the move, and then the work.
    pub(crate) fn dispatch(&self) -> TokenStream {
        let selector = quote!(__slr_operation);
        let operations: Vec<_> = self.tuning.operations.entries().collect();
        let (mut endings, mut shifts, mut reductions) = (Vec::new(), Vec::new(), Vec::new());
        for alike in operations.chunk_by(|a, b| a.1.effect == b.1.effect) {
            let calls = alike.iter().map(|&(id, operation)| Arm {
                first: id.index(),
                code: match operation.work {
                    Work::None => TokenStream::new(),
                    _ => {
                        let name = function_name(id);
                        quote!(Self::#name(self, __slr_context))
                    }
                },
            });
            let effect = alike[0].1.effect;
            let Arm { first, code } = match effect {
                Move::Reduce(_) if alike.len() >= MANY_ALIKE => jump(&selector, calls.collect()),
                _ => bisect(&selector, calls.collect()),
            };
            let spelled = self.spell(effect);
            let code = quote!(if __slr_context.make(#spelled) { #code });
            let kind = match effect {
                Move::Reject | Move::Accept => &mut endings,
                Move::Shift | Move::ShiftReduce(_) => &mut shifts,
                Move::Empty | Move::Reduce(_) => &mut reductions,
            };
            kind.push(Arm { first, code });
        }
        // Shift or reduce is the hardest choice to predict, so it is made once, and first.
        shifts.insert(0, bisect(&selector, endings));
        let kinds = [shifts, reductions].into_iter().filter(|it| !it.is_empty());
        bisect(&selector, kinds.map(|it| bisect(&selector, it)).collect()).code
    }

    /// The functions that `dispatch` calls.
    pub(crate) fn functions(&self) -> TokenStream {
        let inline = match self.tuning.operations.len() {
            ..=MAX_FORCED_INLINE => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            _ => quote!(#[inline]),
        };
        let context = self.context_parameter();
        let functions = self
            .tuning
            .operations
            .entries()
            .filter_map(|(id, &operation)| {
                let (name, work) = (function_name(id), self.work(operation)?);
                Some(quote!(#inline fn #name(&mut self, #context) { #work }))
            });
        functions.collect()
    }

    pub(crate) fn context_parameter(&self) -> TokenStream {
        let Signature { marking, error, .. } = self.signature;
        let (runtime, payload) = (&self.signature.types.runtime, self.signature.payload());
        quote!(__slr_context: &mut #runtime::Context<'_, #marking, #payload, #error>)
    }

    fn spell(&self, effect: Move) -> TokenStream {
        let variant = match effect {
            Move::Reject => quote!(Reject),
            Move::Accept => quote!(Accept),
            Move::Shift => quote!(Shift),
            Move::ShiftReduce(length) => quote!(ShiftReduce(#length)),
            Move::Empty => quote!(Empty),
            Move::Reduce(length) => quote!(Reduce(#length)),
        };
        let runtime = &self.signature.types.runtime;
        quote!(#runtime::Move::#variant)
    }

    fn work(&self, operation: Operation) -> Option<TokenStream> {
        match operation.work {
            Work::None => None,
            Work::Keep(terminal) => {
                let stack = stack_field(self.storage.terminals[terminal]?);
                let variable = format_ident!("__slr_token");
                let read = self.read_token(terminal, &variable);
                Some(quote!(self.#stack.make_room(); #read self.#stack.push(#variable);))
            }
            Work::Compute(production) => {
                let fused = matches!(operation.effect, Move::ShiftReduce(_));
                Some(reduction::statements(self, production, fused))
            }
        }
    }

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

fn function_name(id: OperationId) -> Ident {
    format_ident!("operation_{}", id.index())
}
