//! The code that computes the value of one production.

use std::ops::Range;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use slr_core::tune::TypeId;
use slr_core::values::grammar::{ProductionId, Symbol};
use slr_core::values::semantics::{Call, Value};

use crate::actions::{Actions, Subject, function_name};
use crate::slots::{Slots, lend, put, slot, take};
use crate::source::generated_at;

/// Replaces the values of a production's symbols with its own. If `fused`, the last symbol is the
/// next token.
pub(crate) fn statements(
    slots: &Slots,
    actions: &Actions,
    id: ProductionId,
    fused: bool,
) -> TokenStream {
    let production = &slots.lowered.grammar.productions[id];
    let reduction = Reduction {
        slots,
        actions,
        id,
        stacked: production.symbols.len() - usize::from(fused),
        result: slots.storage.rules[production.rule],
        place: slots.signature.types.source.span(production.span.start),
    };
    let recipe = &slots.lowered.semantics.recipes[id];
    let growth = reduction.growth_in_place(&recipe.value);
    let arguments = reduction.take_symbols(usize::from(growth.is_some()));
    let calls = recipe.calls.iter().enumerate().map(|(number, call)| {
        let (variable, call) = (reduction.variable("returned", number), reduction.call(call));
        quote!(let #variable = #call;)
    });
    let Delivery { prepare, store } = growth.unwrap_or_else(|| reduction.new_value(&recipe.value));
    quote!(#prepare #arguments #(#calls)* #store)
}

struct Reduction<'a> {
    slots: &'a Slots<'a>,
    actions: &'a Actions<'a>,
    id: ProductionId,
    /// How many of its symbols are on the stack. Any other is the next token.
    stacked: usize,
    /// The type of its value.
    result: Option<TypeId>,
    /// Where a value of the wrong type is reported.
    place: Span,
}

/// How a value reaches its slot.
#[derive(Default)]
struct Delivery {
    /// Allocates, before any value is in hand.
    prepare: TokenStream,
    store: TokenStream,
}

impl Reduction<'_> {
    /// Declares a variable for each stored symbol from position `first` on.
    fn take_symbols(&self, first: usize) -> TokenStream {
        let symbols = &self.slots.lowered.grammar.productions[self.id].symbols;
        let stored = self.slots.storage.slots[self.id].iter().enumerate();
        let taken = stored.skip(first).rev().filter_map(|(position, &stored)| {
            let (slot, take) = (slot(position), take(stored?));
            let variable = self.variable("symbol", position);
            Some(match symbols[position] {
                Symbol::Terminal(terminal) if position == self.stacked => {
                    self.slots.read_token(terminal, &variable)
                }
                _ => quote!(let #variable = #slot.#take();),
            })
        });
        taken.collect()
    }

    fn new_value(&self, value: &Value) -> Delivery {
        let (lowered, types) = (self.slots.lowered, self.slots.signature.types);
        let (runtime, mut prepare) = (&types.runtime, TokenStream::new());
        let value = match value {
            Value::Append(list, item) if **list == Value::EmptyList => {
                prepare.extend(quote!(let mut __slr_list = #runtime::roomy_list();));
                let item = self.value(item);
                quote!({ #runtime::push_in_place(&mut __slr_list, #item); __slr_list })
            }
            value => self.value(value),
        };
        let rule = lowered.grammar.productions[self.id].rule;
        let value_type = types.spell(&lowered.semantics.rule_types[rule]);
        let mut store = quote!(let __slr_value: #value_type = #value;);
        if let Some(result) = self.result {
            let (slot, put) = (slot(0), put(result));
            store.extend(quote!(#slot.#put(__slr_value);));
        }
        Delivery { prepare, store }
    }

    /// If the production only adds to the lists of its first symbol, they can stay where they are.
    fn growth_in_place(&self, value: &Value) -> Option<Delivery> {
        let runtime = &self.slots.signature.types.runtime;
        let first = *self.slots.storage.slots[self.id].first()?;
        let (slot, lend) = (slot(0), lend(self.result.filter(|_| first == self.result)?));
        let mut delivery = Delivery::default();
        let mut grow = |value: &Value, list: Value, field: TokenStream| match value {
            Value::Append(old, item) if **old == list => {
                let (list, item) = (quote!(&mut (*#slot.#lend()) #field), self.value(item));
                delivery.prepare.extend(quote!(#runtime::make_room(#list);));
                delivery
                    .store
                    .extend(quote!(#runtime::push_in_place(#list, #item);));
                true
            }
            _ => false,
        };
        let only_grows = match value {
            Value::Tuple(fields) => fields.iter().enumerate().all(|(field, value)| {
                let index = Literal::usize_unsuffixed(field);
                grow(value, Value::Field { symbol: 0, field }, quote!(.#index))
            }),
            value => grow(value, Value::Symbol(0), TokenStream::new()),
        };
        only_grows.then_some(delivery)
    }

    fn call(&self, call: &Call) -> TokenStream {
        let signature = self.slots.signature;
        let body = &self.actions.bodies[call.action];
        // One that can be neither copied nor borrowed again is reported where it is declared.
        let parameters = signature.parameters.iter().map(|it| {
            let (field, place) = (&it.field, generated_at(it.name.span()));
            quote_spanned!(place=> self.#field)
        });
        let values = call.arguments.iter().map(|it| self.value(&it.0));
        let spans = body.spans.iter().map(|subject| match *subject {
            Subject::Alternative => self.extent(&call.symbols),
            Subject::Binding(position) => self.extent(&call.arguments[position].1),
            Subject::Failure => quote!(&mut __slr_blame),
        });
        let name = function_name(call.action);
        let result = quote!(Self::#name((#(#parameters,)* #(#values,)* #(#spans,)*)));
        if !body.fallible {
            return result;
        }
        let (runtime, mut extent) = (&signature.types.runtime, self.extent(&call.symbols));
        let blame = body.spans.contains(&Subject::Failure).then(|| {
            let whole = std::mem::replace(&mut extent, quote!(__slr_blame.extent()));
            quote!(let mut __slr_blame = #runtime::Blame(#whole.range());)
        });
        let message = (!signature.has_own_error).then(|| quote!(.0));
        quote! {{
            #blame
            match #result {
                #runtime::Ok(__slr_value) => __slr_value,
                #runtime::Err(__slr_error) => {
                    let __slr_extent = #extent;
                    return __slr_context.fail(__slr_error #message, __slr_extent);
                }
            }
        }}
    }

    fn extent(&self, symbols: &Range<usize>) -> TokenStream {
        let [from, to] = [symbols.start, symbols.end].map(|it| it as isize - self.stacked as isize);
        quote!(__slr_context.extent(#from, #to))
    }

    fn value(&self, value: &Value) -> TokenStream {
        // A value of the wrong type is reported at its alternative.
        let runtime = |rest: TokenStream| {
            let path = self.slots.signature.types.runtime.clone().into_iter();
            let path = path.map(|mut tree| {
                tree.set_span(tree.span().located_at(self.place));
                tree
            });
            path.chain(rest).collect()
        };
        let variable = |kind, number| self.variable(kind, number).into_token_stream();
        match value {
            Value::Unit => quote!(()),
            Value::Symbol(position) => match self.slots.storage.slots[self.id][*position] {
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
            Value::EmptyList => runtime(quote_spanned!(self.place=> ::Vec::new())),
            Value::Append(list, item) => {
                let (list, item) = (self.value(list), self.value(item));
                runtime(quote_spanned!(self.place=> ::appended(#list, #item)))
            }
            Value::Absent => runtime(quote_spanned!(self.place=> ::None)),
            Value::Present(value) => {
                let value = self.value(value);
                runtime(quote_spanned!(self.place=> ::Some(#value)))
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
