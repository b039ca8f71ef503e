//! The operations of the tuned table, and the choice between them.
//!
//! Their work is written in batches, a function for each. One function for all would have a huge
//! stack frame in a debug build, and the optimiser's time on a function grows faster than the
//! function does. One for each operation would cost the compiler more than the work in it.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use slr_core::pack::PackedTuning;
use slr_core::tune::{Move, Operation, OperationId, Tuning, Work};
use slr_core::util::index::Id;

use crate::actions::Actions;
use crate::choice::{Arm, balance, bisect, jump};
use crate::reduction;
use crate::signature::Signature;
use crate::slots::{Slots, put, slot};

const BATCH: usize = 16;
/// With no more operations than this, an optimised build folds the batches into the engine.
const MAX_INLINED: usize = 200;
/// In a larger grammar it folds in each batch that has one part in this many of all the weight.
const COMMON_SHARE: u64 = 200;
/// In so small a grammar, this many reductions of one length are mostly operators, which follow no
/// pattern. One jump that is mispredicted then costs less than several comparisons that are.
const MANY_ALIKE: usize = 5;

pub(crate) struct Operations<'a> {
    pub(crate) slots: Slots<'a>,
    pub(crate) actions: &'a Actions<'a>,
    pub(crate) tuning: &'a Tuning,
    pub(crate) table: &'a PackedTuning,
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
            kind.push(self.arm(alike, self.step(alike, &mut functions)));
        }
        // Shift or reduce is the hardest choice to predict, so it is made once, and first.
        let selector = selector();
        shifts.insert(0, balance(&selector, endings));
        let kinds = [shifts, reductions].into_iter().filter(|it| !it.is_empty());
        let kinds = kinds.map(|it| balance(&selector, it)).collect();
        (balance(&selector, kinds).1.code, functions)
    }

    /// Makes the move of `alike`, and does the work of one of them.
    fn step(&self, alike: Alike<'_>, functions: &mut TokenStream) -> TokenStream {
        let effect = alike[0].1.effect;
        let (runtime, spelled) = (&self.slots.signature.types.runtime, self.spell(effect));
        // A goto that is known is taken first, so that the processor looks up the next entry while
        // it finds out which work it is. Otherwise each work names its rule as a constant, which
        // is sooner had than the operand of the entry.
        let rule_of = |it: &(OperationId, _)| self.table.rules[it.0];
        let go_to = |rule| quote!(__slr_step.go_to(#rule););
        let (before, after) = match rule_of(&alike[0]) {
            _ if matches!(effect, Move::Reject | Move::Accept | Move::Shift) => {
                (quote!(), quote!())
            }
            first @ Some(_) if alike.iter().all(|it| rule_of(it) == first) => {
                (go_to(self.rule(alike[0].0)), quote!())
            }
            _ => (quote!(), go_to(quote!(__slr_rule))),
        };
        let work = self.choice_of_work(alike, functions);
        quote! {
            if __slr_step.make(#spelled) {
                let __slr_rule = __slr_step.rule();
                #before
                let __slr_work = { #work };
                match __slr_work {
                    #runtime::Work::Done(__slr_rule) => { #after }
                    #runtime::Work::Failed => __slr_step.fail(),
                }
            }
        }
    }

    /// Does the work of one of `alike`, and gives what it came to.
    fn choice_of_work(&self, alike: Alike<'_>, functions: &mut TokenStream) -> TokenStream {
        let (selector, runtime) = (selector(), &self.slots.signature.types.runtime);
        let (silent, working) = alike.split_at(usize::from(alike[0].1.work == Work::None));
        let mut arms = Vec::from_iter(silent.iter().map(|&(id, _)| {
            let rule = self.rule(id);
            self.arm(silent, quote!(#runtime::Work::Done(#rule))).1
        }));
        let common = self.tuning.weights.iter().sum::<u64>() / COMMON_SHARE;
        let calls = Vec::from_iter(working.chunks(BATCH).map(|batch| {
            let name = format_ident!("work_from_{}", batch[0].0.index());
            functions.extend(self.function(&name, batch, self.weight(batch) >= common));
            let arguments = quote!(#selector, __slr_rule, __slr_slots, &mut __slr_context);
            self.arm(batch, quote!(__slr_actions.#name(#arguments)))
        }));
        if !calls.is_empty() {
            let Arm { first, code } = balance(&selector, calls).1;
            let code = quote!(let (__slr_slots, mut __slr_context) = __slr_step.work(); #code);
            arms.push(Arm { first, code });
        }
        bisect(&selector, arms).code
    }

    /// The rule that `operation` reduces to.
    fn rule(&self, operation: OperationId) -> TokenStream {
        let runtime = &self.slots.signature.types.runtime;
        match self.table.rules[operation].map(|it| it.0) {
            Some(rule) => quote!(#runtime::Rule(#rule)),
            None => quote!(__slr_rule),
        }
    }

    fn function(&self, name: &Ident, batch: Alike<'_>, is_common: bool) -> TokenStream {
        let signature = self.slots.signature;
        let Signature { marking, error, .. } = signature;
        let (runtime, payload) = (&signature.types.runtime, signature.payload());
        let (selector, effect) = (selector(), batch[0].1.effect);
        let is_small = self.tuning.operations.len() <= MAX_INLINED;
        let inline = match is_small || is_common || effect == Move::Shift {
            true => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            false => quote!(#[inline(never)]),
        };
        let slot_count = match effect {
            Move::Reduce(length) => length,
            Move::ShiftReduce(length @ 2..) => length - 1,
            _ => 1,
        };
        let (slots, slot_type) = ((0..slot_count).map(slot), signature.slot());
        let arms = batch.chunks(1).map(|one| {
            let (work, rule) = (self.work(*one[0].1), self.rule(one[0].0));
            self.arm(one, quote!(#work #rule))
        });
        let Arm { code, .. } = match effect {
            Move::Reduce(_) if is_small && batch.len() >= MANY_ALIKE => {
                jump(&selector, arms.map(|arm| arm.1).collect())
            }
            _ => balance(&selector, arms.collect()).1,
        };
        quote! {
            #inline
            fn #name(
                &mut self,
                #selector: #runtime::usize,
                __slr_rule: #runtime::Rule,
                [#(#slots),*]: &mut [#slot_type; #slot_count],
                __slr_context: &mut #runtime::Context<'_, #marking, #payload, #error>,
            ) -> #runtime::Work {
                #runtime::Work::Done({ #code })
            }
        }
    }

    /// `code` as the arm of `operations`, with their weight.
    fn arm(&self, operations: Alike<'_>, code: TokenStream) -> (u64, Arm) {
        let first = operations[0].0.index();
        (self.weight(operations), Arm { first, code })
    }

    fn weight(&self, operations: Alike<'_>) -> u64 {
        operations.iter().map(|it| self.tuning.weights[it.0]).sum()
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
