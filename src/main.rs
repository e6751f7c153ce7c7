//! The `hyperaut` command.

fn main() -> std::process::ExitCode {
    hyperaut::cli::main(std::env::args_os().collect()).into()
}
