//! Tables that are slow to build, and the same on every call.

use std::collections::BTreeMap;
use std::sync::{PoisonError, RwLock};

use limits::Limits;

/// Values that are built once and never freed, so the keys must come from a small fixed set.
pub(crate) struct Memo<K, V: 'static>(RwLock<BTreeMap<K, &'static V>>);

impl<K: Ord, V> Memo<K, V> {
    pub const fn new() -> Self {
        Self(RwLock::new(BTreeMap::new()))
    }

    /// No lock is held while `build` runs, so it may ask for other keys.
    pub fn get(&self, key: K, build: impl FnOnce() -> V) -> &'static V {
        let known = self.0.read().unwrap_or_else(PoisonError::into_inner).get(&key).copied();
        if let Some(value) = known {
            return value;
        }
        // The value outlives this call, so it must not depend on this caller's limits.
        let value = Limits::default().apply(build);
        let mut values = self.0.write().unwrap_or_else(PoisonError::into_inner);
        values.entry(key).or_insert_with(|| Box::leak(Box::new(value)))
    }
}
