//! On a short, valid input, the parser itself allocates nothing.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes on unchanged to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(block, layout) }
    }
}

fn allocations<T>(parse: impl FnOnce() -> Result<T, slr::Error>) -> usize {
    let before = ALLOCATIONS.get();
    parse().unwrap();
    ALLOCATIONS.get() - before
}

#[test]
fn text_with_values_of_several_types() {
    slr::slr_grammar! {
        %token Number = "[0-9]+";
        %token Name = "[a-zé]+";
        %fallback Name = set;
        %left +;
        Setting: (&'input str, usize) -> set $name:Name = $sum:Sum => { (name, sum) };
        Sum: usize -> $a:Sum + $b:Sum => { a + b } | ( Sum ) | $n:Byte => { span!().len() + usize::from(n) };
        Byte: u8 -> $digits:Number => { digits.parse()? };
    }
    assert_eq!(allocations(|| parse("set set = 1 + (2 + (3))")), 0);
    assert_eq!(allocations(|| parse("set été = 1")), 0);
    let deep = format!("set a = {}1{}", "(".repeat(500), ")".repeat(500));
    assert_ne!(allocations(|| parse(&deep)), 0);
}

#[test]
fn tokens_of_another_lexer() {
    slr::slr_grammar! {
        %extern char;
        %token "+" = '+';
        %token Digit: char = $value;
        Count: u32 -> $count:Count + Digit => { count + 1 } | Digit => { 1 };
    }
    assert_eq!(allocations(|| parse("1+2+3".chars())), 0);
}

#[test]
fn tokens_that_depend_on_the_parser() {
    slr::slr_grammar! {
        %token Name = "[a-z]+";
        %token Regex = "/[^/]+/";
        %contextual Regex;
        %implied Semi;
        Lines -> $(Line Semi)+;
        Line -> Line / Name | Name | Regex;
    }
    assert_eq!(allocations(|| parse("a / b\nc")), 0);
    assert_eq!(allocations(|| parse("/a/ / b")), 0);
}

#[test]
fn indented_lines() {
    slr::slr_grammar! {
        %layout Newline Indent Dedent;
        Block -> $(a Newline $(Indent Block Dedent)?)+;
    }
    assert_eq!(allocations(|| parse("a\n  a\n    a\n  a\na")), 0);
}
