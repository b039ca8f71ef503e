//! Prints the head of the HTTP request in each file, and the length of the body after it.
//!
//! ```text
//! cargo run --example http -- FILE...
//! ```

mod grammar;
#[path = "../support/mod.rs"]
mod support;
#[cfg(test)]
mod tests;

use std::process::ExitCode;

use grammar::HeadParser;

fn main() -> ExitCode {
    support::check_files(|name, request| {
        let (head, length) = HeadParser::new().parse_prefix(request).map_err(|error| {
            let report = error.render_bytes(name, request);
            // A server would read more bytes here, and try again.
            match error.is_incomplete() {
                true => report + "\nnote: the head is sound so far, but it is not complete",
                false => report,
            }
        })?;
        let (method, target) = (latin_1(head.method), latin_1(head.target));
        let (major, minor) = head.version;
        println!("{method} {target} HTTP/{major}.{minor}");
        for field in head.fields {
            println!("{}: {:?}", latin_1(field.name), latin_1(field.value));
        }
        println!("{} bytes of body", request.len() - length);
        Ok(())
    })
}

fn latin_1(bytes: &[u8]) -> String {
    bytes.iter().map(|&byte| char::from(byte)).collect()
}
