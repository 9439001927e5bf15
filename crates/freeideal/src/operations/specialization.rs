//! Giving values to parameters.

use super::representation::Representation;
use crate::algebra::Algebra;
use crate::control::Control;
use crate::element::{Element, FreeModule};
use crate::error::{Error, Result};
use crate::field::{Field, Scalar, Symbol};
use crate::submodule::Submodule;

/// Values for some or all of the parameters of a field.
///
/// An answer over a field with parameters is the generic one: it holds at all values but those at which some polynomial
/// vanishes. This carries a generic answer to one point, or a problem, so that it can be solved there. It fails where a
/// denominator vanishes.
///
/// ```
/// use freeideal::{Algebra, Control, Specialization};
///
/// let control = Control::new();
/// let algebra = Algebra::new("Q(q)".parse()?, ["x"])?;
/// let ideal = algebra.ideal(&[algebra.parse("(q - 1)*x - q")?])?;
/// let first = ideal.basis(&control)?.firsts()[0].clone();
/// let at = |values| Specialization::parse(algebra.field(), values);
/// assert_eq!(at("q = 2")?.element(&first, &control)?.to_string(), "x - 2");
/// assert!(at("q = 1")?.element(&first, &control).is_err());
/// assert_eq!(at("q = 1")?.submodule(&ideal, &control)?.codimension(&control)?, Some(0));
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Specialization {
    source: Field,
    target: Field,
    /// Those of the source's symbols.
    images: Vec<Scalar>,
    /// The values that were given, as in `q = 2`.
    description: String,
}

impl Specialization {
    /// The values lie in one field, which is the target. That must have the constants of the source, and each parameter that
    /// is given no value. Q may also be reduced modulo a prime.
    pub fn new(source: &Field, values: &[(&str, Scalar)]) -> Result<Self> {
        let Some((_, first)) = values.first() else { return Err(Error::input("no parameter is given a value")) };
        let target = first.field();
        for (position, (name, value)) in values.iter().enumerate() {
            Self::check_parameter(source, name)?;
            if values[..position].iter().any(|earlier| earlier.0 == *name) {
                return Err(Error::input(format!("`{name}` is given twice")));
            }
            if value.field() != target {
                return Err(Error::mismatch(format!("the values lie in two fields: {target} and {}", value.field())));
            }
        }
        let image = |name: &String| {
            let given = values.iter().find(|value| value.0 == name).map(|value| value.1.clone());
            let kept = || target.parameters().iter().position(|own| own == name).map(|own| target.generator(own));
            given.or_else(kept).ok_or_else(|| Error::input(format!("`{name}` has no value, and {target} lacks it")))
        };
        let mut images = source.parameters().iter().map(image).collect::<Result<Vec<_>>>()?;
        images.extend(image_of_root(source.constants(), target)?);
        let mut description = Vec::from_iter(values.iter().map(|(name, value)| format!("{name} = {value}"))).join(", ");
        if target.characteristic() != source.characteristic() {
            description += &format!(" in {target}");
        }
        Ok(Self { source: source.clone(), target: target.clone(), images, description })
    }

    pub(crate) fn check_parameter(field: &Field, name: &str) -> Result<()> {
        if field.parameters().iter().any(|own| own == name) {
            return Ok(());
        }
        Err(Error::input(format!("`{}` is no parameter of {field}", name.escape_debug()))
            .with_hint("parameters are declared with the field, as in `Q(q)`"))
    }

    /// The field in which the results lie.
    pub fn target(&self) -> &Field {
        &self.target
    }

    /// The value of a scalar.
    pub fn scalar(&self, scalar: &Scalar) -> Result<Scalar> {
        self.check_source(scalar.field())?;
        scalar.at(&self.target, &self.images).ok_or_else(|| {
            const LONGEST_SHOWN: usize = 200;
            let shown = Some(scalar.to_string()).filter(|text| text.len() <= LONGEST_SHOWN);
            let subject = shown.unwrap_or_else(|| "a coefficient".into());
            Error::input(format!("the denominator of {subject} vanishes at {}", self.description))
                .with_hint("if this comes from a generic answer, give the values to its problem instead")
        })
    }

    fn check_source(&self, field: &Field) -> Result<()> {
        match *field == self.source {
            true => Ok(()),
            false => Err(Error::mismatch(format!("these values are for {}, not for {field}", self.source))),
        }
    }

    /// The algebra over the target, with the same letters and order.
    pub fn algebra(&self, algebra: &Algebra) -> Result<Algebra> {
        self.check_source(algebra.field())?;
        Algebra::checked(self.target.clone(), algebra.order().clone(), algebra.compare())
    }

    /// The element or vector with the value of each coefficient.
    pub fn element(&self, element: &Element, control: &Control) -> Result<Element> {
        element.with_coefficients(&self.algebra(element.algebra())?, |scalar| control.check().and(self.scalar(scalar)))
    }

    pub(crate) fn elements(&self, elements: &[Element], control: &Control) -> Result<Vec<Element>> {
        elements.iter().map(|element| self.element(element, control)).collect()
    }

    /// What the values of its generators generate, under the values of its relations. It is solved afresh, so its answers
    /// are right at a special point too.
    pub fn submodule(&self, submodule: &Submodule, control: &Control) -> Result<Submodule> {
        let module = FreeModule::new(&self.algebra(submodule.algebra())?, submodule.width());
        let plain = Submodule::of_fitted(module, self.elements(submodule.generators(), control)?)?;
        plain.with_relations(&self.elements(submodule.relations(), control)?)
    }

    /// The module with the value of each entry. It also fails if a letter has an inverse, and its matrix loses that.
    pub fn representation(&self, representation: &Representation, control: &Control) -> Result<Representation> {
        let algebra = self.algebra(representation.algebra())?;
        representation.with_entries(&algebra, &|scalar| self.scalar(scalar), control)
    }
}

/// That of the root of these constants, if they have one.
fn image_of_root(constants: &Field, target: &Field) -> Result<Option<Scalar>> {
    let outside = || Error::input(format!("the values lie in {target}, which does not hold {constants}"));
    let image = match constants.tower().root.as_ref().map(|root| &root.symbol) {
        None if [0, target.characteristic()].contains(&constants.characteristic()) => return Ok(None),
        None => None,
        Some(&Symbol::RootOfUnity(order)) => target.root_of_unity(order),
        Some(&Symbol::Conway(size)) => target.primitive_element(size),
        Some(Symbol::Name(_)) => (target.constants() == constants).then(|| target.root()),
    };
    image.map(Some).ok_or_else(outside)
}
