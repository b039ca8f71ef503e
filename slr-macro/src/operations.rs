//! The operations of the tuned table, and the choice between them.
//!
//! Each has a function of its own, so that a debug build's stack frame stays small however large
//! the grammar is. An optimised build folds them back into one.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use slr_core::tune::{Move, Operation, OperationId, Tuning, Work};
use slr_core::util::index::Id;

use crate::actions::Actions;
use crate::choice::{Arm, bisect, jump};
use crate::reduction;
use crate::signature::Signature;
use crate::stacks::{Stacks, stack_field};

/// With more operations than this, the optimiser picks which to inline: its time on one huge
/// function grows faster than the function does.
const MAX_FORCED_INLINE: usize = 200;
/// So many reductions of one length are mostly operators, which follow no pattern. One jump that
/// is mispredicted then costs less than several comparisons that are.
const MANY_ALIKE: usize = 5;

pub(crate) struct Operations<'a> {
    pub(crate) stacks: Stacks<'a>,
    pub(crate) actions: &'a Actions<'a>,
    pub(crate) tuning: &'a Tuning,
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
        let Signature { marking, error, .. } = self.stacks.signature;
        let (runtime, payload) = (
            &self.stacks.signature.types.runtime,
            self.stacks.signature.payload(),
        );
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
        let runtime = &self.stacks.signature.types.runtime;
        quote!(#runtime::Move::#variant)
    }

    fn work(&self, operation: Operation) -> Option<TokenStream> {
        match operation.work {
            Work::None => None,
            Work::Keep(terminal) => {
                let stack = stack_field(self.stacks.storage.terminals[terminal]?);
                let variable = format_ident!("__slr_token");
                let read = self.stacks.read_token(terminal, &variable);
                Some(quote!(self.#stack.make_room(); #read self.#stack.push(#variable);))
            }
            Work::Compute(production) => {
                let fused = matches!(operation.effect, Move::ShiftReduce(_));
                Some(reduction::statements(
                    &self.stacks,
                    self.actions,
                    production,
                    fused,
                ))
            }
        }
    }
}

fn function_name(id: OperationId) -> Ident {
    format_ident!("operation_{}", id.index())
}
