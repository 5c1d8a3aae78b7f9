//! Ctrl-C removes the outputs that are not complete, and leaves the files that they were to replace.

use std::sync::Once;

use super::progress;
use crate::target::abandon_unfinished;

/// Where the system refuses a handler, the command works all the same.
pub(super) fn watch() {
    static WATCH: Once = Once::new();
    WATCH.call_once(install);
}

fn clean_up(end: impl FnOnce()) {
    progress::hide();
    abandon_unfinished(end);
}

#[cfg(unix)]
fn install() {
    use signal_hook::consts::{SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;

    // The thread comes first, because a handler with nobody listening would swallow the signal.
    let (ready, wait) = std::sync::mpsc::channel::<()>();
    let listen = move || {
        let signals = Signals::new([SIGINT, SIGTERM]);
        drop(ready);
        if let Some(signal) = signals.ok().and_then(|mut signals| signals.forever().next()) {
            // Dying of the signal, and not by an exit status, is what stops a shell's loop.
            clean_up(|| _ = signal_hook::low_level::emulate_default_handler(signal));
        }
    };
    if std::thread::Builder::new().spawn(listen).is_ok() {
        _ = wait.recv();
    }
}

#[cfg(windows)]
fn install() {
    _ = ctrlc::set_handler(|| clean_up(|| std::process::exit(130)));
}

#[cfg(not(any(unix, windows)))]
fn install() {}
