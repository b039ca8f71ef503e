//! Bison and flex, with flex's full tables and its faster, non-reentrant scanner.

mod builder;

use std::ffi::{c_int, c_void};
use std::sync::Mutex;

use harness::actions::Json;
use harness::{Contender, Family, Lexed};

use builder::Builder;

pub const CONTENDER: Contender = Contender {
    name: "Bison + flex",
    family: Family::Lr,
    expr: |text| scanning(text, EXPR_SCANNER, || evaluate(expr_parse)),
    layered: Some(|text| scanning(text, EXPR_SCANNER, || evaluate(layered_parse))),
    lexed: Some(lexed),
    json,
};

#[repr(C)]
struct Token {
    kind: c_int,
    value: i64,
}

const END: c_int = 0;

unsafe extern "C" {
    static mut next_token: *const Token;
    fn expr_open(text: *const u8, length: c_int);
    fn expr_scan(value: &mut i64) -> c_int;
    fn expr_close();
    fn expr_parse(sum: &mut i64) -> c_int;
    fn layered_parse(sum: &mut i64) -> c_int;
    fn tokens_parse(sum: &mut i64) -> c_int;
    fn json_open(text: *const u8, length: c_int);
    fn json_close();
    fn json_parse(builder: *mut c_void) -> c_int;
}

/// The functions that give a scanner its input and take it away.
type Scanner = (
    unsafe extern "C" fn(*const u8, c_int),
    unsafe extern "C" fn(),
);

const EXPR_SCANNER: Scanner = (expr_open, expr_close);
const JSON_SCANNER: Scanner = (json_open, json_close);

/// Guards the globals of the C code.
static GLOBALS: Mutex<()> = Mutex::new(());

fn scanning<T>(text: &str, (open, close): Scanner, read: impl FnOnce() -> T) -> T {
    let _globals = GLOBALS.lock();
    let length = text.len().try_into().expect("flex takes under 2 GB");
    // SAFETY: the lock is held, and flex copies `length` bytes of `text`.
    unsafe { open(text.as_ptr(), length) };
    let result = read();
    // SAFETY: the scanner is open.
    unsafe { close() };
    result
}

fn evaluate(parse: unsafe extern "C" fn(&mut i64) -> c_int) -> Option<i64> {
    let mut sum = 0;
    // SAFETY: each caller holds the lock, and has given `parse` its input.
    (unsafe { parse(&mut sum) } == 0).then_some(sum)
}

fn lexed(text: &str) -> Lexed<'_> {
    let mut tokens: Vec<Token> = Vec::new();
    scanning(text, EXPR_SCANNER, || {
        while tokens.last().is_none_or(|token| token.kind != END) {
            let mut value = 0;
            // SAFETY: the scanner is open.
            let kind = unsafe { expr_scan(&mut value) };
            tokens.push(Token { kind, value });
        }
    });
    Box::new(move || {
        let _globals = GLOBALS.lock();
        // SAFETY: the lock is held, and the parser reads no further than `END`.
        unsafe { next_token = tokens.as_ptr() };
        evaluate(tokens_parse)
    })
}

fn json(text: &str) -> Option<Json<'_>> {
    let values = Vec::new();
    let mut builder = Builder { text, values };
    // SAFETY: the scanner is open, and the actions take a `Builder`.
    let parse = || unsafe { json_parse((&raw mut builder).cast()) };
    let status = scanning(text, JSON_SCANNER, parse);
    builder.values.pop().filter(|_| status == 0)
}
