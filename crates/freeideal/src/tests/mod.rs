//! Seeded property tests and named examples. They live inside the crate so that they can force each path of the engine.

mod certificates;
mod custom_orders;
mod engine;
mod fields;
mod input;
mod measures;
mod operations;
mod paper_examples;
mod random;
mod scale;
mod theorems;

use crate::{Control, Element, Reader, Result, Submodule};

fn control() -> Control {
    Control::new()
}

fn try_problem(text: &str) -> Result<Submodule> {
    let mut reader = Reader::new();
    reader.add_problem("test", text);
    Ok(reader.read(&control())?.problems.remove(0))
}

fn problem(text: &str) -> Submodule {
    try_problem(text).unwrap_or_else(|error| panic!("{error}"))
}

fn texts<'a>(elements: impl IntoIterator<Item = &'a Element>) -> Vec<String> {
    elements.into_iter().map(Element::to_string).collect()
}

/// The sum of `elements[i] * coefficients[i]` on the submodule's side, by public arithmetic alone.
fn combine(within: &Submodule, elements: &[Element], coefficients: &[Element]) -> Element {
    assert_eq!(elements.len(), coefficients.len());
    elements.iter().zip(coefficients).fold(
        within.algebra().zero_vector(within.width()),
        |sum, (element, coefficient)| {
            let (left, right) = if within.algebra().side() == crate::Side::Right {
                (element, coefficient)
            } else {
                (coefficient, element)
            };
            sum.plus(&left.times(right, &control()).unwrap()).unwrap()
        },
    )
}
