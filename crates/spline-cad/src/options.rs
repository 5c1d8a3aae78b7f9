use spline_core::Unit;
use spline_io::{Accuracy, Limits};

spline_core::with_setters! {
    /// How to read a file.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct ReadOptions {
        /// How large the input may be.
        pub limits: Limits,
        /// What the numbers mean, whatever the file says. Default: the file's unit.
        pub unit: Option<Unit>,
        /// Also read what is hidden. Default: no.
        pub include_hidden: bool,
    }
}

spline_core::with_setters! {
    /// How to write a file.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct WriteOptions {
        /// Every curve is exact, so the tolerance only bounds rounding, and a form that is asked for.
        pub accuracy: Accuracy,
    }
}
