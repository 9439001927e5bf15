//! Printing a long list on all threads.

use super::value::Value;
use crate::failure::Outcome;
use crate::output::{Sink, lock};
use freeideal::Printer;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Condvar, Mutex, PoisonError};

/// Lists of about this many terms are printed by one thread at a time, and then written.
pub const TERMS_PER_PIECE: usize = 1 << 13;

/// About how many terms it has. One over Q counts for many.
pub fn size(value: &Value) -> usize {
    match value {
        Value::Element(element) => {
            4 + element.term_count() * if element.algebra().field().size().is_none() { 16 } else { 1 }
        }
        Value::Tuple(items) => items.iter().map(size).sum(),
        _ => 1,
    }
}

fn pieces(items: &[Value]) -> Vec<Range<usize>> {
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut terms = 0;
    for (position, item) in items.iter().enumerate() {
        terms += size(item);
        if terms >= TERMS_PER_PIECE || position + 1 == items.len() {
            pieces.push(start..position + 1);
            start = position + 1;
            terms = 0;
        }
    }
    pieces
}

/// Writes the items in order, printing those of a long list on all threads. `print` is given each position.
pub fn write_items(
    items: &[Value],
    out: &mut Sink,
    print: impl Fn(usize, &mut Printer, &mut Vec<u8>) -> Outcome<()> + Sync,
) -> Outcome<()> {
    let pieces = pieces(items);
    let next_piece = AtomicUsize::new(0);
    let turn = Mutex::new(Turn { out, piece: Some(0) });
    let has_moved = Condvar::new();
    // Each thread prints a piece, then writes it in its turn, while the others print theirs.
    let work = || {
        let mut printer = Printer::new();
        let mut text = Vec::new();
        loop {
            let number = next_piece.fetch_add(1, Ordering::Relaxed);
            let Some(piece) = pieces.get(number) else { return Ok(()) };
            text.clear();
            let printed = piece.clone().try_for_each(|position| print(position, &mut printer, &mut text));
            let turn = has_moved.wait_while(lock(&turn), |turn| turn.piece.is_some_and(|piece| piece != number));
            let mut turn = turn.unwrap_or_else(PoisonError::into_inner);
            if turn.piece.is_none() {
                return Ok(());
            }
            let written = printed.and_then(|()| Ok(turn.out.write_all(&text)?));
            turn.piece = written.is_ok().then_some(number + 1);
            has_moved.notify_all();
            written?;
        }
    };

    if pieces.len() <= 2 { work() } else { rayon::broadcast(|_| work()).into_iter().collect() }
}

/// The output, and the piece that is due; `None` after a failure.
struct Turn<'a> {
    out: &'a mut Sink<'a>,
    piece: Option<usize>,
}

pub trait PushText {
    fn push_text(&mut self, text: &str);
}

impl PushText for Vec<u8> {
    fn push_text(&mut self, text: &str) {
        self.extend_from_slice(text.as_bytes());
    }
}
