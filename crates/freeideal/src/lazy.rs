//! Results that are computed on first use and then kept.

use crate::error::Result;
use std::any::Any;
use std::sync::OnceLock;

/// A failed or cancelled computation leaves it empty. No lock is held meanwhile, so two threads
/// may both compute it, but neither waits on a computation that it cannot cancel.
pub(crate) struct Lazy<T>(OnceLock<T>);

/// A value whose type depends on the field.
pub(crate) type Typed = Box<dyn Any + Send + Sync>;

impl<T> Lazy<T> {
    pub fn new() -> Self {
        Self(OnceLock::new())
    }

    pub fn known(&self) -> Option<&T> {
        self.0.get()
    }

    pub fn get(&self, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
        match self.0.get() {
            Some(value) => Ok(value),
            None => compute().map(|value| self.0.get_or_init(|| value)),
        }
    }
}

impl<T> From<T> for Lazy<T> {
    fn from(value: T) -> Self {
        Self(value.into())
    }
}

impl Lazy<Typed> {
    pub fn typed<T: Any + Send + Sync>(&self, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
        let value = self.get(|| Ok(Box::new(compute()?)))?;
        Ok(value.downcast_ref().expect("an object keeps its field"))
    }
}
