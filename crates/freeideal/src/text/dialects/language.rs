//! What sets one system's sessions apart from another's.

use crate::text::syntax::Comments;

/// They open loops, conditions and functions in one system or another.
pub(super) const CONTROL_WORDS: [&str; 7] = ["for", "while", "repeat", "if", "def", "function", "procedure"];

pub(super) struct Language {
    pub name: &'static str,
    /// A session with any of these is this system's, unless one that is listed before it claims it. Gaps do not count.
    pub tells: &'static [&'static str],
    /// Before a command, and before its further lines. `#` stands for a number.
    pub prompts: &'static [&'static str],
    pub further_prompts: &'static [&'static str],
    /// Lines that begin so are output, even without prompts.
    pub output: &'static [&'static str],
    pub comments: Comments,
    /// Whether a command goes on up to a `;`.
    pub needs_semicolon: bool,
    /// The number of the first generator in `F.1`, and of the first entry of a list.
    pub first_index: i64,
    /// The names of a free group's generators, from the number and the strings that its maker is given.
    pub names: fn(Option<usize>, &[&str]) -> Option<Vec<String>>,
    /// A method counts as a function of its object, and then its arguments.
    pub functions: &'static [(&'static str, Function)],
    /// The functions that change nothing, and whose value may only be shown. Spaces part them.
    pub questions: &'static str,
    /// The first words of lines that concern only the system, such as `import`.
    pub directives: &'static [&'static str],
    /// The words before a command that only show or time it.
    pub prefixes: &'static [&'static str],
    pub inner_list: InnerList,
    /// Whether `+` joins lists.
    pub adds_lists: bool,
    /// Whether two variables never share a list. Then only `~list` can be changed.
    pub copies_lists: bool,
    /// Whether `(x, y)` is a commutator.
    pub has_round_commutator: bool,
    /// Whether a quotient or a subgroup comes as a pair with its map.
    pub gives_maps: bool,
}

/// What a list within a list of relators is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum InnerList {
    Nothing,
    /// `[u, v]` is `u = v`.
    Equation,
    /// A word, by the signed numbers of its letters.
    Signed,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Function {
    FreeGroup,
    FreeMonoid,
    /// It gives the group, and then its generators.
    FreeGroupAndGenerators,
    /// Of names, and after a bar relations.
    Presented,
    PresentedMonoid,
    /// Of a group, and relations.
    Quotient,
    /// Of a group, and words.
    Subgroup,
    /// Of words alone, in the last group that was made.
    Generated,
    Generators,
    /// Of a group, and a number.
    Generator,
    /// Makes the generators' names stand for them.
    NameGenerators,
    FreeGroupOf,
    Relators,
    ParseRelators,
    Identity,
    Inverse,
    Conjugate,
    /// `x^-1*y^-1*x*y`, left-normed. Its entries may come as a list.
    Commutator,
    Concatenation,
    /// Puts one more entry into a list.
    Add,
    /// Puts the entries of a second list into a list.
    Append,
    /// Its only argument.
    Same,
}

impl Language {
    /// What each system changes.
    pub const PLAIN: Self = Self {
        name: "",
        tells: &[],
        prompts: &[],
        further_prompts: &[],
        output: &[],
        comments: Comments::Hash,
        needs_semicolon: false,
        first_index: 1,
        names: names_from_one,
        functions: &[],
        questions: "",
        directives: &[],
        prefixes: &[],
        inner_list: InnerList::Nothing,
        adds_lists: false,
        copies_lists: false,
        has_round_commutator: false,
        gives_maps: false,
    };

    pub fn function(&self, name: &str) -> Option<Function> {
        self.functions.iter().find(|known| known.0 == name).map(|known| known.1)
    }
}

/// `f1, f2` for a number, `x1, x2` for a number and a stem, or else the names that are given.
fn names_from_one(count: Option<usize>, texts: &[&str]) -> Option<Vec<String>> {
    let numbered = |count, stem: &str| Some((1..=count).map(|number| format!("{stem}{number}")).collect());
    match (count, texts) {
        (Some(count), []) => numbered(count, "f"),
        (Some(count), [stem]) => numbered(count, stem),
        (Some(_), _) => None,
        (None, names) => Some(names.iter().map(|&name| name.into()).collect()),
    }
}
