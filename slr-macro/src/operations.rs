//! The operations of the tuned table, and the choice between them.
//!
//! Their work is written in batches, a function for each. One function for all would have a huge
//! stack frame in a debug build, and the optimiser's time on a function grows faster than the
//! function does. One for each operation would cost the compiler more than the work in it.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use slr_core::tune::{Move, Operation, OperationId, Tuning, Work};
use slr_core::util::index::Id;

use crate::actions::Actions;
use crate::choice::{Arm, bisect, jump};
use crate::reduction;
use crate::signature::Signature;
use crate::slots::{Slots, put, slot};

const BATCH: usize = 16;
/// With no more operations than this, an optimised build folds the batches into the engine.
const MAX_INLINED: usize = 200;
/// In so small a grammar, this many reductions of one length are mostly operators, which follow no
/// pattern. One jump that is mispredicted then costs less than several comparisons that are.
const MANY_ALIKE: usize = 5;

pub(crate) struct Operations<'a> {
    pub(crate) slots: Slots<'a>,
    pub(crate) actions: &'a Actions<'a>,
    pub(crate) tuning: &'a Tuning,
}

/// Operations with one move, in order.
type Alike<'a> = &'a [(OperationId, &'a Operation)];

impl Operations<'_> {
    /// The body of `Machine::act`, which first picks the move and then the work, and the functions
    /// that it calls.
    pub(crate) fn dispatch(&self) -> (TokenStream, TokenStream) {
        let operations: Vec<_> = self.tuning.operations.entries().collect();
        let (mut endings, mut shifts, mut reductions) = (Vec::new(), Vec::new(), Vec::new());
        let mut functions = TokenStream::new();
        for alike in operations.chunk_by(|a, b| a.1.effect == b.1.effect) {
            let kind = match alike[0].1.effect {
                Move::Reject | Move::Accept => &mut endings,
                Move::Shift | Move::ShiftReduce(_) => &mut shifts,
                Move::Empty | Move::Reduce(_) => &mut reductions,
            };
            kind.push(Arm {
                first: alike[0].0.index(),
                code: self.step(alike, &mut functions),
            });
        }
        // Shift or reduce is the hardest choice to predict, so it is made once, and first.
        let selector = selector();
        shifts.insert(0, bisect(&selector, endings));
        let kinds = [shifts, reductions].into_iter().filter(|it| !it.is_empty());
        let kinds = kinds.map(|it| bisect(&selector, it)).collect();
        (bisect(&selector, kinds).code, functions)
    }

    /// Makes the move of `alike`, and does the work of one of them.
    fn step(&self, alike: Alike<'_>, functions: &mut TokenStream) -> TokenStream {
        let (selector, effect) = (selector(), self.spell(alike[0].1.effect));
        let is_made = quote!(__slr_step.make(#effect));
        let (condition, working) = match alike {
            [(_, only)] if only.work == Work::None => return quote!(#is_made;),
            [(id, first), rest @ ..] if first.work == Work::None => {
                let silent = Literal::usize_unsuffixed(id.index());
                (quote!(#is_made && #selector > #silent), rest)
            }
            all => (is_made, all),
        };
        let calls = working.chunks(BATCH).map(|batch| {
            let name = format_ident!("work_from_{}", batch[0].0.index());
            functions.extend(self.function(&name, batch));
            Arm {
                first: batch[0].0.index(),
                code: quote!(Self::#name(self, #selector, __slr_position, __slr_context)),
            }
        });
        let call = bisect(&selector, calls.collect()).code;
        quote! {
            if #condition {
                let __slr_position = __slr_step.position();
                let __slr_context = &mut __slr_step.context();
                let __slr_work = #call;
                __slr_step.conclude(__slr_work);
            }
        }
    }

    fn function(&self, name: &Ident, batch: Alike<'_>) -> TokenStream {
        let signature = self.slots.signature;
        let Signature { marking, error, .. } = signature;
        let (runtime, payload) = (&signature.types.runtime, signature.payload());
        let (selector, effect) = (selector(), batch[0].1.effect);
        let is_small = self.tuning.operations.len() <= MAX_INLINED;
        let inline = match is_small || effect == Move::Shift {
            true => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            false => quote!(#[inline(never)]),
        };
        let slot_count = match effect {
            Move::Reduce(length) => length,
            Move::ShiftReduce(length @ 2..) => length - 1,
            _ => 1,
        };
        let slots = (0..slot_count).map(slot);
        let arms = batch.iter().map(|&(id, &operation)| Arm {
            first: id.index(),
            code: self.work(operation),
        });
        let Arm { code, .. } = match effect {
            Move::Reduce(_) if is_small && batch.len() >= MANY_ALIKE => {
                jump(&selector, arms.collect())
            }
            _ => bisect(&selector, arms.collect()),
        };
        quote! {
            #inline
            fn #name(
                &mut self,
                #selector: #runtime::usize,
                __slr_position: #runtime::usize,
                __slr_context: &mut #runtime::Context<'_, #marking, #payload, #error>,
            ) -> #runtime::Work {
                let [#(#slots),*] = self.values.slots(__slr_position);
                #code
                #runtime::Work::Done
            }
        }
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
        let runtime = &self.slots.signature.types.runtime;
        quote!(#runtime::Move::#variant)
    }

    fn work(&self, operation: Operation) -> TokenStream {
        match operation.work {
            Work::None => TokenStream::new(),
            Work::Keep(terminal) => {
                let put = self.slots.storage.terminals[terminal].map(put).into_iter();
                let (slot, variable) = (slot(0), format_ident!("__slr_token"));
                let read = self.slots.read_token(terminal, &variable);
                quote!(#read #(#slot.#put(#variable);)*)
            }
            Work::Compute(production) => {
                let fused = matches!(operation.effect, Move::ShiftReduce(_));
                reduction::statements(&self.slots, self.actions, production, fused)
            }
        }
    }
}

fn selector() -> TokenStream {
    quote!(__slr_operation)
}
