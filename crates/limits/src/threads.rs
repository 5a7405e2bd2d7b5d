//! Two pieces of work at once, where the feature `threads` and the limits allow it.

/// The results of `first` and `second`, which may run side by side under this thread's limits.
///
/// They run one after the other without the feature `threads`, under [`Limits::with_threads`]`(1)`, on
/// one core, or if the system refuses a thread. So neither may wait for the other. Neither starts
/// further threads.
///
/// [`Limits::with_threads`]: crate::Limits::with_threads
pub fn join<A, B: Send>(first: impl FnOnce() -> A, second: impl FnOnce() -> B + Send) -> (A, B) {
    #[cfg(feature = "threads")]
    {
        static HAS_TWO_CORES: std::sync::LazyLock<bool> = std::sync::LazyLock::new(|| {
            std::thread::available_parallelism().is_ok_and(|cores| cores.get() > 1)
        });
        let limits = crate::Limits::current();
        if limits.threads > 1 && *HAS_TWO_CORES {
            return side_by_side(&limits.with_threads(1), first, second);
        }
    }
    (first(), second())
}

#[cfg(feature = "threads")]
fn side_by_side<A, B: Send>(
    limits: &crate::Limits,
    first: impl FnOnce() -> A,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    // Whichever thread comes first takes it, so a helper that is late or refused holds nothing up.
    let unclaimed = std::sync::Mutex::new(Some(second));
    let claim = || {
        let work = unclaimed.lock().ok()?.take()?;
        Some(limits.apply(work))
    };
    std::thread::scope(|scope| {
        let helper = std::thread::Builder::new().spawn_scoped(scope, claim);
        let first = limits.apply(first);
        let second = claim().or_else(|| {
            helper.ok()?.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        });
        (first, second.expect("one of the two threads has claimed the work"))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Limit, Limits};

    #[test]
    fn both_sides_keep_the_limits() {
        let states = || Limits::current().get(Limit::States);
        let slowly = || {
            std::thread::sleep(std::time::Duration::from_millis(20));
            states()
        };
        assert_eq!(Limits::default().with_states(7).apply(|| join(slowly, states)), (7, 7));
    }

    #[test]
    fn one_thread_is_one_thread() {
        let own = || std::thread::current().id();
        let slowly = || {
            std::thread::sleep(std::time::Duration::from_millis(20));
            own()
        };
        assert_eq!(Limits::default().with_threads(1).apply(|| join(slowly, own)), (own(), own()));
    }
}
