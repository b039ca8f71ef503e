//! Runs the `slr` binary as its users do.

mod corpus;
mod ebnf;
mod fix;
mod generate;
mod hostile;
mod import;
mod lalrpop;
mod manners;
mod manual;
mod printed;
mod report;
mod robust;
mod rust_files;
#[path = "../../../tests/support/scratch.rs"]
mod scratch;
mod support;
mod text_files;
mod textbook;
mod weakest;
mod yacc_files;
