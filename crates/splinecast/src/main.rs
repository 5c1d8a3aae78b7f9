//! The `splinecast` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    let run = || splinecast::cli::run(std::env::args_os()).into();
    if !cfg!(windows) {
        return run();
    }
    // The first thread has a stack of 1 MB there, and the limits on nesting count on more.
    match std::thread::Builder::new().stack_size(8 << 20).spawn(run) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => run(),
    }
}
