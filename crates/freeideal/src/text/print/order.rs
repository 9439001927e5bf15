//! Orders, in the order language.

use crate::order::{Base, Layer, Order, Pattern, Rules};
use crate::word::{Alphabet, Letter, Word};
use dashu_ratio::RBig;
use std::fmt;

fn joined<T>(items: impl IntoIterator<Item = T>, separator: &str, spell: impl FnMut(T) -> String) -> String {
    items.into_iter().map(spell).collect::<Vec<_>>().join(separator)
}

fn spell_pattern(pattern: &Pattern, alphabet: &Alphabet, is_inside: bool) -> String {
    let text = stacker::maybe_grow(1 << 16, 1 << 20, || match pattern {
        Pattern::Word(word) => alphabet.named(word.letters()).to_string(),
        Pattern::Repeat(body) => format!("{{{}}}", spell_pattern(body, alphabet, false)),
        Pattern::Sequence(parts) => joined(parts, "*", |part| spell_pattern(part, alphabet, true)),
        Pattern::Either(choices) => {
            joined(choices, " | ", |choice| spell_pattern(choice, alphabet, matches!(choice, Pattern::Either(_))))
        }
    });
    if is_inside && matches!(pattern, Pattern::Sequence(_) | Pattern::Either(_)) { format!("({text})") } else { text }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Rules { root, layers, base }, alphabet) = (self.rules(), self.alphabet());
        let words = |words: &[Word]| joined(words, ", ", |word| alphabet.named(word.letters()).to_string());
        if !root.is_empty() {
            write!(f, "rooted({}; ", alphabet.named(root.letters()))?;
        }
        for layer in layers {
            match layer {
                Layer::Start(listed) => write!(f, "start({}; ", words(listed)),
                Layer::Avoid(listed) => write!(f, "avoid({}; ", words(listed)),
                Layer::Tree(pattern) => write!(f, "tree({}; ", spell_pattern(pattern, alphabet, false)),
                Layer::Weighted(weights) => {
                    let assignment = |(letter, tuple): (Letter, &Vec<RBig>)| match joined(tuple, ", ", RBig::to_string)
                    {
                        weight if tuple.len() == 1 => format!("{}={weight}", alphabet.named(&[letter])),
                        weight => format!("{}=({weight})", alphabet.named(&[letter])),
                    };
                    write!(
                        f,
                        "weighted({}; ",
                        joined(
                            alphabet.signature().letters().map(|letter| (letter, &weights[letter.code()])),
                            ", ",
                            assignment
                        )
                    )
                }
            }?;
        }
        match base {
            Base::Custom(_) => f.write_str("a supplied function")?,
            Base::Shortlex { ascending, from_the_end } => {
                f.write_str(if *from_the_end { "revshortlex" } else { "shortlex" })?;
                if !ascending.is_sorted() {
                    write!(f, "({})", joined(ascending, ", ", |&letter| alphabet.named(&[letter]).to_string()))?;
                }
            }
        }
        f.write_str(&")".repeat(layers.len() + usize::from(!root.is_empty())))
    }
}
