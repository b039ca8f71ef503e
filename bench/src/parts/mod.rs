//! The parts of the benchmark. Each has a block of its own in `docs/performance.md`.

mod large;
mod lua;
mod postgres;
mod python;
mod recovery;
mod scaling;
mod small;
mod speed;
mod toml;

use crate::Result;
use crate::report::Report;

pub struct Part {
    pub name: &'static str,
    pub summary: &'static str,
    pub run: fn(&mut Report) -> Result,
}

pub const PARTS: &[Part] = &[
    Part {
        name: "speed",
        summary: "expressions and JSON, beside every peer",
        run: speed::run,
    },
    Part {
        name: "lua",
        summary: "real Lua files, beside full_moon",
        run: lua::run,
    },
    Part {
        name: "python",
        summary: "real Python files, beside Ruff's parser",
        run: python::run,
    },
    Part {
        name: "toml",
        summary: "real TOML files, beside the toml crate",
        run: toml::run,
    },
    Part {
        name: "tree",
        summary: "`recover_tree` on Python files, beside tree-sitter",
        run: python::tree::run,
    },
    Part {
        name: "repairs",
        summary: "broken Python files",
        run: python::recovery::run,
    },
    Part {
        name: "recovery",
        summary: "broken Lua files, beside grmtools",
        run: recovery::run,
    },
    Part {
        name: "scaling",
        summary: "time and memory at ten times the input",
        run: scaling::run,
    },
    Part {
        name: "build",
        summary: "clean builds and rebuilds of a small grammar",
        run: small::build::run,
    },
    Part {
        name: "binary",
        summary: "the size and the first parse of a small program",
        run: small::binary::run,
    },
    Part {
        name: "postgres",
        summary: "PostgreSQL's grammar with actions, beside Bison: speed and build",
        run: postgres::run,
    },
    Part {
        name: "large",
        summary: "PostgreSQL's grammar beside Bison, and the expansion of Lua's",
        run: large::run,
    },
];
