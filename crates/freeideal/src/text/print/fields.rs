//! How fields are printed.

use super::expansions::{Speller, polynomial_in};
use super::style::{Style, written};
use crate::field::{Expansion, Field, Root, Symbol};
use dashu_int::IBig;
use std::fmt;

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let constants = self.constants();
        match constants.built_tower().and_then(|tower| tower.root.as_ref()) {
            Some(Root { symbol: Symbol::RootOfUnity(order), .. }) => write!(f, "CF({order})")?,
            Some(Root { symbol: Symbol::Name(name), modulus }) => {
                write_plain(Some(self.characteristic()).filter(|&p| p > 0), f)?;
                write!(f, "[{name}]/({})", polynomial_in(name, modulus))?
            }
            _ => write_plain(constants.size(), f)?,
        }
        if self.parameters().is_empty() { Ok(()) } else { write!(f, "({})", self.parameters().join(", ")) }
    }
}

fn write_plain(size: Option<u64>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match size {
        Some(size) => write!(f, "GF({size})"),
        None => f.write_str("Q"),
    }
}

impl Field {
    /// LaTeX for math mode, with amssymb's `\mathbb`.
    pub fn to_latex(&self) -> String {
        let plain = |size: Option<u64>| size.map_or(r"\mathbb{Q}".into(), |size| format!(r"\mathbb{{F}}_{{{size}}}"));
        let constants = self.constants();
        let speller = Speller::new(constants, Style::Latex);
        let mut text = match constants.built_tower().and_then(|tower| tower.root.as_ref()) {
            Some(Root { symbol: Symbol::RootOfUnity(_), .. }) => format!("{}({})", plain(None), speller.symbols[0]),
            Some(Root { modulus, .. }) => {
                let modulus = Expansion::of_coordinates(modulus.coefficients().iter().cloned(), IBig::ONE);
                let prime = plain(Some(self.characteristic()).filter(|&p| p > 0));
                format!("{prime}[{}]/({})", speller.symbols[0], written(|out| speller.write_alone(modulus, out)))
            }
            None => plain(constants.size()),
        };
        if !self.parameters().is_empty() {
            text += &format!(
                "({})",
                Vec::from_iter(self.parameters().iter().map(|name| Style::Latex.name(name))).join(", ")
            );
        }
        text
    }

    /// The printed forms of its parameters, and then of its root if it has one. It is public for this project's program and
    /// packages alone.
    #[doc(hidden)]
    pub fn symbols(&self) -> Vec<String> {
        Speller::new(self, Style::Plain).symbols
    }
}
