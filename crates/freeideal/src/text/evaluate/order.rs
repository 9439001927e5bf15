//! An order, from its terms.

use super::terms::{Evaluator, Task, as_scalar};
use crate::algebra::Algebra;
use crate::error::{Error, Result};
use crate::field::{Field, Rationals};
use crate::order::{Base, Compare, Layer, Order, Pattern, Rules, Weights};

use crate::text::syntax::{Joint, Kind, OrderKind, OrderTerm, OrderText, Power, Shape, Term, deeper};
use crate::word::{Alphabet, Letter, Side, Signature, Word};
use dashu_base::{Sign, UnsignedAbs};
use dashu_ratio::RBig;

/// The most letters and brackets of a pattern, with its powers written out.
const LARGEST_PATTERN: u64 = 1_000_000;

impl Task<'_> {
    /// The same ring under the order that the text gives.
    pub fn ordered_by(&self, text: &OrderText) -> Result<Algebra> {
        Ok(Algebra::assemble(self.algebra.field().clone(), order(text, *self)?, self.algebra.compare()))
    }
}

fn order(&OrderText { span, ref nest }: &OrderText, task: Task) -> Result<Order> {
    let alphabet = task.algebra.order().alphabet();
    let mut rules = Rules::shortlex(alphabet.signature());

    if !nest.is_empty() {
        // Weights are rational, and words are meant as they are written.
        let plain = Order::shortlex(alphabet.clone(), Side::Right);
        let task = Task { algebra: &Algebra::assemble(Field::rationals(), plain, Compare::Term), ..task };
        let mut evaluator = Evaluator::new(&Rationals, span, task)?;
        let mut lints = task.lints(span);
        for order in nest {
            // A pattern has brackets and gaps of its own kind.
            if order.kind != OrderKind::Tree {
                order.arguments.iter().try_for_each(|argument| lints.term(argument))?;
            }
            evaluator.add_order(order, &mut rules).map_err(|error| span.at(order.start, error))?;
        }
    }
    span.read(|_| Order::new(alphabet.clone(), task.algebra.side(), rules))
}

impl Evaluator<'_, Rationals> {
    fn add_order(&mut self, OrderTerm { kind, arguments, .. }: &OrderTerm, rules: &mut Rules) -> Result<()> {
        let mut words = || arguments.iter().map(|argument| self.word(argument)).collect::<Result<_>>();
        match kind {
            OrderKind::Start => rules.layers.push(Layer::Start(words()?)),
            OrderKind::Avoid => rules.layers.push(Layer::Avoid(words()?)),
            OrderKind::Rooted => rules.root = self.word(&arguments[0])?,
            OrderKind::Weighted => rules.layers.push(Layer::Weighted(self.weights(arguments)?)),
            OrderKind::Tree => rules.layers.push(Layer::Tree(self.pattern(&arguments[0], &mut 0)?)),
            OrderKind::Shortlex | OrderKind::Revshortlex | OrderKind::Ascending => {
                let listed = arguments.iter().map(|argument| self.letter(argument)).collect::<Result<Vec<_>>>()?;
                let may_omit = *kind == OrderKind::Ascending || !listed.iter().any(|letter| letter.is_inverse());
                let ascending = complete(
                    if may_omit { with_inverses(&listed, self.alphabet().signature()) } else { listed },
                    self.alphabet(),
                )?;
                rules.base = Base::Shortlex { ascending, from_the_end: *kind == OrderKind::Revshortlex };
            }
        }
        Ok(())
    }

    fn letter(&mut self, term: &Term) -> Result<Letter> {
        let &[letter] = self.word(term)?.letters() else {
            let error = Error::input("one letter is needed here").with_hint("put commas between the letters");
            return self.at(term, Err(error));
        };
        Ok(letter)
    }

    fn weights(&mut self, assignments: &[Term]) -> Result<Weights> {
        let alphabet = self.alphabet();
        let mut length = None;
        let mut weights: Weights = vec![Vec::new(); 2 * alphabet.rank()];
        for assignment in assignments {
            let letter = self.letter(&assignment.sides()[0])?;
            let Some(weight) = assignment.sides().get(1) else {
                return Err(self.span.at(assignment.place.end, Error::input("`=` and a weight are missing here")));
            };
            let mut value = self.value(weight)?;
            let tuple = value.entries().iter().map(|entry| as_scalar::<Rationals>(entry).map(RBig::from)).collect();
            let tuple: Vec<RBig> = self.at(assignment, tuple)?;
            let problem = if !weights[letter.code()].is_empty() {
                "is given twice"
            } else if *length.get_or_insert(tuple.len()) != tuple.len() {
                "has another length than the weights before it"
            } else if tuple.iter().all(RBig::is_zero) || tuple.iter().any(|entry| *entry < RBig::ZERO) {
                "must be positive (in a tuple: none negative, not all zero), or the order is no exposure order"
            } else {
                weights[letter.code()] = tuple;
                continue;
            };
            let error = Error::input(format!("the weight of {} {problem}", alphabet.named(&[letter])));
            return self.at(assignment, Err(error));
        }
        for (pair, name) in weights.chunks_mut(2).zip(alphabet.names()) {
            if pair[0].is_empty() {
                return Err(
                    Error::input(format!("the letter {name} has no weight")).with_hint(format!("add `{name}=1`"))
                );
            } else if pair[1].is_empty() {
                pair[1] = pair[0].clone();
            }
        }
        Ok(weights)
    }

    /// `size` counts the letters and brackets of the whole pattern so far.
    fn pattern(&mut self, term: &Term, size: &mut u64) -> Result<Pattern> {
        let mut parts = Vec::new();
        match &term.kind {
            Kind::Choice(choices) => {
                return choices
                    .iter()
                    .map(|choice| self.pattern(choice, size))
                    .collect::<Result<_>>()
                    .map(Pattern::Either);
            }
            Kind::Product(factors)
                if factors.iter().all(|factor| matches!(factor.joint, Joint::Times | Joint::Beside)) =>
            {
                factors.iter().try_for_each(|factor| self.add_pattern(&factor.term, &mut parts, size))?
            }
            _ => self.add_pattern(term, &mut parts, size)?,
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Pattern::Sequence(parts) })
    }

    /// Adds one factor of a pattern, or each letter of a name.
    fn add_pattern(&mut self, term: &Term, parts: &mut Vec<Pattern>, size: &mut u64) -> Result<()> {
        let before = *size;
        let inside = |shape| term.bracket(shape).and_then(|bracket| bracket.only());
        if let Kind::Power(power) = &term.kind {
            self.add_pattern(&power.base, parts, size)?;
            let base = parts.pop().expect("a factor adds a part");
            let repeated = self.pattern_power(base, power, before, size);
            parts.push(self.at(term, repeated)?);
            return Ok(());
        } else if let Some(name) = term.name() {
            let pieces = self.pieces(name, term.start())?;
            *size += pieces.len() as u64 - 1;
            parts.extend(pieces.iter().map(|piece| Pattern::Word(piece.letter().into_iter().collect())));
        } else if let Some(body) = inside(Shape::Curly) {
            parts.push(Pattern::Repeat(Box::new(deeper(|| self.pattern(body, size))?)));
        } else if let Some(body) = inside(Shape::Round) {
            parts.push(deeper(|| self.pattern(body, size))?);
        } else if term.digits() == Some("1") {
            parts.push(Pattern::Word(Word::default()));
        } else {
            return self.at(term, Err(Error::input("a pattern is made of letters, `( )`, `{ }`, `|` and powers")));
        }
        *size += 1;
        Ok(())
    }

    /// The size was `before` without the base.
    fn pattern_power(&mut self, base: Pattern, power: &Power, before: u64, size: &mut u64) -> Result<Pattern> {
        let exponent = self.integer(&power.exponent)?;
        let is_negative = exponent.sign() == Sign::Negative;
        let count = u64::try_from(exponent.unsigned_abs()).unwrap_or(u64::MAX);
        *size = (*size - before).saturating_mul(count.max(1)).saturating_add(before);
        Ok(match base {
            _ if *size > LARGEST_PATTERN => {
                return Err(Error::limit(format!("the pattern is past the limit of {LARGEST_PATTERN} letters")));
            }
            Pattern::Word(word) => {
                let word = if is_negative { word.inverse() } else { word };
                Pattern::Word((0..count).flat_map(|_| word.letters()).copied().collect())
            }
            _ if is_negative => return Err(Error::input("in a pattern, only a letter can have a negative exponent")),
            _ if count == 0 => Pattern::Word(Word::default()),
            _ if count == 1 => base,
            _ => Pattern::Sequence(vec![base; count as usize]),
        })
    }
}

/// Each inverse that is not listed comes right after its letter.
fn with_inverses(listed: &[Letter], signature: &Signature) -> Vec<Letter> {
    let known: hashbrown::HashSet<_> = listed.iter().copied().collect();
    let omitted =
        |letter: Letter| signature.inverse(letter).filter(|inverse| inverse.is_inverse() && !known.contains(inverse));
    listed.iter().flat_map(|&letter| [Some(letter), omitted(letter)]).flatten().collect()
}

/// All the letters, ascending. An empty list stands for the usual one.
fn complete(listed: Vec<Letter>, alphabet: &Alphabet) -> Result<Vec<Letter>> {
    if listed.is_empty() {
        return Ok(alphabet.signature().letters().collect());
    }
    let mut is_listed = vec![false; 2 * alphabet.rank()];
    if let Some(&twice) = listed.iter().find(|letter| std::mem::replace(&mut is_listed[letter.code()], true)) {
        return Err(Error::input(format!("the order lists {} twice", alphabet.named(&[twice]))));
    }
    match alphabet.signature().letters().find(|letter| !is_listed[letter.code()]) {
        Some(missing) => {
            Err(Error::input(format!("the letter {} is missing from the order", alphabet.named(&[missing])))
                .with_hint("list every letter, with all the inverses or with none"))
        }
        None => Ok(listed),
    }
}
