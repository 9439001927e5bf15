//! The ways to an answer that a test can force. All give the same answers.

/// It is public for this project's tests alone, and may change in any release.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strategy {
    /// Whatever suits the shape of the generators.
    #[default]
    Automatic,
    /// A basis comes from the paper's algorithm, however long it takes. Cosets are enumerated by turns alone.
    Paper,
    /// The generators are interreduced under shortlex, however long it takes, and then folded.
    Interreduce,
    /// Fold, walk and pair, without the paper's algorithm.
    Fold,
    /// As `Fold`, after every simplification that applies, however small the generators. Over Q, it takes the least primes.
    /// A vector enumeration is split, or goes through primes, wherever it can.
    Simplify,
    /// As `Fold`, but a graph is walked by linear algebra too, and no row is ever dense.
    Sparse,
    /// As `Sparse`, but rows of five terms are dense.
    MostlySparse,
    /// As `Sparse`, but rows of three terms are dense.
    MostlyDense,
    /// As `Sparse`, but all rows are dense.
    Dense,
}

impl Strategy {
    /// Every strategy, with its name.
    pub const ALL: [(&'static str, Self); 9] = [
        ("automatic", Self::Automatic),
        ("paper", Self::Paper),
        ("interreduce", Self::Interreduce),
        ("fold", Self::Fold),
        ("simplify", Self::Simplify),
        ("sparse", Self::Sparse),
        ("mostly-sparse", Self::MostlySparse),
        ("mostly-dense", Self::MostlyDense),
        ("dense", Self::Dense),
    ];
}
