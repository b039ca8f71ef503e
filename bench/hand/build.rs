//! Declares the corpus's hand-written parsers as modules, if there is a corpus.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-env-changed=SLR_CORPUS");
    println!("cargo::rustc-check-cfg=cfg(corpus)");
    let Some(corpus) = env::var_os("SLR_CORPUS") else {
        return Ok(());
    };
    let folder = PathBuf::from(corpus).join("bench/hand");
    if !folder.is_absolute() || !folder.is_dir() {
        println!("cargo::error=SLR_CORPUS must be the absolute path of a folder with bench/hand");
        return Ok(());
    }
    let modules = ["expr", "json"].map(|name| {
        let path = folder.join(name).with_extension("rs");
        format!("#[path = {path:?}] #[allow(dead_code, clippy::all)] mod {name};\n")
    });
    println!("cargo::rustc-cfg=corpus");
    let out = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&out).join("modules.rs"), modules.concat())
}
