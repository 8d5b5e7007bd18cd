//! How much of a question is worked out when it is drawn.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Values alone, quickly.
    Values,
    /// Values with their working.
    Working,
    /// With working, and with no `require` tested: an example's numbers are the author's own.
    Example,
}
