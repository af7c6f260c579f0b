//! The `randscan` command.

fn main() -> std::process::ExitCode {
    randscan::run_command()
}
