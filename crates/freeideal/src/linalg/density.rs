//! When rows count as dense.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Density {
    /// By their shape.
    Measured,
    /// As soon as they have this many terms, so that small tests reach the dense kernels.
    #[cfg(test)]
    From(usize),
}

impl Density {
    pub fn is_long(self, terms: usize) -> bool {
        match self {
            Self::Measured => terms >= 8,
            #[cfg(test)]
            Self::From(least) => terms >= least,
        }
    }

    /// The work that is always spent on sparse rows before their shape is looked at.
    pub fn patience(self) -> usize {
        if self == Self::Measured { 1000 } else { 0 }
    }

    pub fn suits(self, &Shape { rows, terms, ref keys, ref tags }: &Shape) -> bool {
        match self {
            Self::Measured => rows >= 4 && rows * (keys.count + tags.count) <= 16 * terms && keys.count <= 512 * rows,
            #[cfg(test)]
            Self::From(_) => rows > 0,
        }
    }
}

/// How well some rows fill the columns that they touch.
#[derive(Default)]
pub(crate) struct Shape {
    rows: usize,
    terms: usize,
    keys: Touched,
    tags: Touched,
}

#[derive(Default)]
struct Touched {
    seen: Vec<bool>,
    count: usize,
}

impl Touched {
    fn add(&mut self, columns: impl Iterator<Item = u32>) -> usize {
        columns.fold(0, |terms, column| {
            if self.seen.len() <= column as usize {
                self.seen.resize(column as usize + 1, false);
            }
            self.count += usize::from(!std::mem::replace(&mut self.seen[column as usize], true));
            terms + 1
        })
    }
}

impl Shape {
    pub fn add(&mut self, key: impl Iterator<Item = u32>, tag: impl Iterator<Item = u32>) {
        self.rows += 1;
        self.terms += self.keys.add(key) + self.tags.add(tag);
    }
}
