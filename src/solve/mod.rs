//! Equations to worked steps, as data. The solver knows no topic.

mod digits;
mod isolate;
mod line;
mod linear;
mod scope;
mod second;
mod step;
mod trial;
mod working;

pub use line::{Audit, Line, Move, Role};
pub use scope::{Aliases, Known, Scope, View};
pub use second::{Ambiguity, Solutions, Take};
pub use step::{Step, ValueFormat, no_value};
