//! The functions at the top of a document. They are the same for every paper, so Typst reads them
//! once, as a module, and each paper borrows them from that.

use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use typst::syntax::ast::{LetBinding, LetBindingKind};
use typst::syntax::{FileId, RootedPath, Source, SyntaxKind, SyntaxNode, VirtualPath, VirtualRoot};

pub static MAIN: LazyLock<FileId> = LazyLock::new(|| file("main.typ"));
const MODULE: &str = "preamble.typ";
/// The module's list of its functions. A list, since a name may be given a second meaning.
const FUNCTIONS: &str = "sheetsmith-functions";

/// The latest first. There are enough for every kind of document in a run.
static RECENT: Mutex<Vec<Arc<Preamble>>> = Mutex::new(Vec::new());
const MOST_RECENT: usize = 8;

pub struct Preamble {
    text: String,
    pub module: Source,
    /// `text`, but with each function taken from `module`.
    borrowing: Vec<SyntaxNode>,
}

fn file(name: &str) -> FileId {
    RootedPath::new(VirtualRoot::Project, VirtualPath::new(name).expect("a plain file name"))
        .intern()
}

/// Every node is given the same place, so what two papers share is equal, and Typst lays it out
/// once. It is a place in a file, from which pictures can be found.
fn parse(text: &str) -> Vec<SyntaxNode> {
    let mut root = typst::syntax::parse(text);
    root.synthesize(Source::new(*MAIN, String::new()).root().span());
    root.children().cloned().collect()
}

/// The text is left out, since only a message would need it.
fn source(id: FileId, nodes: Vec<SyntaxNode>) -> Source {
    Source::with_root(id, String::new(), SyntaxNode::inner(SyntaxKind::Markup, nodes))
}

fn function_defined_by(node: &SyntaxNode) -> Option<&str> {
    match node.cast::<LetBinding>()?.kind() {
        LetBindingKind::Closure(name) => Some(name.as_str()),
        LetBindingKind::Normal(_) => None,
    }
}

fn starts_a_line(text: &str) -> bool {
    text.starts_with(['\r', '\n'])
}

/// How many nodes reach the last function that is defined before any is called.
fn preamble_length(nodes: &[SyntaxNode]) -> usize {
    let first_call = nodes.iter().position(|node| node.kind() == SyntaxKind::FuncCall);
    let can_end = |pair: &[SyntaxNode]| {
        function_defined_by(&pair[0]).is_some() && starts_a_line(pair[1].leaf_text())
    };
    let before = &nodes[..first_call.unwrap_or(nodes.len())];
    before.windows(2).rposition(can_end).map_or(0, |last| last + 1)
}

impl Preamble {
    fn new(text: &str, nodes: &[SyntaxNode]) -> Self {
        let mut module = parse(&format!("#let {FUNCTIONS} = ();"));
        let mut borrowing = parse(&format!("#import \"{MODULE}\": {FUNCTIONS};"));
        let mut count = 0;
        for node in nodes.iter().filter(|node| node.kind() != SyntaxKind::LineComment) {
            module.push(node.clone());
            let Some(name) = function_defined_by(node) else {
                borrowing.push(node.clone());
                continue;
            };
            module.extend(parse(&format!("#{FUNCTIONS}.push({name})")));
            // The `#` before it is there already.
            borrowing.extend(parse(&format!("#let {name} = {FUNCTIONS}.at({count})")).pop());
            count += 1;
        }
        let length = nodes.iter().map(SyntaxNode::len).sum();
        Self { text: text[..length].to_owned(), module: source(file(MODULE), module), borrowing }
    }

    /// A document's preamble, and a source that means what `text` does when given its module.
    pub fn split(text: &str) -> (Arc<Self>, Source) {
        let recent = || RECENT.lock().unwrap_or_else(PoisonError::into_inner);
        let opens_it = |own: &&Arc<Self>| text.strip_prefix(&own.text).is_some_and(starts_a_line);
        let known = recent().iter().find(opens_it).cloned();
        let (preamble, body) = match known {
            Some(preamble) => {
                let body = parse(&text[preamble.text.len()..]);
                (preamble, body)
            }
            None => {
                let mut nodes = parse(text);
                let body = nodes.split_off(preamble_length(&nodes));
                let preamble = Arc::new(Self::new(text, &nodes));
                // An empty one would open every document.
                if !nodes.is_empty() {
                    let mut recent = recent();
                    recent.insert(0, Arc::clone(&preamble));
                    recent.truncate(MOST_RECENT);
                }
                (preamble, body)
            }
        };
        let main = source(*MAIN, [&preamble.borrowing[..], &body].concat());
        (preamble, main)
    }
}
