//! `sheetsmith serve`.

use std::io::IsTerminal;
use std::path::PathBuf;

use clap::Args;

use super::{note, say};
use crate::diagnostic::Error;
use crate::server::Server;

/// Open the app in your browser. It runs on this computer, and needs no network
#[derive(Args)]
pub struct Serve {
    /// The port to listen on [default: 7463, or another if that is busy]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Do not open the browser
    #[arg(long)]
    no_open: bool,
    /// The folder that runs, designs and banks are kept in
    #[arg(long, value_name = "DIR", default_value = ".")]
    dir: PathBuf,
}

impl Serve {
    /// What a double click means: no arguments, and either a window of its own or a desktop with no
    /// terminal.
    pub fn by_double_click() -> Option<Self> {
        let set = |name: &str| std::env::var_os(name).is_some();
        let own_window = std::io::stdin().is_terminal() && std::io::stdout().is_terminal();
        let desktop = (set("DISPLAY") || set("WAYLAND_DISPLAY"))
            && set("XDG_CURRENT_DESKTOP")
            && !set("TERM");
        let dir = std::env::home_dir().unwrap_or_default().join("Sheetsmith");
        (std::env::args_os().len() == 1 && (own_window || desktop)).then_some(Self {
            port: None,
            no_open: false,
            dir,
        })
    }

    pub fn run(self) -> Result<(), Error> {
        let server = Server::bind(&self.dir, self.port)?;
        say(&format!(
            "Sheetsmith is at {}\nYour files are kept in {}",
            server.address(),
            std::path::absolute(&self.dir).unwrap_or(self.dir).display()
        ));
        say("Leave this window open while you work, and press Ctrl-C to stop. For the \
             commands, run `sheetsmith --help`.");
        if !self.no_open && open::that_detached(server.address()).is_err() {
            note("note: no browser could be opened, so type that address into one");
        }
        Ok(server.run()?)
    }
}
