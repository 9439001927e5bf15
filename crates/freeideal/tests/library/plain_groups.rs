//! Random words and subgroups, and the textbook algorithms that the fast ones are held against.

use crate::control;
use crate::random::Random;
use crate::words::{code, cyclically_reduced};
use freeideal::{Algebra, Field, FreeGroup, Letter, Subgroup, Word};
use std::collections::{BTreeSet, HashMap, HashSet};

pub fn algebra_of_rank(rank: usize) -> Algebra {
    Algebra::new(Field::finite(2).unwrap(), (0..rank).map(|index| format!("x{index}"))).unwrap()
}

pub fn subgroup(group: &FreeGroup, generators: &[Word]) -> Subgroup {
    group.subgroup(generators.to_vec(), &control()).unwrap()
}

pub fn substitute(word: &Word, images: &[Word]) -> Word {
    word.letters().iter().fold(Word::default(), |product, letter| {
        let image = &images[letter.index()];
        product.times(&if letter.is_inverse() { image.inverse() } else { image.clone() })
    })
}

impl Random {
    /// Other generators of the same subgroup, by Nielsen moves.
    pub fn nielsen(&mut self, words: &[Word], moves: usize) -> Vec<Word> {
        let mut words = words.to_vec();
        for _ in 0..if words.len() > 1 { moves } else { 0 } {
            self.0.shuffle(&mut words);
            if self.0.bool() {
                words[0] = words[0].inverse();
            }
            for _ in 0..self.pick(&[1, 1, 1, 1, 2, 5]) {
                words[0] = words[0].times(&words[1]);
            }
        }
        words
    }

    pub fn words(&mut self, algebra: &Algebra, most: usize, longest: usize) -> Vec<Word> {
        (0..self.0.usize(..=most)).map(|_| self.short_word(algebra, longest)).collect()
    }

    pub fn product(&mut self, factors: &[Word], longest: usize) -> Word {
        if factors.is_empty() {
            return Word::default();
        }
        substitute(&self.short_word(&algebra_of_rank(factors.len()), longest), factors)
    }

    /// Generators of a subgroup of finite or infinite index, often with relations among them.
    pub fn generators(&mut self, algebra: &Algebra) -> Vec<Word> {
        let mut words = self.words(algebra, 4, 5);
        if self.0.u8(..3) == 0 {
            let degree = self.0.usize(1..6);
            words = self.stabilizer(algebra, degree);
        }
        for _ in 0..self.0.usize(..3) {
            words.push(self.product(&words, 3));
        }
        let moves = self.0.usize(..3);
        self.nielsen(&words, moves)
    }

    /// Schreier's generators for a point under random permutations.
    pub fn stabilizer(&mut self, algebra: &Algebra, degree: usize) -> Vec<Word> {
        let mut permutations = vec![(0..degree).collect::<Vec<_>>(); algebra.letters().len()];
        permutations.iter_mut().for_each(|permutation| self.0.shuffle(permutation));
        let mut words = HashMap::from([(0, Word::default())]);
        let mut pending = std::collections::VecDeque::from([0]);
        let mut generators = Vec::new();
        while let Some(point) = pending.pop_front() {
            for (permutation, letter) in permutations.iter().zip(algebra.group().generators()) {
                let word = words[&point].times(&letter);
                match words.get(&permutation[point]) {
                    Some(known) => generators.push(word.times(&known.inverse())),
                    None => {
                        words.insert(permutation[point], word);
                        pending.push_back(permutation[point]);
                    }
                }
            }
        }
        generators
    }
}

/// The images of the generators under every Whitehead automorphism, and under generators of the relabellings.
pub fn whitehead_automorphisms(rank: usize) -> Vec<Vec<Word>> {
    let identity = algebra_of_rank(rank).group().generators();
    let mut all = Vec::new();
    for index in 0..rank {
        let mut images = identity.clone();
        images.swap(0, index);
        images[0] = images[0].inverse();
        all.push(images);
    }
    for a in crate::words::letters(rank) {
        for set in (0..1 << (2 * rank)).filter(|set| set >> (2 * a.index()) & 3 == 0) {
            let has = |letter: Letter| (set >> code(letter) & 1 == 1).then_some(a);
            let image =
                |x: Letter| has(x).into_iter().chain([x]).chain(has(x.inverse()).map(Letter::inverse)).collect();
            all.push((0..rank).map(Letter::generator).map(image).collect());
        }
    }
    all
}

/// The least rotation of the cyclically reduced word.
pub fn cyclic(word: &Word) -> Vec<Letter> {
    let cycle = cyclically_reduced(word);
    (0..cycle.len()).map(|start| [&cycle[start..], &cycle[..start]].concat()).min().unwrap_or_default()
}

fn neighbors(word: &[Letter], automorphisms: &[Vec<Word>]) -> Vec<Vec<Letter>> {
    automorphisms.iter().map(|images| cyclic(&substitute(&word.iter().copied().collect(), images))).collect()
}

pub fn shortest(word: &Word, automorphisms: &[Vec<Word>]) -> Vec<Letter> {
    let mut word = cyclic(word);
    while let Some(shorter) = neighbors(&word, automorphisms).into_iter().find(|image| image.len() < word.len()) {
        word = shorter;
    }
    word
}

/// All the shortest cyclic words of the orbit.
pub fn level_set(word: &Word, automorphisms: &[Vec<Word>]) -> BTreeSet<Vec<Letter>> {
    let mut pending = vec![shortest(word, automorphisms)];
    let mut found = BTreeSet::from_iter(pending.clone());
    while let Some(word) = pending.pop() {
        let level = neighbors(&word, automorphisms).into_iter().filter(|image| image.len() == word.len());
        pending.extend(level.filter(|image| found.insert(image.clone())));
    }
    found
}

/// Puder's method: merge two vertices at a time. A quotient is algebraic unless a merge reaches it from a lower rank.
#[allow(clippy::mutable_key_type, reason = "what a subgroup keeps is no part of its hash")]
pub fn algebraic_extensions(start: &Subgroup) -> HashSet<Subgroup> {
    let mut quotients = HashSet::from([start.clone()]);
    let mut free = HashSet::new();
    let mut pending = vec![start.clone()];
    while let Some(below) = pending.pop() {
        let words = one_word_for_each_vertex(&below);
        for (u, v) in words.iter().enumerate().flat_map(|(i, u)| words[..i].iter().map(move |v| (u, v))) {
            let generators = [below.basis(&control()).unwrap(), &[u.times(&v.inverse())]].concat();
            let above = subgroup(start.group(), &generators);
            if above.rank() > below.rank() {
                free.insert(above.clone());
            }
            pending.extend(quotients.insert(above.clone()).then_some(above));
        }
    }
    &quotients - &free
}

/// Each vertex of the Stallings graph lies on the loop of a word of a basis.
fn one_word_for_each_vertex(subgroup: &Subgroup) -> Vec<Word> {
    let mut words = vec![Word::default()];
    for member in subgroup.basis(&control()).unwrap() {
        for length in 1..member.len() {
            let prefix: Word = member.letters()[..length].iter().copied().collect();
            if !words.iter().any(|known| subgroup.contains(&prefix.times(&known.inverse())).unwrap()) {
                words.push(prefix);
            }
        }
    }
    words
}
