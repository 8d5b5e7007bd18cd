//! Random streams, draws, class sets and the run record.

mod deal;
mod draw;
pub mod fingerprint;
mod first_rules;
mod forms;
mod given;
mod mix;
mod mode;
mod options;
mod outline;
mod paired;
mod picks;
mod record;
mod search;
mod shown;
mod signature;
mod slips;
mod stream;
mod table;
mod tally;

pub use deal::{Dealer, Dealt, Redraw, UNDEALT};
pub use draw::{Attempt, Draw, Outcome, PartDraw, carry_mistakes, follow_through};
pub use first_rules::Mended;
pub use forms::in_turn;
pub use mix::Setting;
pub use mode::Mode;
pub use outline::{Audience, Item, Outline, OutlineSection, Outlines};
pub use record::{Options, Origin, PaperRecord, Picked, RULES, Record, Shown, StoredFile};
pub use search::{Misses, draw_alone};
pub use signature::{numbers, stories};
pub use slips::WorkedStep;
pub use stream::{Stream, code_letters};
pub use table::TableRow;
