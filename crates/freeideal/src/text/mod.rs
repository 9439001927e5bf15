//! Reading and printing. One parser serves files, arguments and strings.

mod actions;
mod body;
mod describe;
mod digits;
mod expression;
mod header;
mod hints;
mod letters;
mod lexer;
mod limits;
mod order_syntax;
mod plain_terms;
mod print;
mod reader;
mod scalars;
mod settings;
mod source;
mod style;
mod styled;
mod values;

pub use limits::Limits;
pub use print::Printer;
pub use reader::{Reader, Reading};
pub use settings::Setting;
pub use source::decode;
pub(crate) use style::{Style, in_digits, runs};
