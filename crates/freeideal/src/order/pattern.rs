//! The regular patterns of `tree(...)`, and the automaton of the prefixes of their words.

use super::automaton::Automaton;
use crate::error::{Error, Result};
use crate::word::{Alphabet, Frame, Letter, Word};
use hashbrown::HashMap;
use std::collections::{BTreeMap, BTreeSet};

/// Subsets can be exponentially many, so their construction is bounded.
const MOST_STEPS: usize = 20_000_000;

#[derive(Clone, PartialEq)]
pub(crate) enum Pattern {
    Word(Word),
    Sequence(Vec<Pattern>),
    Either(Vec<Pattern>),
    Repeat(Box<Pattern>),
}

/// Thompson's automaton. Every state lies on the way to some whole word, so none needs to accept.
#[derive(Default)]
struct Nondeterministic {
    edges: Vec<Vec<(Option<Letter>, usize)>>,
}

impl Nondeterministic {
    fn after(&mut self, from: usize, letter: Option<Letter>) -> usize {
        let state = self.edges.len();
        self.edges.push(Vec::new());
        self.edges[from].push((letter, state));
        state
    }

    /// Adds the pattern behind `from`, and returns the state at its end.
    fn add(&mut self, from: usize, pattern: &Pattern, frame: &Frame) -> usize {
        stacker::maybe_grow(1 << 16, 1 << 20, || match pattern {
            Pattern::Word(word) => {
                frame.read(word.clone()).letters().iter().fold(from, |state, &letter| self.after(state, Some(letter)))
            }
            Pattern::Sequence(parts) => {
                let mut parts: Vec<_> = parts.iter().collect();
                frame.arrange(&mut parts);
                parts.into_iter().fold(from, |state, part| self.add(state, part, frame))
            }
            Pattern::Either(choices) => {
                let ends: Vec<_> = choices.iter().map(|choice| self.add(from, choice, frame)).collect();
                let joined = self.after(ends[0], None);
                ends[1..].iter().for_each(|&end| self.edges[end].push((None, joined)));
                joined
            }
            Pattern::Repeat(body) => {
                let hub = self.after(from, None);
                let end = self.add(hub, body, frame);
                self.edges[end].push((None, hub));
                self.after(hub, None)
            }
        })
    }

    /// Where each letter leads from these states, and how many states were looked at.
    fn moves(&self, states: &BTreeSet<usize>) -> (BTreeMap<Letter, BTreeSet<usize>>, usize) {
        let mut seen = states.clone();
        let mut pending = Vec::from_iter(states.iter().copied());
        let mut moves = BTreeMap::<_, BTreeSet<_>>::new();
        while let Some(state) = pending.pop() {
            for &(letter, next) in &self.edges[state] {
                match letter {
                    Some(letter) => drop(moves.entry(letter).or_default().insert(next)),
                    None => pending.extend(seen.insert(next).then_some(next)),
                }
            }
        }
        (moves, seen.len())
    }
}

impl Pattern {
    pub(super) fn prefixes(&self, alphabet: &Alphabet, frame: &Frame) -> Result<Automaton> {
        let mut thompson = Nondeterministic { edges: vec![Vec::new()] };
        thompson.add(0, self, frame);
        let mut automaton = Automaton::new();
        let mut known = HashMap::new();
        let mut steps = 0;
        let mut pending = vec![(0, BTreeSet::from([0]), None::<Letter>)];
        while let Some((from, states, arrival)) = pending.pop() {
            let (moves, looked_at) = thompson.moves(&states);
            steps += 16 + looked_at;
            if steps > MOST_STEPS {
                return Err(Error::limit("the pattern of `tree` is past the limit on the size of its automaton"));
            }
            for (letter, targets) in moves {
                alphabet.check_inverses(&[letter])?;
                if arrival == Some(letter.inverse()) {
                    let name = alphabet.name(letter);
                    return Err(Error::input(format!("the pattern of `tree` lets {name} stand beside {name}^-1"))
                        .with_hint("write the pattern so that all its words are reduced"));
                }
                let to = match known.get(&targets) {
                    Some(&state) => state,
                    None => {
                        let state = automaton.add_state(0)?;
                        known.insert(targets.clone(), state);
                        pending.push((state, targets, Some(letter)));
                        state
                    }
                };
                automaton.add_edge(from, letter, to);
            }
        }
        Ok(automaton)
    }
}
