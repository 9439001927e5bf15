//! Pair: from the reduced system to the firsts and their seconds.
//!
//! Multiplying by `b^-1` maps the span of the relations that end in `b` onto the span of those that
//! end in `b^-1`. All the elimination is done on the matrix of that *mirror map*, whose columns are the
//! relations by ascending head; a second is written out only once it is known. A relation whose head is
//! a bare component, or ends in a letter without an inverse, is a first with no second.

mod mirror;
mod seconds;

pub(super) use mirror::mirror_images;
pub(super) use seconds::pair;
