//! Letters that may have been meant as parameters, as q is in `s^2 = (q - 1)*s + q`. They keep a quotient infinite.

use crate::engine::context::Engine;
use crate::engine::rows::Rows;
use crate::error::{Error, ErrorKind, Remedy};
use crate::field::{Arithmetic, support};
use crate::word::{Letter, Word};

/// Beyond these sizes no hint is looked for, since a limit has been reached already.
const MOST_LETTERS: usize = 256;
const MOST_WORDS: usize = 1 << 12;

/// Adds a hint to the error of a limit, if some letters stand only where a coefficient would.
pub(super) fn suggest_parameters<K: Arithmetic>(engine: &Engine<K>, relations: &Rows<K>, error: Error) -> Error {
    let is_limit =
        matches!(error.kind(), ErrorKind::Timeout | ErrorKind::Memory | ErrorKind::Dimension | ErrorKind::Infinite);
    if !is_limit || engine.rank() > MOST_LETTERS || relations.tree().len() > MOST_WORDS {
        return error;
    }
    let spelled = |row| support(row).map(|word| relations.tree().spell(word).1).collect();
    let relations: Vec<Vec<Word>> = relations.iter().map(spelled).collect();
    let names: Vec<_> =
        likely_parameters(&relations).into_iter().map(|own| engine.order.alphabet().name(own)).collect();
    if names.is_empty() {
        return error;
    }
    let names = names.join(", ");
    let earlier = error.hint().map_or(String::new(), |hint| format!("{hint}\n  hint: "));
    let hint = format!(
        "{earlier}what is read as a letter commutes with nothing; if {names} should be a parameter, declare it with the \
         field, as in `field: Q({names})`"
    );
    error.with_hint(hint).with_remedy(Remedy::Set("field"))
}

/// The generators that are never enclosed by others, and that no relation needs: it has a longest word without them.
fn likely_parameters(relations: &[Vec<Word>]) -> Vec<Letter> {
    let words = || relations.iter().flatten().map(Word::letters);
    let mut candidates = Letter::generators_of(words().flatten().copied());
    candidates.retain(|&own| words().all(|word| !encloses(word, own)));
    // Of several that compete, as s and q do in `(s - q)*(s + 1)`, the one with the lower powers wins.
    let greatest_power =
        |own: &Letter| words().map(|word| word.iter().filter(|x| x.index() == own.index()).count()).max();
    candidates.sort_by_cached_key(greatest_power);
    let mut chosen = Vec::new();
    for candidate in candidates {
        chosen.push(candidate);
        if !relations.iter().all(|words| keeps_its_head(words, &chosen)) {
            chosen.pop();
        }
    }
    chosen.sort_unstable();
    chosen
}

/// Whether the generator stands between two copies of another, as t does in `s*t*s`.
fn encloses(word: &[Letter], generator: Letter) -> bool {
    word.windows(3).any(|three| {
        three[1].index() == generator.index() && three[0] != three[1] && three[0].index() == three[2].index()
    })
}

/// With these as scalars, whether a relation still is one between different words, and a longest has a plain coefficient.
fn keeps_its_head(words: &[Word], scalars: &[Letter]) -> bool {
    let is_letter = |letter: &&Letter| scalars.iter().all(|scalar| scalar.index() != letter.index());
    let erased: Vec<Vec<_>> = words.iter().map(|word| word.letters().iter().filter(is_letter).collect()).collect();
    let is_kept = |(word, erased): (&Word, &Vec<_>)| word.len() == erased.len();
    let longest = erased.iter().map(Vec::len).max().unwrap_or(0);
    let has_plain_head = words.iter().zip(&erased).any(|pair| pair.1.len() == longest && is_kept(pair));
    let is_between_words = longest > 1 && erased.iter().any(|word| *word != erased[0]);
    words.iter().zip(&erased).all(is_kept) || has_plain_head && is_between_words
}
