//! Which solution a step takes, where it has more than one.

/// Which solution a step takes. With none named, it is the positive root or the acute angle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Take {
    Positive,
    Negative,
    Acute,
    Obtuse,
    Both,
}

/// What gives a step a second solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ambiguity {
    Root,
    Angle,
}
