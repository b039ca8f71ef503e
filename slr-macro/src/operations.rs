//! The operations of the tuned table: the code that moves values and calls actions.
//!
//! Each has a function of its own, so that a debug build's stack frame stays small however large the
//! grammar is. An optimised build folds them back into one `match`.

use std::ops::Range;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use slr_core::grammar::{ProductionId, Symbol, TerminalId};
use slr_core::index::Id;
use slr_core::lexicon::Input;
use slr_core::lower::Lowered;
use slr_core::semantics::{Call, Value};
use slr_core::tune::{Move, Operation, StackId, Storage, Tuning, Work};

use crate::actions::{Actions, Subject, function_name};
use crate::external;
use crate::signature::Signature;

/// With more operations than this, the optimiser picks which to inline: its time on one huge
/// function grows faster than the function does.
const MAX_FORCED_INLINE: usize = 200;

pub(crate) struct Operations<'a> {
    pub(crate) signature: &'a Signature<'a>,
    pub(crate) actions: &'a Actions<'a>,
    pub(crate) lowered: &'a Lowered,
    pub(crate) storage: &'a Storage,
}

/// The field of the machine that holds a stack.
pub(crate) fn stack_field(stack: StackId) -> Ident {
    format_ident!("stack_{}", stack.index())
}

impl Operations<'_> {
    /// The body of `Machine::act`, and the functions that it calls.
    pub(crate) fn dispatch(&self, tuning: &Tuning) -> (TokenStream, TokenStream) {
        let runtime = &self.signature.types.runtime;
        let inline = match tuning.operations.len() {
            ..=MAX_FORCED_INLINE => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            _ => quote!(#[inline]),
        };
        let context = self.context_parameter();
        let (mut arms, mut functions) = (TokenStream::new(), TokenStream::new());
        for (id, &operation) in tuning.operations.entries().skip(1) {
            let number = Literal::usize_unsuffixed(id.index());
            let effect = self.effect(operation.effect);
            let Some(work) = self.work(operation) else {
                arms.extend(quote!(#number => #effect,));
                continue;
            };
            let name = format_ident!("operation_{}", id.index());
            arms.extend(quote!(#number => Self::#name(self, __slr_context),));
            functions.extend(quote! {
                #inline
                fn #name(&mut self, #context) -> #runtime::Move { #work #effect }
            });
        }
        let reject = self.effect(Move::Reject);
        (
            quote!(match __slr_operation { #arms _ => #reject }),
            functions,
        )
    }

    pub(crate) fn context_parameter(&self) -> TokenStream {
        let Signature {
            types,
            marking,
            error,
            ..
        } = self.signature;
        let (runtime, payload) = (&types.runtime, self.signature.payload());
        quote!(__slr_context: &mut #runtime::Context<'_, #marking, #payload, #error>)
    }

    fn effect(&self, effect: Move) -> TokenStream {
        let variant = match effect {
            Move::Reject => quote!(Reject),
            Move::Accept => quote!(Accept),
            Move::Fail => quote!(Fail),
            Move::Shift => quote!(Shift),
            Move::Empty => quote!(Empty),
            Move::Reduce(length) => quote!(Reduce(#length)),
            Move::ShiftReduce(length) => quote!(ShiftReduce(#length)),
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
                Some(quote!(#read self.#stack.push(#variable);))
            }
            Work::Compute(id) => {
                let production = &self.lowered.grammar.productions[id];
                let fused = matches!(operation.effect, Move::ShiftReduce(_));
                let reduction = Reduction {
                    operations: self,
                    id,
                    stacked: production.symbols.len() - usize::from(fused),
                    place: self.signature.types.source.span(production.span.start),
                };
                Some(reduction.statements())
            }
        }
    }

    /// Declares `variable` as the value of the next token.
    fn read_token(&self, terminal: TerminalId, variable: &Ident) -> TokenStream {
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

/// The code of one production.
struct Reduction<'a> {
    operations: &'a Operations<'a>,
    id: ProductionId,
    /// How many of its symbols are on the stack. Any other is the next token.
    stacked: usize,
    /// Where a value of the wrong type is reported.
    place: Span,
}

impl Reduction<'_> {
    fn statements(&self) -> TokenStream {
        let Operations {
            signature,
            lowered,
            storage,
            ..
        } = self.operations;
        let production = &lowered.grammar.productions[self.id];
        let recipe = &lowered.semantics.recipes[self.id];
        let result = storage.rules[production.rule];
        let growth = self.growth_in_place(&recipe.value, result);

        let mut code = TokenStream::new();
        for (position, slot) in storage.slots[self.id].iter().enumerate().rev() {
            let variable = self.variable("symbol", position);
            match (slot.map(stack_field), production.symbols[position]) {
                (None, _) => {}
                _ if growth.is_some() && position == 0 => {}
                (Some(_), Symbol::Terminal(terminal)) if position == self.stacked => {
                    code.extend(self.operations.read_token(terminal, &variable));
                }
                (Some(stack), _) => code.extend(quote!(let #variable = self.#stack.pop();)),
            }
        }
        for (number, call) in recipe.calls.iter().enumerate() {
            let (variable, call) = (self.variable("returned", number), self.call(call));
            code.extend(quote!(let #variable = #call;));
        }
        if let Some(growth) = growth {
            code.extend(growth);
            return code;
        }
        let value_type = signature
            .types
            .spell(&lowered.semantics.rule_types[production.rule]);
        let value = self.value(&recipe.value);
        code.extend(quote!(let __slr_value: #value_type = #value;));
        code.extend(
            result
                .map(stack_field)
                .map(|it| quote!(self.#it.push(__slr_value);)),
        );
        code
    }

    /// If the production only adds to the lists of its first symbol, they can stay where they are.
    fn growth_in_place(&self, value: &Value, result: Option<StackId>) -> Option<TokenStream> {
        let slots = &self.operations.storage.slots[self.id];
        let stack = stack_field(result.filter(|_| slots.first() == Some(&result))?);
        let push = |value: &Value, list: Value, field: TokenStream| match value {
            Value::Append(old, item) if **old == list => {
                let item = self.value(item);
                Some(quote!(self.#stack.top() #field.push(#item);))
            }
            _ => None,
        };
        let Value::Tuple(fields) = value else {
            return push(value, Value::Symbol(0), TokenStream::new());
        };
        let pushes = fields.iter().enumerate().map(|(field, value)| {
            let index = Literal::usize_unsuffixed(field);
            push(value, Value::Field { symbol: 0, field }, quote!(.#index))
        });
        pushes.collect()
    }

    fn call(&self, call: &Call) -> TokenStream {
        let signature = self.operations.signature;
        let body = &self.operations.actions.bodies[call.action];
        let parameters = signature.parameters.iter().map(|it| &it.field);
        let values = call.arguments.iter().map(|it| self.value(&it.0));
        let spans = body.spans.iter().map(|subject| match *subject {
            Subject::Alternative => self.extent(&call.symbols),
            Subject::Binding(position) => self.extent(&call.arguments[position].1),
        });
        let name = function_name(call.action);
        let result = quote!(Self::#name((#(self.#parameters,)* #(#values,)* #(#spans,)*)));
        if !body.fallible {
            return result;
        }
        let (runtime, extent) = (&signature.types.runtime, self.extent(&call.symbols));
        let message = (!signature.has_own_error).then(|| quote!(.0));
        quote! {
            match #result {
                #runtime::Ok(__slr_value) => __slr_value,
                #runtime::Err(__slr_error) => {
                    let __slr_extent = #extent;
                    return __slr_context.fail(__slr_error #message, __slr_extent);
                }
            }
        }
    }

    fn extent(&self, symbols: &Range<usize>) -> TokenStream {
        let [from, to] = [symbols.start, symbols.end].map(|it| it as isize - self.stacked as isize);
        quote!(__slr_context.extent(#from, #to))
    }

    fn value(&self, value: &Value) -> TokenStream {
        let runtime = &self.operations.signature.types.runtime;
        let variable = |kind, number| self.variable(kind, number).into_token_stream();
        match value {
            Value::Unit => quote!(()),
            Value::Symbol(position) => match self.operations.storage.slots[self.id][*position] {
                Some(_) => variable("symbol", *position),
                None => quote_spanned!(self.place=> ()),
            },
            Value::Field { symbol, field } => {
                let (tuple, index) = (
                    variable("symbol", *symbol),
                    Literal::usize_unsuffixed(*field),
                );
                quote!(#tuple.#index)
            }
            Value::Returned(number) => variable("returned", *number),
            Value::EmptyList => quote!(#runtime::Vec::new()),
            Value::Append(list, item) => {
                let (list, item) = (self.value(list), self.value(item));
                quote!(#runtime::appended(#list, #item))
            }
            Value::Absent => quote!(#runtime::None),
            Value::Present(value) => {
                let value = self.value(value);
                quote!(#runtime::Some(#value))
            }
            Value::Tuple(fields) => {
                let fields = fields.iter().map(|field| self.value(field));
                quote!((#(#fields,)*))
            }
        }
    }

    fn variable(&self, kind: &str, number: usize) -> Ident {
        format_ident!("__slr_{kind}_{number}", span = self.place)
    }
}
