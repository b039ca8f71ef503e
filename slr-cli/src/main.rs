//! The `slr` command.

fn main() -> std::process::ExitCode {
    let words = Vec::from_iter(std::env::args_os());
    slr_cli::main(&words, &mut std::io::stdout().lock())
}
