//! The commands that answer a question. Each is one file, and one line in the list below.

mod annihilator;
mod basis;
mod check;
mod compare;
mod divide;
mod draw;
mod express;
mod extend;
mod free_factor;
mod info;
mod intersect;
mod matrix;
mod member;
mod primitive;
mod reduce;
mod representation;
mod sum;
mod syzygies;
mod transversal;
mod verify;
mod word_measure;

use crate::command::Command;
use crate::failure::Outcome;
use crate::keys::Keys;

macro_rules! commands {
    ($($name:literal => $module:ident::$command:ident,)+) => {
        #[derive(clap::Subcommand)]
        pub enum AnyCommand {
            $(#[command(name = $name)] $command($module::$command),)+
        }

        impl AnyCommand {
            pub const NAMES: &[&str] = &[$($name),+];

            pub fn as_command(&mut self) -> &mut dyn Command {
                match self {
                    $(Self::$command(command) => command,)+
                }
            }

            /// The command of this name, if there is one, with its flags taken from the keys of a batch line.
            pub fn from_keys(name: &str, keys: &mut Keys) -> Outcome<Option<Self>> {
                Ok(match name {
                    $($name => Some(Self::$command(keys.take()?)),)+
                    _ => None,
                })
            }
        }
    };
}

// In the order of `--help`.
commands! {
    "basis" => basis::Basis,
    "info" => info::Info,
    "member" => member::Member,
    "reduce" => reduce::Reduce,
    "divide" => divide::Divide,
    "matrix" => matrix::Matrix,
    "express" => express::Express,
    "extend" => extend::Extend,
    "transversal" => transversal::Transversal,
    "check" => check::Check,
    "sum" => sum::Sum,
    "intersect" => intersect::Intersect,
    "syzygies" => syzygies::Syzygies,
    "compare" => compare::Compare,
    "primitive" => primitive::Primitive,
    "free-factor" => free_factor::FreeFactor,
    "representation" => representation::Representation,
    "annihilator" => annihilator::Annihilator,
    "word-measure" => word_measure::WordMeasure,
    "verify" => verify::Verify,
    "draw" => draw::Draw,
}
