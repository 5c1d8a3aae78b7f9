//! A line on the terminal that shows how work of more than a second is getting on.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{LazyLock, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use indicatif::{HumanBytes, ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::target::unfinished_bytes;

const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// There is one, as there is one terminal.
static BAR: LazyLock<Mutex<ProgressBar>> = LazyLock::new(|| Mutex::new(ProgressBar::hidden()));
static IS_WANTED: AtomicBool = AtomicBool::new(false);

fn with_bar<T>(act: impl FnOnce(&mut ProgressBar) -> T) -> T {
    act(&mut BAR.lock().unwrap_or_else(PoisonError::into_inner))
}

/// Progress is shown for as long as this lives.
pub(super) struct Progress {
    _stop: Sender<()>,
}

impl Progress {
    pub(super) fn start(is_quiet: bool) -> Self {
        let (stop, stopped) = mpsc::channel();
        with_bar(|bar| {
            *bar = ProgressBar::hidden().with_style(style("{spinner} working for {elapsed}{msg}"));
        });
        IS_WANTED.store(!is_quiet && io::stderr().is_terminal(), Ordering::Relaxed);
        let show = move || {
            let mut wait = DELAY;
            while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                with_bar(draw);
                wait = TICK;
            }
        };
        if IS_WANTED.load(Ordering::Relaxed) {
            // With no thread there is no progress, which is no reason to fail.
            _ = thread::Builder::new().spawn(show);
        }
        Self { _stop: stop }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        hide();
    }
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner())
}

fn draw(bar: &mut ProgressBar) {
    if !IS_WANTED.load(Ordering::Relaxed) {
        return;
    }
    if bar.is_hidden() {
        bar.set_draw_target(ProgressDrawTarget::stderr());
    }
    let bytes = unfinished_bytes();
    bar.set_message(if bytes > 0 { format!(", {} written", HumanBytes(bytes)) } else { String::new() });
    bar.tick();
}

/// The work is this many files, each of which ends with a [`step`].
pub(super) fn expect(files: usize) {
    if files > 1 {
        with_bar(|bar| {
            bar.set_length(files as u64);
            bar.set_style(style("{bar:40} {pos}/{len} files, {eta} to go"));
        });
    }
}

pub(super) fn step() {
    with_bar(|bar| bar.inc(1));
}

/// Ends the progress, so that what is printed next has the terminal to itself.
pub(super) fn hide() {
    with_bar(|bar| {
        IS_WANTED.store(false, Ordering::Relaxed);
        bar.finish_and_clear();
    });
}

/// Prints a line above the progress.
pub(super) fn above<T>(print: impl FnOnce() -> T) -> T {
    if IS_WANTED.load(Ordering::Relaxed) { with_bar(|bar| bar.suspend(print)) } else { print() }
}

/// Ends the progress if `-` among these files is the terminal, whose text it would garble.
pub(super) fn yield_to(inputs: &[PathBuf], outputs: &[PathBuf]) {
    let has_stream = |paths: &[PathBuf]| paths.iter().any(|path| path == Path::new("-"));
    if (has_stream(inputs) && io::stdin().is_terminal())
        || (has_stream(outputs) && io::stdout().is_terminal())
    {
        hide();
    }
}
