//! A row of a datasheet's table.

/// A minimum, a typical value and a maximum. One that is `None` is unknown, and promises nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range<T> {
    /// The least.
    pub min: Option<T>,
    /// The typical.
    pub typ: Option<T>,
    /// The most.
    pub max: Option<T>,
}

impl<T> Range<T> {
    /// A row with no figures.
    pub const UNKNOWN: Range<T> = Range::new(None, None, None);

    /// A row from its three columns.
    pub const fn new(min: Option<T>, typ: Option<T>, max: Option<T>) -> Range<T> {
        Range { min, typ, max }
    }
}

// A `const fn` cannot compare values of a generic type.
macro_rules! comparisons {
    ($($type:ty),*) => {$(
        impl Range<$type> {
            /// The minimum, or else the lowest figure that is stated.
            pub const fn lowest(&self) -> Option<$type> {
                match (self.min, self.typ) {
                    (Some(figure), _) | (None, Some(figure)) => Some(figure),
                    (None, None) => self.max,
                }
            }

            /// The maximum, or else the highest figure that is stated.
            pub const fn highest(&self) -> Option<$type> {
                Self::new(self.max, self.typ, self.min).lowest()
            }

            /// Whether `value` is known to work: an open side goes no further than the stated figures.
            pub const fn contains(&self, value: $type) -> bool {
                matches!((self.lowest(), self.highest()), (Some(low), Some(high)) if low <= value && value <= high)
            }
        }
    )*};
}

comparisons!(u32, i32);
