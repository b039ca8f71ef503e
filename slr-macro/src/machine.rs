//! The generated half of a parser: a struct of its values, and the traits that the engine calls.

use proc_macro2::TokenStream;
use quote::quote;
use slr_core::lower::Lowered;
use slr_core::pipeline::Packed;
use slr_core::tune::{TypeId, Work};
use slr_core::values::lexicon::Input;
use slr_core::values::semantics::Type;

use crate::actions::Actions;
use crate::operations::Operations;
use crate::signature::{Generics, Signature};
use crate::slots::{self, Slots};
use crate::{external, lexer, tables};

/// All that the public items of a grammar rest on.
pub(crate) struct Machine {
    /// Its private items.
    pub(crate) items: TokenStream,
    /// One for each start symbol, or none if the grammar has errors.
    pub(crate) entrances: Vec<Entrance>,
}

/// How to parse one start symbol.
pub(crate) struct Entrance {
    /// An expression for its `Start`, in a method of its parser.
    pub(crate) start: TokenStream,
    /// An expression that takes its value from `__slr_machine`.
    pub(crate) value: TokenStream,
}

impl Machine {
    pub(crate) fn new(
        signature: &Signature,
        actions: &Actions,
        lowered: &Lowered,
        packed: &Packed,
    ) -> Self {
        let (grammar, storage) = (&lowered.grammar, &packed.storage);
        let (types, runtime) = (signature.types, &signature.types.runtime);
        let operations = Operations {
            slots: Slots {
                signature,
                lowered,
                storage,
            },
            actions,
            tuning: &packed.tuning,
            table: &packed.tuned,
        };
        let mut items = definition(signature, actions, &stored_types(packed));
        items.extend(tables::tables(types, grammar, packed));
        items.extend(engine_interface(&operations));
        if let Some(lexer) = &packed.lexer {
            items.extend(lexer::coded_lexer(signature, &lexer.plan));
        }
        if let Input::Extern(tokens) = &lowered.input {
            items.extend(external::classifier(signature, grammar, tokens));
        }

        let starts = grammar.starts.iter().zip(&packed.tuned.starts).enumerate();
        let entrances = starts.map(|(number, (start, state))| {
            let state = state.0;
            Entrance {
                start: quote! {
                    #runtime::Start {
                        number: #number,
                        state: #runtime::State(#state),
                        max_depth: self.max_depth,
                    }
                },
                value: match storage.rules[start.rule].map(slots::take) {
                    Some(take) => quote!(__slr_machine.values.finish().#take()),
                    None => quote!(()),
                },
            }
        });
        let entrances = entrances.collect();
        Self { items, entrances }
    }

    /// For a grammar with errors: only the actions, so that they are checked and editors can work.
    pub(crate) fn stand_in(signature: &Signature, actions: &Actions) -> Self {
        Self {
            items: definition(signature, actions, &[]),
            entrances: Vec::new(),
        }
    }
}

/// The types that are ever in a slot. A token that is always reduced at once never is.
fn stored_types(
    Packed {
        storage, tuning, ..
    }: &Packed,
) -> Vec<(TypeId, &Type)> {
    let kept = tuning.operations.iter().filter_map(|it| match it.work {
        Work::Keep(terminal) => storage.terminals[terminal],
        _ => None,
    });
    let stored = Vec::from_iter(storage.rules.iter().flatten().copied().chain(kept));
    let types = storage.types.entries();
    types.filter(|(id, _)| stored.contains(id)).collect()
}

/// The struct, its `new`, and the actions.
fn definition(signature: &Signature, actions: &Actions, stored: &[(TypeId, &Type)]) -> TokenStream {
    let runtime = &signature.types.runtime;
    let names: Vec<_> = signature.parameters.iter().map(|it| &it.argument).collect();
    let fields: Vec<_> = signature.parameters.iter().map(|it| &it.field).collect();
    let field_types: Vec<_> = signature.parameters.iter().map(|it| &it.stored).collect();
    let error = &signature.error;
    let caught = Vec::from_iter(signature.catches.then(|| quote!(#runtime::Caught<#error>)));
    let actions = actions.functions(signature);
    let actions = signature.implement(signature.actions(), actions);
    let new = quote! {
        #[inline]
        fn new((#(#names,)*): (#(#field_types,)*)) -> Self {
            Self {
                values: #runtime::Values::empty(),
                actions: __SlrActions {
                    #(caught: <#caught>::NONE,)*
                    #(#fields: #names,)*
                    generics: #runtime::PhantomData,
                },
            }
        }
    };
    let new = signature.implement(signature.machine(), new);
    let Generics {
        declared,
        arguments,
        uses,
        clause,
        ..
    } = &signature.generics;
    let slot = slots::definition(signature, stored);
    quote! {
        #slot
        pub struct __SlrActions<#declared> #clause {
            #(caught: #caught,)*
            #(#fields: #field_types,)*
            generics: #runtime::PhantomData<fn() -> (#uses)>,
        }
        pub struct __SlrMachine<#declared> #clause {
            values: #runtime::Values<__SlrSlot<#arguments>>,
            actions: __SlrActions<#arguments>,
        }
        #new
        #actions
    }
}

fn engine_interface(operations: &Operations) -> TokenStream {
    let (signature, tuning) = (operations.slots.signature, operations.tuning);
    let Signature { marking, error, .. } = signature;
    let (runtime, machine) = (&signature.types.runtime, signature.machine());
    let payload = signature.payload();
    let (slot, actions) = (signature.slot(), signature.actions());
    let has_choices = tuning.has_choices();
    let (dispatch, functions) = operations.dispatch();
    let catch = signature.catches.then(|| {
        let caught = signature.types.spell(&Type::Caught);
        quote! {
            fn catch(&mut self, __slr_error: &#caught) {
                use #runtime::Duplicate as _;
                self.actions.caught.add(__slr_error, |__slr_own| (&&#runtime::Probe(__slr_own)).__slr_duplicate());
            }
        }
    });
    let items = quote! {
        type Marking = #marking;
        type Slot = #slot;
        type Actions = #actions;
        const TABLE: &'static #runtime::TunedTable = __SLR_TUNED;
        const VOCABULARY: &'static #runtime::Vocabulary = __SLR_VOCABULARY;
        const HAS_CHOICES: #runtime::bool = #has_choices;

        #[inline(always)]
        fn parts(&mut self) -> (&mut #runtime::Values<#slot>, &mut #actions) {
            (&mut self.values, &mut self.actions)
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn act(
            __slr_actions: &mut #actions,
            __slr_operation: #runtime::usize,
            __slr_step: &mut #runtime::Step<'_, #marking, #slot, #payload, #error>,
        ) {
            #dispatch
        }

        #catch
    };
    let header = quote!(#runtime::Machine<#payload, #error> for #machine);
    let mut items = signature.implement(header, items);
    items.extend(signature.implement(actions, functions));
    items
}
