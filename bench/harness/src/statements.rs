//! The `main` of a program that has one grammar twice, by slr and by Bison, and times the two.

use std::time::Duration;
use std::{env, fs};

use crate::clock;
use crate::rounds::{self, Run};

const ROUNDS: usize = 200;

#[derive(Clone, Copy)]
#[repr(C)]
struct Token {
    terminal: u32,
    value: u32,
}

unsafe extern "C" {
    fn bison_parse(tokens: *const Token, count: usize, result: &mut u64) -> bool;
    fn bison_digest(result: u64) -> u64;
}

/// What Bison's start symbol came to: a hash, or the address of a tree.
struct BisonValue(u64);

pub struct Node {
    pub label: u32,
    pub children: Vec<Box<Node>>,
}

#[inline]
pub fn mix(hash: u64, value: u64) -> u64 {
    hash.wrapping_mul(31).wrapping_add(value.wrapping_mul(5))
}

/// The first argument names a file with the terminals of one statement on each line. This prints
/// how many statements and tokens are valid, and then four times in nanoseconds: slr's and Bison's
/// on one input, and theirs with a call for each statement.
///
/// # Panics
///
/// If the two parsers disagree on any input.
pub fn compare<T: Clone, V>(
    token: fn(u32, u32) -> T,
    parse: fn(&[T]) -> Option<V>,
    digest: fn(V) -> u64,
) {
    let convert = |tokens: &[Token]| -> Vec<T> {
        let tokens = tokens.iter();
        tokens.map(|it| token(it.terminal, it.value)).collect()
    };
    let theirs = valid_statements(&|tokens| parse(&convert(tokens)).map(digest));
    let ours = Vec::from_iter(theirs.iter().map(|it| convert(it)));
    let (our_whole, their_whole) = ([ours.concat()], [theirs.concat()]);
    let run = |inputs| Box::new(move || time(inputs, parse, digest)) as Run<'_>;
    report(run(&our_whole), run(&ours), &their_whole, &theirs);
}

fn valid_statements(ours: &dyn Fn(&[Token]) -> Option<u64>) -> Vec<Vec<Token>> {
    let path = env::args().nth(1).expect("a file is named");
    let (file, mut values) = (fs::read_to_string(path).expect("it can be read"), 0..);
    let statements = file.lines().map(|line| {
        let terminals = line.split(' ').map(|it| it.parse().expect("a number"));
        let tokens = terminals.zip(&mut values);
        Vec::from_iter(tokens.map(|(terminal, value)| Token { terminal, value }))
    });
    let is_valid = |tokens: &Vec<Token>| {
        let digest = bison(tokens).map(BisonValue::digest);
        assert_eq!(ours(tokens), digest, "slr and Bison disagree");
        digest.is_some()
    };
    let valid = Vec::from_iter(statements.filter(is_valid));
    assert!(is_valid(&valid.concat()));
    valid
}

fn report(our_whole: Run<'_>, our_parts: Run<'_>, whole: &[Vec<Token>], parts: &[Vec<Token>]) {
    let run = |inputs| Box::new(move || time(inputs, bison, BisonValue::digest)) as Run<'_>;
    print!("{} {}", parts.len(), whole[0].len());
    for time in rounds::best_times(&[our_whole, run(whole), our_parts, run(parts)], ROUNDS) {
        print!(" {}", time.as_nanos());
    }
    println!();
}

/// The values are freed after the clock has stopped.
fn time<T, V>(inputs: &[Vec<T>], parse: fn(&[T]) -> Option<V>, free: fn(V) -> u64) -> Duration {
    let mut values = Vec::with_capacity(inputs.len());
    let time = clock::time(|| values.extend(inputs.iter().map(|input| parse(input))));
    values.into_iter().flatten().for_each(|it| _ = free(it));
    time
}

fn bison(tokens: &[Token]) -> Option<BisonValue> {
    let mut result = 0;
    // SAFETY: the pointer and the count are those of a slice.
    let is_valid = unsafe { bison_parse(tokens.as_ptr(), tokens.len(), &mut result) };
    is_valid.then_some(BisonValue(result))
}

impl BisonValue {
    fn digest(self) -> u64 {
        // SAFETY: the value came from `bison_parse`, and is not used again.
        unsafe { bison_digest(self.0) }
    }
}

impl Node {
    #[inline]
    pub fn leaf(label: u32) -> Box<Self> {
        let children = Vec::new();
        Box::new(Self { label, children })
    }

    pub fn digest(&self) -> u64 {
        let digests = self.children.iter().map(|child| child.digest());
        digests.fold(self.label.into(), mix)
    }
}
