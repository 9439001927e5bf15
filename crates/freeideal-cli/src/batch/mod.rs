//! Many questions in one run, as JSON Lines.

mod caller;
mod request;
mod stream;

pub use request::answer_line;
pub use stream::run;
