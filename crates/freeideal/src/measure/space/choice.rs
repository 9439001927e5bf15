//! The space for a field and a dimension.

/// The dimension of the largest spaces.
pub(in crate::measure) const MOST_DIMENSIONS: usize = 256;

/// Evaluates an expression with the narrowest space over a `SmallField` that has at least this dimension.
macro_rules! with_space {
    ($k:expr, $dimension:expr, |$space:ident| $body:expr) => {{
        const MOST: usize = $crate::measure::space::MOST_DIMENSIONS;
        let k: &$crate::field::SmallField = $k;
        let dimension: usize = $dimension;
        assert!(dimension <= MOST);
        match (k.size(), dimension) {
            (2, ..=64) => with_space!(@ $body, $space = Binary::<1>),
            (2, _) => with_space!(@ $body, $space = Binary::<{ MOST / 64 }>),
            (_, ..=8) => with_space!(@ $body, $space = General::<8>::new(k, dimension)),
            (_, ..=16) => with_space!(@ $body, $space = General::<16>::new(k, dimension)),
            (_, ..=64) => with_space!(@ $body, $space = General::<64>::new(k, dimension)),
            _ => with_space!(@ $body, $space = General::<MOST>::new(k, dimension)),
        }
    }};
    (@ $body:expr, $space:ident = $($value:tt)+) => {{
        let $space = &$crate::measure::space::$($value)+;
        $body
    }};
}
pub(in crate::measure) use with_space;
