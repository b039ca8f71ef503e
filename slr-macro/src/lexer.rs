//! Writes the common paths of the lexer as code.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use slr_core::lexer::plan::{Beyond, Branch, Bytes, Jump, Plan, Step, members};
use slr_core::lexer::{DfaStateId, Outcome, Terminal};
use slr_core::util::index::Id;

use crate::choice::{Arm, bisect};
use crate::signature::Signature;
use crate::types::lifetime;

/// The `CodedLexer` of the machine.
pub(crate) fn coded_lexer(signature: &Signature, plan: &Plan) -> TokenStream {
    let (runtime, machine) = (&signature.types.runtime, signature.machine());
    let first_bytes: Vec<_> = plan.first_bytes.iter().flat_map(|it| it.encode()).collect();
    let first_bytes = Literal::byte_string(&first_bytes);
    let (has_pairs, skips_space) = (plan.has_pairs(), plan.skips_space);
    let body = Writer {
        runtime,
        is_bytes: plan.is_bytes,
    }
    .long_token(plan);
    let items = quote! {
        const DFA: &'static #runtime::Dfa = __SLR_DFA;
        const TERMINALS: &'static #runtime::Vocabulary = __SLR_VOCABULARY;
        const FIRST_BYTES: &'static [#runtime::u8; 1024] = #first_bytes;
        const HAS_PAIRS: #runtime::bool = #has_pairs;
        const SKIPS_SPACE: #runtime::bool = #skips_space;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn long_token(
            __slr_opening: #runtime::u8,
            __slr_text: &[#runtime::u8],
            mut __slr_at: #runtime::usize,
            __slr_careful: #runtime::bool,
        ) -> #runtime::Match {
            #body
        }
    };
    signature.implement(quote!(#runtime::CodedLexer for #machine), items)
}

/// Every piece of code that it writes ends in a `return`, a `break` or a `continue`.
struct Writer<'a> {
    runtime: &'a TokenStream,
    is_bytes: bool,
}

impl Writer<'_> {
    fn long_token(&self, plan: &Plan) -> TokenStream {
        let unusual = self.jump(&Jump::Interpret);
        let openings = plan.openings.iter().map(|opening| {
            let guard = opening
                .may_overshoot
                .then(|| quote!(if __slr_careful { #unusual }));
            let branch = self.branch(&opening.branch);
            quote!(#guard #branch)
        });
        let arms = [unusual.clone()].into_iter().chain(openings).enumerate();
        let arms = arms.map(|(first, code)| Arm { first, code }).collect();
        let mut code = bisect(&quote!(__slr_opening), arms).code;
        for junction in &plan.junctions {
            let (label, step) = (label("before", junction.state), self.step(junction));
            code = quote!(#label: { #code } #step);
        }
        code
    }

    fn step(&self, step: &Step) -> TokenStream {
        let runtime = self.runtime;
        let (run, beyond) = (step.run, step.beyond_ascii == Beyond::Runs);
        let scan = (run != 0 || beyond).then(
            || quote!(__slr_at = #runtime::skip_while::<#run, #beyond>(__slr_text, __slr_at);),
        );
        let arms = step.branches.iter().map(|branch| {
            let (bytes, branch) = (pattern(branch.bytes), self.branch(branch));
            quote!(#bytes => { __slr_at += 1; #branch })
        });
        let stops = step.stops.iter().map(|(bytes, jump)| {
            let (bytes, jump) = (pattern(*bytes), self.jump(jump));
            quote!(#bytes => #jump,)
        });
        let other_characters = (step.beyond_ascii == Beyond::Varies).then(|| {
            let unusual = self.jump(&Jump::Interpret);
            // In text only the lead bytes of UTF-8 can come here, and the end is none of them.
            match self.is_bytes {
                true => quote!(0x80..=0xff => #unusual,),
                false => quote!(0xc0..=0xf7 => #unusual,),
            }
        });
        let otherwise = self.jump(&step.otherwise);
        let code = quote! {
            #scan
            match #runtime::byte_at(__slr_text, __slr_at) {
                #(#arms)*
                #(#stops)*
                #other_characters
                _ => #otherwise,
            }
        };
        if !step.loops {
            return code;
        }
        let label = label("again", step.state);
        quote!(#label: loop { #code })
    }

    fn branch(&self, branch: &Branch) -> TokenStream {
        let jump = self.jump(&branch.jump);
        if branch.then.is_empty() {
            return jump;
        }
        let (runtime, unusual) = (self.runtime, self.jump(&Jump::Interpret));
        let (text, length) = (Literal::byte_string(&branch.then), branch.then.len());
        quote! {
            if !#runtime::continues_with(__slr_text, __slr_at, #text) { #unusual }
            __slr_at += #length;
            #jump
        }
    }

    fn jump(&self, jump: &Jump) -> TokenStream {
        let runtime = self.runtime;
        match jump {
            Jump::Interpret => quote!(return #runtime::Match::Unusual),
            Jump::Finish(outcome) => {
                let found = self.found(*outcome);
                quote!(return #runtime::Match::#found)
            }
            Jump::Forward(state) => {
                let label = label("before", *state);
                quote!(break #label)
            }
            Jump::Back(state) => {
                let label = label("again", *state);
                quote!(continue #label)
            }
            Jump::Into(step) => self.step(step),
        }
    }

    /// The variant of `Match` for `outcome`. A parser has no use for the name of skipped text.
    fn found(&self, outcome: Outcome) -> TokenStream {
        let (runtime, may_be_keyword) = (self.runtime, outcome.may_be_keyword);
        let terminal = outcome
            .terminal
            .map(|Terminal(it)| quote!(#runtime::Terminal(#it)));
        match (terminal, outcome.callback) {
            (None, None) => quote!(Skip(__slr_at)),
            (Some(terminal), None) if may_be_keyword => quote!(Word(#terminal, __slr_at)),
            (Some(terminal), None) => quote!(Token(#terminal, __slr_at)),
            (terminal, Some(callback)) => {
                let terminal = terminal.map_or(quote!(None), |it| quote!(Some(#it)));
                quote! {
                    Unfinished(
                        #runtime::Outcome {
                            terminal: #runtime::#terminal,
                            may_be_keyword: #may_be_keyword,
                            callback: #runtime::Some(#callback),
                            skip_name: #runtime::None,
                        },
                        __slr_at,
                    )
                }
            }
        }
    }
}

fn label(kind: &str, state: DfaStateId) -> TokenStream {
    lifetime(&format!("{kind}_{}", state.index()), Span::call_site())
}

fn pattern(bytes: Bytes) -> TokenStream {
    let firsts = members(bytes & !(bytes << 1)).map(Literal::u8_unsuffixed);
    let lasts = members(bytes & !(bytes >> 1)).map(Literal::u8_unsuffixed);
    quote!(#(#firsts..=#lasts)|*)
}
