//! Names the machine and the tools that the figures come from.

use std::process::Command;
use std::{fs, thread};

use crate::{Result, process};

const LOCK_FILE: &str = include_str!("../Cargo.lock");
const PEERS: [&str; 11] = [
    "lalrpop",
    "logos",
    "pomelo",
    "lrpar",
    "peg",
    "winnow",
    "full_moon",
    "ruff_python_parser",
    "toml",
    "tree-sitter",
    "tree-sitter-python",
];

pub fn description() -> Result<String> {
    let cpus = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = cpus.lines().find(|line| line.starts_with("model name"));
    let model = model.and_then(|line| line.split(": ").nth(1));
    let tools = ["rustc", "cc", "bison", "flex"].into_iter();
    let tools = tools.filter_map(|tool| Some(format!("{tool} {}", tool_version(tool)?)));
    let crates = PEERS.into_iter();
    let crates = crates.filter_map(|name| Some(format!("{name} {}", crate_version(name)?)));
    Ok(format!(
        "{}, {} cores, {} {}; {};\n{}.",
        model.unwrap_or("An unknown processor"),
        thread::available_parallelism()?,
        std::env::consts::ARCH,
        std::env::consts::OS,
        Vec::from_iter(tools).join(", "),
        Vec::from_iter(crates).join(", "),
    ))
}

/// `None` if `tool` is not installed.
pub fn tool_version(tool: &str) -> Option<String> {
    let banner = process::output(Command::new(tool).arg("--version")).ok()?;
    let is_version = |word: &&str| word.split('.').all(|part| part.parse::<u32>().is_ok());
    Some(banner.split_whitespace().find(is_version)?.to_owned())
}

fn crate_version(name: &str) -> Option<&'static str> {
    let (_, after) = LOCK_FILE.split_once(&format!("name = \"{name}\"\nversion = \""))?;
    after.split('"').next()
}
