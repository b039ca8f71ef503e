//! No tokens make the macro panic or hang.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let grammar = String::from_utf8_lossy(bytes);
    if let Ok(tokens) = format!("slr {grammar}").parse() {
        expansion::grammar(tokens);
    }
    proc_macro2::extra::invalidate_current_thread_spans();
});
