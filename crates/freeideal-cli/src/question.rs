//! What can be asked, whether on the command line or in a batch.

use clap::ValueEnum;
use freeideal::DrawingFormat;
use serde::Deserialize;

#[derive(Clone, Copy, Default, PartialEq, ValueEnum, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Form {
    /// The firsts and their seconds
    #[default]
    Exposure,
    /// w - phi(w) for every prefix-neighbor w
    Reduced,
    /// Those of the reduced form whose w is empty or ends in a positive letter
    Lewin,
    /// Pairs of f and a multiple of f*b^-1, as Reinert's
    Paired,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Algorithm {
    /// The fast engine
    #[default]
    Auto,
    /// The paper's own steps
    Paper,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Within {
    /// The exposure basis
    #[default]
    Basis,
    /// The file's own generators
    Generators,
}

pub const USUAL_WORDS: usize = 100;
pub const USUAL_LENGTH: usize = 8;
pub const USUAL_TERMS: usize = 4;

pub enum Question {
    Basis {
        form: Form,
        algorithm: Algorithm,
        trace: bool,
        stage: Option<usize>,
        certificate: bool,
    },
    Info,
    Member,
    Reduce,
    /// With `by_own`, the second problem is the user's reducing system for the first.
    Divide {
        by_own: bool,
        transversal: Option<String>,
    },
    Matrix,
    Express {
        within: Within,
    },
    Extend,
    Transversal {
        limit: usize,
        length: usize,
    },
    Check,
    Sum,
    Intersect,
    Syzygies,
    Compare,
    Primitive,
    FreeFactor,
    Representation,
    Annihilator,
    WordMeasure {
        rank_only: bool,
        terms: usize,
    },
    Verify,
    Draw {
        format: DrawingFormat,
        depth: Option<usize>,
        stages: bool,
    },
}

impl Question {
    /// The number of problems that it takes, and of elements unless any number will do.
    pub fn arity(&self) -> (usize, Option<usize>) {
        match self {
            Self::Member | Self::Reduce | Self::Draw { .. } => (1, None),
            Self::Divide { by_own: true, .. } => (2, Some(1)),
            Self::Divide { .. } | Self::Express { .. } | Self::Extend | Self::Primitive => (1, Some(1)),
            Self::Sum | Self::Intersect | Self::Compare | Self::FreeFactor => (2, Some(0)),
            Self::WordMeasure { .. } => (0, Some(1)),
            _ => (1, Some(0)),
        }
    }
}
