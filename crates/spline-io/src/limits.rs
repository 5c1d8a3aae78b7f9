use crate::{Error, ErrorKind, Flag, Message, Result, message};

spline_core::with_setters! {
    /// How large an input may be. A reader checks each before it spends the memory.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    #[non_exhaustive]
    pub struct Limits {
        /// The size of an input. Default: 2 GiB.
        pub input_bytes: u64,
        /// The size of what is inflated or expanded from it. Default: 512 MiB.
        pub inflated_bytes: u64,
        /// The control points in a document, once blocks and clones are expanded. Default: 50 million.
        pub points: usize,
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self { input_bytes: 2 << 30, inflated_bytes: 512 << 20, points: spline_core::DEFAULT_MAX_POINTS }
    }
}

impl Limits {
    /// How deep groups, blocks and clones may lie within each other. It guards the stack, so it is fixed.
    pub const NESTING: usize = 256;

    /// Refuses an input of more than [`Limits::input_bytes`].
    pub fn check_input(&self, bytes: u64) -> Result<()> {
        let message = || format!("the input is larger than the limit of {}", size(self.input_bytes));
        check(bytes <= self.input_bytes, message, || raise(Flag("max-input")))
    }

    /// Refuses to inflate to more than [`Limits::inflated_bytes`].
    pub fn check_inflated(&self, bytes: u64) -> Result<()> {
        let message = || format!("the input expands past the limit of {}", size(self.inflated_bytes));
        check(bytes <= self.inflated_bytes, message, || raise(Flag("max-inflated")))
    }

    /// Refuses more than [`Limits::points`].
    pub fn check_points(&self, points: usize) -> Result<()> {
        let message = || format!("the curves pass the limit of {} control points", self.points);
        check(points <= self.points, message, || raise(Flag("max-points")))
    }

    /// Refuses a depth of more than [`Limits::NESTING`].
    pub fn check_nesting(&self, depth: usize) -> Result<()> {
        let message = || format!("the nesting passes the limit of {} levels", Self::NESTING);
        check(depth <= Self::NESTING, message, || {
            "ungroup or flatten the file in the program that made it".into()
        })
    }
}

#[inline]
fn check(holds: bool, message: impl FnOnce() -> String, help: impl FnOnce() -> Message) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::new(ErrorKind::Limit, message()).with_help(help())) }
}

fn raise(limit: Flag) -> Message {
    message!["raise it with ", limit]
}

fn size(bytes: u64) -> String {
    let whole =
        [(30, "GiB"), (20, "MiB"), (10, "KiB")].into_iter().find(|(bits, _)| bytes.trailing_zeros() >= *bits);
    whole.map_or_else(|| format!("{bytes} bytes"), |(bits, name)| format!("{} {name}", bytes >> bits))
}
