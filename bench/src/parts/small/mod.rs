//! A program for each tool, which evaluates its argument with the `expr` grammar.

pub mod binary;
pub mod build;

use std::fs;

use crate::scratch::Scratch;
use crate::{Result, in_project};

struct Program {
    name: &'static str,
    /// Names from the manifest of `peers`, or `slr`.
    dependencies: &'static [&'static str],
    build_dependencies: &'static [&'static str],
    /// The body of its build script, if it needs one.
    script: &'static str,
    /// Each file's path in `bench`, and in the program's `src`. The grammar is first.
    files: &'static [(&'static str, &'static str)],
    items: &'static str,
    /// Makes an `Option<i64>` of `text`.
    call: &'static str,
}

const NO_PARSER: Program = Program {
    name: "no parser",
    dependencies: &[],
    build_dependencies: &[],
    script: "",
    files: &[],
    items: "",
    call: "Some(text.len() as i64)",
};

const SLR: Program = Program {
    name: "slr",
    dependencies: &["slr"],
    files: &[("ours/src/expr.rs", "expr.rs")],
    items: "mod expr;",
    call: "expr::parse(text).ok()",
    ..NO_PARSER
};

const POMELO: Program = Program {
    name: "pomelo + logos",
    dependencies: &["pomelo", "logos"],
    files: &[
        ("peers/src/pomelo/expr.rs", "expr.rs"),
        ("peers/src/pomelo/evaluator.rs", "evaluator.rs"),
    ],
    items: "mod evaluator; mod expr;",
    call: "expr::evaluate(logos::Logos::lexer(text))",
    ..NO_PARSER
};

const LALRPOP: Program = Program {
    name: "LALRPOP + logos",
    dependencies: &["lalrpop-util", "logos"],
    build_dependencies: &["lalrpop"],
    script: "lalrpop::process_src().unwrap();",
    files: &[
        ("peers/src/lalrpop/expr.lalrpop", "expr.lalrpop"),
        ("peers/src/logos/expr.rs", "logos/expr.rs"),
    ],
    items: "mod logos { pub mod expr; } lalrpop_util::lalrpop_mod!(expr);",
    call: "expr::ProgramParser::new()
        .parse(<logos::expr::Token as ::logos::Logos>::lexer(text)).ok()",
};

const GRMTOOLS: Program = Program {
    name: "grmtools + logos",
    dependencies: &["cfgrammar", "lrlex", "lrpar", "logos"],
    build_dependencies: &["cfgrammar", "lrlex", "lrpar"],
    script: r#"
        lrpar::CTParserBuilder::<lrlex::DefaultLexerTypes>::new()
            .yacckind(cfgrammar::yacc::YaccKind::Grmtools)
            .recoverer(lrpar::RecoveryKind::None)
            .grammar_in_src_dir("expr.y").unwrap()
            .build().unwrap();
    "#,
    files: &[
        ("peers/src/grmtools/expr.y", "expr.y"),
        ("peers/src/grmtools/expr_tokens.rs", "tokens.rs"),
        ("peers/src/grmtools/lexer.rs", "lexer.rs"),
    ],
    items: r#"mod lexer; mod tokens; lrpar::lrpar_mod!("expr.y");"#,
    call: "tokens::lex(text).and_then(|lexer| expr_y::parse(&lexer).0)",
};

const PEG: Program = Program {
    name: "rust-peg",
    dependencies: &["peg"],
    files: &[("peers/src/peg/expr.rs", "expr.rs")],
    items: "mod expr;",
    call: "expr::grammar::program(text.as_bytes(), text).ok()",
    ..NO_PARSER
};

const WINNOW: Program = Program {
    name: "winnow",
    dependencies: &["winnow"],
    files: &[
        ("peers/src/winnow/expr.rs", "expr.rs"),
        ("peers/src/winnow/shared.rs", "shared.rs"),
    ],
    items: "mod expr; mod shared;",
    call: "expr::evaluate(text)",
    ..NO_PARSER
};

impl Program {
    /// Writes the crate. It prints the value, then the nanoseconds that the parse took.
    fn write(&self) -> Result<Scratch> {
        let name = self
            .name
            .to_lowercase()
            .replace(|c: char| !c.is_alphabetic(), "");
        let scratch = Scratch::new(&name, &self.manifest()?)?;
        for (from, to) in self.files {
            scratch.copy(&format!("bench/{from}"), &format!("src/{to}"))?;
        }
        scratch.copy("bench/harness/src/actions.rs", "src/actions.rs")?;
        let Self {
            script,
            items,
            call,
            ..
        } = self;
        if !script.is_empty() {
            scratch.write("build.rs", &format!("fn main() {{ {script} }}"))?;
        }
        let main = format!(
            r#"
            extern crate self as harness;
            pub mod actions;
            {items}
            fn main() {{
                let text: &str = &std::env::args().nth(1).unwrap();
                // The first reading of the clock is slow.
                std::hint::black_box(std::time::Instant::now());
                let start = std::time::Instant::now();
                let value = std::hint::black_box({call});
                let time = start.elapsed();
                println!("{{}} {{}}", value.unwrap(), time.as_nanos());
            }}
            "#
        );
        scratch.write("src/main.rs", &main)?;
        Ok(scratch)
    }

    fn manifest(&self) -> Result<String> {
        if self.dependencies == ["slr"] {
            return Ok(Scratch::slr_dependency());
        }
        let peers = fs::read_to_string(in_project("bench/peers/Cargo.toml"))?;
        let line = |name: &&str| {
            let mut lines = peers.split_inclusive('\n');
            lines.find(|line| line.split(' ').next() == Some(name))
        };
        let lines = |names: &[&str]| String::from_iter(names.iter().filter_map(line));
        let (normal, build) = (lines(self.dependencies), lines(self.build_dependencies));
        Ok(format!(
            "[dependencies]\n{normal}[build-dependencies]\n{build}"
        ))
    }
}
