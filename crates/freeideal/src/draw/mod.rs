//! Pictures of the minimal Schreier transversal: inside the Cayley tree, or spanning a Stallings graph.

mod dot;
mod excerpt;
mod label;
mod layout;
mod scene;
mod spring;
mod stallings;
mod stallings_layout;
mod svg;
mod tikz;

use crate::basis::Basis;
use crate::control::Control;
use crate::element::Element;
use crate::error::Result;
use crate::group::Subgroup;
use excerpt::{Excerpt, Request};
use stallings::GraphExcerpt;

/// A language for pictures.
///
/// ```
/// use freeideal::{Algebra, Control, Drawing, DrawingFormat, Field};
///
/// let algebra = Algebra::new(Field::rationals(), ["x", "y"])?;
/// let basis = algebra.ideal(&[algebra.parse("x*y - 1")?])?.basis(&Control::new())?;
/// assert!(Drawing::new(&basis).render(DrawingFormat::Tikz)?.contains(r"\begin{tikzpicture}"));
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DrawingFormat {
    /// A standalone SVG image.
    Svg,
    /// A `tikzpicture` environment, which needs only `\usepackage{tikz}`.
    Tikz,
    /// A graph for Graphviz.
    Dot,
}

/// A picture of a basis: the transversal in the tree, the cut branches in grey, and the heads of
/// the firsts and seconds in pairs. What does not fit is cut off, and the legend says so.
///
/// ```
/// use freeideal::{Algebra, Control, Drawing, DrawingFormat, Field};
///
/// let algebra = Algebra::new(Field::rationals(), ["x", "y"])?;
/// let basis = algebra.ideal(&[algebra.parse("x*y - 1")?])?.basis(&Control::new())?;
/// let drawing = Drawing::new(&basis).with_depth(2).with_support(&algebra.parse("y^2 + x")?);
/// assert!(drawing.render(DrawingFormat::Svg)?.contains("<svg"));
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Drawing(Request);

impl Drawing {
    /// The picture at a depth that suits the basis.
    pub fn new(basis: &Basis) -> Self {
        Self(Request { basis: basis.clone(), depth: None, support: None, shows_stages: false })
    }

    /// Shows all the words up to this length, or as near to it as a few hundred rows allow.
    pub fn with_depth(self, depth: usize) -> Self {
        Self(Request { depth: Some(depth), ..self.0 })
    }

    /// Also marks the support of an element.
    pub fn with_support(self, element: &Element) -> Self {
        Self(Request { support: Some(element.clone()), ..self.0 })
    }

    /// Shows the exposure process, with a panel for each stage.
    pub fn with_stages(self) -> Self {
        Self(Request { shows_stages: true, ..self.0 })
    }

    /// The text of the picture.
    pub fn render(&self, format: DrawingFormat) -> Result<String> {
        let excerpt = Excerpt::new(&self.0)?;
        Ok(match format {
            DrawingFormat::Svg => svg::render(&layout::scene(&excerpt)),
            DrawingFormat::Tikz => tikz::render(&layout::scene(&excerpt)),
            DrawingFormat::Dot => dot::render(&excerpt),
        })
    }
}

impl Subgroup {
    /// A picture of the Stallings graph, with the minimal transversal as a spanning tree. What does not fit is left
    /// out, and the legend says so.
    pub fn draw(&self, format: DrawingFormat, control: &Control) -> Result<String> {
        let excerpt = GraphExcerpt::new(self, control)?;
        Ok(match format {
            DrawingFormat::Svg => svg::render(&stallings_layout::scene(&excerpt)),
            DrawingFormat::Tikz => tikz::render(&stallings_layout::scene(&excerpt)),
            DrawingFormat::Dot => dot::render_graph(&excerpt),
        })
    }
}
