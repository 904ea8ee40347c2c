//! The `panelbench` program.

fn main() -> std::process::ExitCode {
    panelbench::cli::main()
}
