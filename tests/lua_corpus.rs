//! Holds the Lua example to `luac5.4 -p`, on real files and on seeded mutations of them.
//!
//! `SLR_LUA` lists the folders to search for `.lua` and `.nse` files, as `PATH` does. On Debian:
//!
//! ```text
//! apt-get install --no-install-recommends lua5.4 lua-penlight luarocks nmap-common
//! SLR_LUA=/usr/share/lua:/usr/share/nmap:/etc/luarocks \
//!     cargo test --test lua_corpus -- --ignored --nocapture
//! ```
//!
//! `SLR_MUTATIONS` sets how many mutations each file gets, and `SLR_SEED` picks others.

#[path = "support/corpus.rs"]
mod corpus;
#[path = "lua/luac.rs"]
mod luac;
#[path = "../slr-core/tests/support/random.rs"]
mod random;
#[path = "../examples/lua/syntax/mod.rs"]
mod syntax;

use std::{env, fs};

use corpus::{mutation, setting};
use luac::Verdict;
use random::Random;
use syntax::grammar::GRAMMAR;
use syntax::{ChunkParser, source_text};

const DEFAULT_MUTATIONS: u64 = 8;

#[derive(Debug, Default)]
struct Counts {
    files: usize,
    files_that_luac_rejects: usize,
    sound_mutations: usize,
    broken_mutations: usize,
    mutations_beyond_syntax: usize,
}

#[test]
#[ignore = "needs SLR_LUA and luac5.4"]
fn real_files_and_their_mutations_get_the_verdict_of_luac() {
    let folders = env::var_os("SLR_LUA").expect("SLR_LUA should list folders of Lua files");
    let paths = corpus::files(env::split_paths(&folders), &["lua", "nse"]);

    let mut random = Random::new(setting("SLR_SEED", 1));
    let (mut counts, spellings) = (Counts::default(), spellings());
    for path in paths {
        let (name, file) = (path.display(), fs::read(&path).unwrap());
        if compare(&file, &name.to_string()) != Verdict::Sound {
            counts.files_that_luac_rejects += 1;
            continue;
        }
        counts.files += 1;
        let text = source_text(&file);
        let tree = GRAMMAR.tree(&text).unwrap();
        let tokens: Vec<_> = tree.tokens().map(|token| token.span()).collect();
        for _ in 0..setting("SLR_MUTATIONS", DEFAULT_MUTATIONS) {
            let (place, new) = mutation(&text, &tokens, &spellings, &mut random);
            let mutant = [&text[..place.start], &new, &text[place.end..]].concat();
            let name = format!("{name} with {new:?} at {place:?}");
            *match compare(mutant.as_bytes(), &name) {
                Verdict::Sound => &mut counts.sound_mutations,
                Verdict::SyntaxError(_) => &mut counts.broken_mutations,
                Verdict::BeyondSyntax => &mut counts.mutations_beyond_syntax,
            } += 1;
        }
    }
    println!("{counts:#?}");
    assert!(counts.files > 0, "SLR_LUA leads to no Lua files");
}

/// A text for each terminal. A named token's name is itself a Lua name.
fn spellings() -> Vec<&'static str> {
    let terminals = GRAMMAR.terminals().filter(|&terminal| terminal != "$");
    terminals.chain(["1", "0x.8p1", "'s'", "[[s]]"]).collect()
}

/// Checks that the parser agrees with luac, also on the line of an unexpected token.
fn compare(file: &[u8], name: &str) -> Verdict {
    let (verdict, text) = (luac::verdict(file), source_text(file));
    match (&verdict, ChunkParser::new().parse(&text)) {
        (Verdict::Sound, Ok(_)) | (Verdict::BeyondSyntax, _) => {}
        (Verdict::Sound, Err(error)) => panic!("luac accepts:\n{}", error.render(name, &text)),
        (Verdict::SyntaxError(line), Ok(_)) => panic!("luac rejects line {line} of {name}"),
        (Verdict::SyntaxError(line), Err(error)) => {
            if error.kind() != slr::ErrorKind::Lexical {
                let our_line = 1 + text[..error.span().end].matches('\n').count();
                assert_eq!(our_line, *line, "{}", error.render(name, &text));
            }
        }
    }
    verdict
}
