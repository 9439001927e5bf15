//! Finite automata that grade words, for `start`, `avoid` and `tree`.

use crate::error::{Error, Result};
use crate::index::narrow;
use crate::word::{Alphabet, Frame, Letter, Word};
use hashbrown::HashMap;

/// The state of words that have left the tree; they have the highest grade.
const OUTSIDE: u32 = 1;

/// A deterministic automaton that starts in state 0.
pub(super) struct Automaton {
    edges: HashMap<(u32, Letter), u32>,
    grades: Vec<u32>,
    /// Where a letter with no edge leads.
    elsewhere: u32,
}

impl Automaton {
    /// The tree that holds the empty word alone.
    pub fn new() -> Self {
        Self { edges: HashMap::new(), grades: vec![0, u32::MAX], elsewhere: OUTSIDE }
    }

    pub fn add_state(&mut self, grade: u32) -> Result<u32> {
        let state = narrow(self.grades.len(), "states of an order")?;
        self.grades.push(grade);
        Ok(state)
    }

    pub fn add_edge(&mut self, from: u32, letter: Letter, to: u32) {
        self.edges.insert((from, letter), to);
    }

    #[inline]
    pub fn next(&self, state: u32, letter: Letter) -> u32 {
        if state == OUTSIDE { OUTSIDE } else { self.edges.get(&(state, letter)).copied().unwrap_or(self.elsewhere) }
    }

    #[inline]
    pub fn grade(&self, state: u32) -> u32 {
        self.grades[state as usize]
    }

    pub fn start(words: &[Word], alphabet: &Alphabet, frame: &Frame) -> Result<Self> {
        let mut automaton = Self::new();
        for (word, position) in words.iter().zip(0..) {
            let path = frame.read(word.clone());
            let refuse =
                |problem: String| Error::input(format!("`start` lists {} {problem}", alphabet.named(word.letters())));
            let Some((&last, parent)) = path.letters().split_last() else {
                if position == 0 {
                    continue;
                } else {
                    return Err(refuse("after other words, but it is a prefix of all".into()));
                }
            };
            let state = parent.iter().fold(0, |state, &letter| automaton.next(state, letter));
            if state == OUTSIDE {
                let prefix = frame.write(parent.iter().copied().collect());
                let mirrored =
                    if frame.is_mirrored() { " (on the left side, words are read from the right)" } else { "" };
                return Err(refuse(format!("before its prefix {}{mirrored}", alphabet.named(prefix.letters())))
                    .with_hint("in an exposure order, every word comes after its prefixes"));
            }
            if automaton.next(state, last) != OUTSIDE {
                return Err(refuse("twice".into()));
            }
            let child = automaton.add_state(position + 1)?;
            automaton.add_edge(state, last, child);
        }
        Ok(automaton)
    }

    pub fn avoid(words: &[Word], frame: &Frame) -> Result<Self> {
        let mut automaton = Self::new();
        // Avoiding the empty word leaves no tree, and one grade for all.
        if words.iter().any(Word::is_empty) {
            automaton.grades[0] = u32::MAX;
            return Ok(automaton);
        }
        automaton.elsewhere = automaton.add_state(0)?;
        for word in words.iter().map(|word| frame.read(word.clone())) {
            let (&last, parent) = word.letters().split_last().expect("no word is empty");
            let mut state = 0;
            for &letter in parent {
                let from = state;
                let next = automaton.next(from, letter);
                state = if next == automaton.elsewhere { automaton.add_state(0)? } else { next };
                automaton.add_edge(from, letter, state);
            }
            automaton.add_edge(state, last, OUTSIDE);
        }
        Ok(automaton)
    }
}
