use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use super::draft::Draft;

/// A thread that prints drafts in the order in which they come. It ends when this is dropped.
pub(super) struct Printer {
    to_print: Sender<Draft>,
    printed: Receiver<Draft>,
    waiting: usize,
}

impl Printer {
    /// Enough that a short delay in one thread does not stall the other.
    const MAX_WAITING: usize = 4;

    /// Nothing, where there is no second core to run it on.
    pub(super) fn start() -> Option<Self> {
        thread::available_parallelism().ok().filter(|cores| cores.get() > 1)?;
        let ((to_print, drafts), (done, printed)) = (mpsc::channel::<Draft>(), mpsc::channel());
        let work = move || {
            drafts.into_iter().try_for_each(|mut draft| {
                draft.print();
                done.send(draft).ok()
            })
        };
        thread::Builder::new().spawn(work).ok()?;
        Some(Self { to_print, printed, waiting: 0 })
    }

    /// Takes `draft`. Once enough are waiting, it gives back the oldest, printed.
    pub(super) fn exchange(&mut self, draft: Draft) -> Option<Draft> {
        self.to_print.send(draft).expect("the thread lives as long as its printer");
        self.waiting += 1;
        if self.waiting > Self::MAX_WAITING { self.next() } else { None }
    }
}

/// The drafts that are still waiting, printed.
impl Iterator for Printer {
    type Item = Draft;

    fn next(&mut self) -> Option<Draft> {
        self.waiting = self.waiting.checked_sub(1)?;
        Some(self.printed.recv().expect("the thread lives as long as its printer"))
    }
}
