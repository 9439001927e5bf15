//! The image of an element under a homomorphism of algebras.

use crate::control::Control;
use crate::element::{Element, Term};
use crate::error::{Error, Result};

impl Element {
    /// The image under the homomorphism that gives these images to the generators. They lie in any one algebra over the same
    /// field. A letter whose inverse occurs needs a unit. A vector is mapped entry by entry.
    ///
    /// ```
    /// use freeideal::{Algebra, Control, Field};
    ///
    /// let algebra = Algebra::new(Field::rationals(), ["x", "y"])?;
    /// let images = [algebra.parse("2*y")?, algebra.parse("x + 1")?];
    /// let image = algebra.parse("x^-1*y")?.substitute(&images, &Control::new())?;
    /// assert_eq!(image, algebra.parse("1/2*y^-1*x + 1/2*y^-1")?);
    /// # Ok::<(), freeideal::Error>(())
    /// ```
    pub fn substitute(&self, images: &[Self], control: &Control) -> Result<Self> {
        let source = self.algebra();
        if images.len() != source.rank() {
            return Err(Error::input(format!("{} letters need as many images, not {}", source.rank(), images.len())));
        }
        let target = images.first().map_or(source, Self::algebra);
        if target.field() != source.field() {
            return Err(Error::mismatch(format!("the images lie over {}, not {}", target.field(), source.field())));
        }
        let images = images.iter().map(|image| image.fitted(target, 1)).collect::<Result<Vec<_>>>()?;
        let mut terms = Vec::new();
        for term in self.stored_terms() {
            let mut factors = vec![target.one().scaled(&term.coefficient)?];
            for &letter in term.word.letters() {
                let image = &images[letter.index()];
                let no_unit = |_| {
                    let name = source.alphabet().name(letter);
                    Error::no_answer(format!("the inverse of {name} occurs, but the image of {name} is no unit"))
                };
                factors.push(if letter.is_inverse() { image.inverse().map_err(no_unit)? } else { image.clone() });
            }
            terms.extend(
                product(&factors, control)?.stored_terms().map(|own| Term { component: term.component, ..own }),
            );
        }
        Self::from_terms(target, self.width(), terms)
    }
}

/// By halves, so that a long word is not copied for each letter. There must be a factor.
fn product(factors: &[Element], control: &Control) -> Result<Element> {
    match factors.split_at(factors.len() / 2) {
        ([], only) => Ok(only[0].clone()),
        (left, right) => product(left, control)?.times(&product(right, control)?, control),
    }
}
