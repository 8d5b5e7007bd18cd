//! Random streams, draws, class sets and the run record.

mod axes;
mod deal;
mod draw;
mod outline;
mod record;
mod search;
mod signature;
mod stream;
mod table;

pub use axes::{Axes, Scale};
pub use deal::{Dealer, Redraw};
pub use draw::{Draw, Drawing, Mode, Outcome, carry_mistakes};
pub use outline::{Outline, OutlineSection, Outlines};
pub use record::{Origin, Record, StoredFile, Ticket};
pub use search::{Misses, draw_alone};
pub use signature::{choose_case, numbers};
pub use stream::{Stream, code_letters};
pub use table::TableRow;
