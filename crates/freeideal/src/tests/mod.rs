//! Seeded property tests and named examples. They live inside the crate so that they can reach what is private.

mod certificates;
mod custom_orders;
mod engine;
mod fields;
mod indices;
mod inner_rank_certificates;
mod inner_ranks;
mod input;
mod layers;
mod long_texts;
mod measures;
mod mutations;
mod operations;
mod paper_examples;
mod pasted;
mod plain_groups;
mod plan;
mod presentations;
pub(crate) mod random;
mod relations;
mod scale;
mod simplifying;
mod subgroups;
mod surveys;
mod theorems;
mod whitehead;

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

/// The same submodule, with nothing known about it.
fn afresh(problem: &Submodule) -> Submodule {
    Submodule::new(problem.algebra(), problem.width(), problem.generators()).unwrap()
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
