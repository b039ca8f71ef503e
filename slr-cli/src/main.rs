//! The `slr` command.

fn main() -> std::process::ExitCode {
    slr_cli::main()
}
