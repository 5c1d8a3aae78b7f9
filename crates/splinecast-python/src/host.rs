//! Working inside another program: without its lock, and without taking it down.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, PoisonError};

use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use splinecast::{Error, ErrorKind, Failure};

use crate::error::exception;

/// Runs `work` without the GIL, on the calling thread. It must start no parallel work.
pub(crate) fn on_own_thread<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> splinecast::spline_core::Result<T> + Send,
) -> PyResult<T> {
    py.detach(|| caught(|| Ok(work().map_err(Error::from)?))).map_err(|failure| exception(py, failure))
}

/// Runs `work` without the GIL, on all cores.
pub(crate) fn in_pool<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, Failure> + Send,
) -> PyResult<T> {
    try_in_pool(py, work).map_err(|failure| exception(py, failure))
}

/// [`in_pool`], for a caller that raises nothing.
pub(crate) fn try_in_pool<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, Failure> + Send,
) -> Result<T, Failure> {
    let pool = pool(py)?;
    py.detach(|| pool.install(|| caught(work)))
}

fn caught<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause =
            panic.downcast_ref::<&str>().copied().or(panic.downcast_ref::<String>().map(String::as_str));
        let message = format!("splinecast has a fault: {}", cause.unwrap_or("it gave no cause"));
        Err(Error::new(ErrorKind::Internal, message).into())
    })
}

/// The threads of this process. A child of `fork` inherits the pool but not its threads, and would wait for them
/// for ever. Python forks only with the GIL held, so the lock is free then.
fn pool(_with_gil: Python<'_>) -> Result<&'static ThreadPool, Error> {
    static POOL: Mutex<Option<(u32, &ThreadPool)>> = Mutex::new(None);
    let mut current = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, pool)) = current.filter(|(owner, _)| *owner == std::process::id()) {
        return Ok(pool);
    }
    let pool = ThreadPoolBuilder::new().stack_size(8 << 20).build().map_err(std::io::Error::other)?;
    Ok(current.insert((std::process::id(), Box::leak(Box::new(pool)))).1)
}
