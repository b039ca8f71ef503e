//! No file makes the `slr` command panic or hang, or print JSON that is not JSON.
//!
//! The first byte of an input picks the kind of file and the command. The rest is the file.

#![no_main]

use std::ffi::OsString;
use std::{env, fs, process};

const EXTENSIONS: [&str; 5] = ["y", "txt", "rs", "lalrpop", ""];
/// Each with the arguments that follow the file.
const COMMANDS: [&[&str]; 14] = [
    &["check"],
    &["check", "--format=json"],
    &["check", "--format=json", "--algorithm=ielr"],
    &["check", "--algorithm=lr0"],
    &["sets"],
    &["items", "--algorithm=lr1"],
    &["items", "--format=dot"],
    &["table", "--format=latex"],
    &["parse", "a + b", "--format=json", "--allow-conflicts"],
    &["trace", "a a", "--allow-conflicts"],
    &["report", "a"],
    &["import"],
    &["fix", "--dry-run"],
    &["generate", "--count=5"],
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let [choice, file @ ..] = bytes {
        let choice = usize::from(*choice);
        let command = COMMANDS[choice / EXTENSIONS.len() % COMMANDS.len()];
        run(command, EXTENSIONS[choice % EXTENSIONS.len()], file);
    }
});

fn run(command: &[&str], extension: &str, file: &[u8]) {
    let name = format!("slr-fuzz-{}", process::id());
    let path = env::temp_dir().join(name).with_extension(extension);
    fs::write(&path, file).unwrap();
    let mut words = Vec::from_iter(["slr"].iter().chain(command).map(OsString::from));
    words.insert(2, path.clone().into());

    let mut output = Vec::new();
    slr_cli::main(&words, &mut output);
    fs::remove_file(path).unwrap();
    proc_macro2::extra::invalidate_current_thread_spans();

    if command.contains(&"--format=json") {
        serde_json::from_slice::<serde_json::Value>(&output).unwrap();
    }
}
