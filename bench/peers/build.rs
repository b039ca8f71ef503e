//! Runs the generators that are not macros.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use cfgrammar::yacc::YaccKind;
use lrlex::DefaultLexerTypes;
use lrpar::{CTParserBuilder, RecoveryKind};

type Result = std::result::Result<(), Box<dyn Error>>;

fn main() -> Result {
    println!("cargo::rerun-if-changed=src");
    println!("cargo::rustc-check-cfg=cfg(bison)");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    lalrpop(&out)?;
    grmtools()?;
    let is_installed = |tool| Command::new(tool).arg("--version").output().is_ok();
    if is_installed("bison") && is_installed("flex") {
        println!("cargo::rustc-cfg=bison");
        bison(&out)?;
    }
    Ok(())
}

/// Generates each grammar twice: as tables, and as recursive ascent.
fn lalrpop(out: &Path) -> Result {
    for name in ["expr", "json"] {
        let tables = fs::read_to_string(format!("src/lalrpop/{name}.lalrpop"))?;
        let ascent = tables.replace("\ngrammar", "\n#[recursive_ascent]\ngrammar");
        fs::write(out.join(format!("{name}_tables.lalrpop")), tables)?;
        fs::write(out.join(format!("{name}_ascent.lalrpop")), ascent)?;
    }
    lalrpop::Configuration::new().process_dir(out)
}

fn grmtools() -> Result {
    for name in ["expr", "layered", "json"] {
        CTParserBuilder::<DefaultLexerTypes>::new()
            .yacckind(YaccKind::Grmtools)
            .recoverer(RecoveryKind::None)
            .grammar_in_src_dir(format!("grmtools/{name}.y"))?
            .build()?;
    }
    Ok(())
}

fn bison(out: &Path) -> Result {
    let sources = Path::new("src/bison");
    let mut build = cc::Build::new();
    let mut generate = |tool: &str, options: &[&str], source: &str, name: &str| -> Result {
        let output = out.join(name).with_extension("c");
        let mut command = Command::new(tool);
        command.args(options).arg("-o").arg(&output);
        if !command.arg(sources.join(source)).status()?.success() {
            return Err(format!("{tool} failed on {source}").into());
        }
        build.file(output);
        Ok(())
    };
    for (name, source) in [
        ("expr", "expr.y"),
        ("tokens", "expr.y"),
        ("layered", "layered.y"),
        ("json", "json.y"),
    ] {
        let prefix = format!("-Dapi.prefix={{{name}_}}");
        generate("bison", &["-d", &prefix], source, name)?;
    }
    for name in ["expr", "json"] {
        let scanner = format!("{name}_scanner");
        let prefix = format!("--prefix={scanner}_");
        generate("flex", &[&prefix], &format!("{name}.l"), &scanner)?;
    }
    build.include(sources).flag("-fwrapv").warnings(false);
    Ok(build.try_compile("bison")?)
}
