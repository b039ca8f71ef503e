//! The generated half of a parser: a struct of value stacks, and the traits that the engine calls.

use proc_macro2::TokenStream;
use quote::quote;
use slr_core::lower::Lowered;
use slr_core::pipeline::Packed;
use slr_core::tune::Storage;
use slr_core::values::lexicon::Input;

use crate::actions::Actions;
use crate::operations::Operations;
use crate::signature::{Generics, Signature};
use crate::stacks::{Stacks, stack_field};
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
            stacks: Stacks {
                signature,
                lowered,
                storage,
            },
            actions,
            tuning: &packed.tuning,
        };
        let mut items = definition(signature, actions, Some(storage));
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
                value: match storage.rules[start.rule].map(stack_field) {
                    Some(stack) => quote!(__slr_machine.#stack.pop()),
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
            items: definition(signature, actions, None),
            entrances: Vec::new(),
        }
    }
}

/// The struct, its `new`, and the actions.
fn definition(signature: &Signature, actions: &Actions, storage: Option<&Storage>) -> TokenStream {
    let (types, runtime) = (signature.types, &signature.types.runtime);
    let stacks = storage.iter().flat_map(|storage| storage.stacks.entries());
    let (stacks, stack_types): (Vec<_>, Vec<_>) = stacks
        .map(|(id, value_type)| (stack_field(id), types.spell(value_type)))
        .unzip();
    let names: Vec<_> = signature.parameters.iter().map(|it| &it.argument).collect();
    let fields: Vec<_> = signature.parameters.iter().map(|it| &it.field).collect();
    let field_types: Vec<_> = signature.parameters.iter().map(|it| &it.stored).collect();
    let actions = actions.functions(signature);
    let functions = quote! {
        #[inline]
        fn new((#(#names,)*): (#(#field_types,)*)) -> Self {
            Self {
                #(#stacks: #runtime::Values::EMPTY,)*
                #(#fields: #names,)*
                generics: #runtime::PhantomData,
            }
        }
        #actions
    };
    let functions = signature.implement(signature.machine(), functions);
    let Generics {
        declared,
        uses,
        clause,
        ..
    } = &signature.generics;
    quote! {
        pub struct __SlrMachine<#declared> #clause {
            #(#stacks: #runtime::Values<#stack_types>,)*
            #(#fields: #field_types,)*
            generics: #runtime::PhantomData<fn() -> (#uses)>,
        }
        #functions
    }
}

fn engine_interface(operations: &Operations) -> TokenStream {
    let (signature, tuning) = (operations.stacks.signature, operations.tuning);
    let Signature { marking, error, .. } = signature;
    let (runtime, machine) = (&signature.types.runtime, signature.machine());
    let (payload, context) = (signature.payload(), operations.context_parameter());
    let (has_empty, has_choices) = (tuning.has_empty(), tuning.has_choices());
    let (dispatch, functions) = (operations.dispatch(), operations.functions());
    let items = quote! {
        type Marking = #marking;
        const TABLE: &'static #runtime::TunedTable = __SLR_TUNED;
        const VOCABULARY: &'static #runtime::Vocabulary = __SLR_VOCABULARY;
        const HAS_EMPTY: #runtime::bool = #has_empty;
        const HAS_CHOICES: #runtime::bool = #has_choices;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn act(&mut self, __slr_operation: #runtime::usize, #context) {
            #dispatch
        }
    };
    let header = quote!(#runtime::Machine<#payload, #error> for #machine);
    let mut items = signature.implement(header, items);
    items.extend(signature.implement(machine, functions));
    items
}
