//! Every warning and every refusal of a text that the grammar accepts. Within a list, the first refusal wins.

use super::census::{self, Census};
use super::items::{self, Neighbors, Problems, Valued};
use super::names::{self, Mention};
use super::relations::{self, AllRelations, Relation};
use super::rule::Verdict::{AskForLetters, Refuse, Warn};
use super::rule::{Context, Finding, Rule};
use super::spellings::{self, InPart, Spellings};
use super::terms::{self, Joined, Signed};
use super::{actions, commutators};
use crate::field::Field;
use crate::text::hints::TWO_SIDED;
use crate::text::source::Span;
use crate::text::syntax::{Cycle, Label, List, Term};

/// Each row is a verdict, a check, a message and a hint.
macro_rules! rules {
    ($($(#[$doc:meta])* $name:ident: $check:ty = [$($verdict:ident $function:expr => $message:expr, $hint:expr;)+])+) => {
        $($(#[$doc])* pub(super) const $name: &[Rule<$check>] =
            &[$(Rule { verdict: $verdict, check: $function, message: $message, hint: $hint }),+];)+
    };
}

const BRACKETED_NUMBERS: &str = "numbers in brackets can be an index, a list, a label or a factor here";
const WRITE_INDEX: &str = "write an index as in `x1` or `x[1]`, and a factor as in `x*2`";
const WITHOUT_SAGE: &str = "leave out Sage's `B`, or write the letter without the bracket";
const WRITE_LABEL: &str = "write `:=` after a name, or the letter without its brackets";
const ASK_FOR_SUBGROUP: &str = "ask for a subgroup, so that each word w stands for w - 1";

rules! {
    /// On each term.
    TERMS: fn(&Term, &Context) -> Option<Finding> = [
        Refuse terms::numbers_in_square_brackets => BRACKETED_NUMBERS, WRITE_INDEX;
        Refuse terms::root_or_letter =>
            "`E(%)` can be GAP's root of unity, or the letter E%",
            "write the letter as `E%`, or the root as `zeta%`";
        Warn terms::rational_root => "`E(%)` is read as GAP's root of unity, not as a letter", "write a letter as `E%`";
        Refuse terms::upper_index =>
            "`x^{(1)}` can have an upper index, or an exponent",
            "write an index as in `x_{1}`, and a power as in `x^{2}`";
        Refuse terms::double_star_before_word =>
            "`**` before anything but an integer can be Mathematica's product, or a conjugate",
            "write the product as `x*y`, or the conjugate as `x^y`";
        Refuse terms::letters_as_exponent => "`x^yz` can be `(x^y)*z` or `x^(y*z)`", "put brackets to choose";
        Refuse terms::sage_word_of_letter => "`B[...]` can be Sage's form of a word, or hold the letter %", WITHOUT_SAGE;
        Warn terms::identity_or_idempotent =>
            "`e` is not one of the letters, and is read as the identity",
            "write the identity as `1`, or list `e` among the letters";
        Warn commutators::open_convention =>
            "`[x,y]` is read as `x*y*x^-1*y^-1`, but GAP, Magma and ACE mean `x^-1*y^-1*x*y`, and the answer can differ",
            "say which with `commutator: x^-1*y^-1*x*y` or `commutator: x*y*x^-1*y^-1`; `Comm(x,y)` is GAP's";
    ]

    /// On each term, with the spellings before it.
    SPELLINGS: fn(&Term, &mut Spellings, &Context) -> Option<Finding> = [
        Refuse spellings::two_groups =>
            "generators of both % are named by number",
            "write all in the generators of the free group";
        Refuse spellings::two_commands =>
            r"`\%` and `\var%` can be one letter, or two",
            "use one of them, or give one another name";
        Refuse spellings::two_fonts =>
            "% in two fonts can be one letter, or two",
            "use one font, or give one of them another name";
        Refuse spellings::sage_word_beside_letter =>
            "`B[...]` can be Sage's form of a word, or hold the letter B", WITHOUT_SAGE;
    ]

    /// On each factor but the first.
    JOINTS: fn(&Joined, &Context) -> Option<Finding> = [
        Refuse terms::open_divisor => "`a/bc` can be `(a/b)*c` or `a/(b*c)`", "put `*` or brackets to choose";
        Refuse terms::factor_set_apart =>
            "this can be a further factor, or the start of a new element",
            "put `*` or `,` before it";
        Refuse terms::number_beside =>
            "this number can be a factor, or an exponent or digits that came apart",
            "put `*` or `^` before it";
        Refuse terms::mixed_number =>
            "a fraction beside a number can be a factor, or part of a mixed number",
            "put `*` or `+` before it";
        Refuse terms::numbers_beside => BRACKETED_NUMBERS, WRITE_INDEX;
        Warn terms::coefficient_one =>
            "the 1 before this is read as its coefficient, not as an exponent or the end of an element",
            "write an inverse as `x^-1`, and put `,` between two elements";
    ]

    SIGNS: fn(&Signed) -> Option<Finding> = [
        Warn terms::double_minus => "`--` is read as two signs, which make a plus", "a minus is written `-`";
        Warn terms::minus_around_break =>
            "a minus on both sides of a line break is read as a plus",
            "leave one of them out";
        Warn terms::fallen_exponent =>
            "this is read as a difference, not as an exponent that lost its height",
            "write an inverse as `x^-1`, and a difference as `x - 1`";
        Warn terms::minus_set_apart =>
            "what follows this gap is read as a further term of the same element",
            "put `,` between two elements";
    ]

    /// On each item, before its terms.
    ITEMS: fn(&Neighbors, &Context) -> Option<Finding> = [
        Refuse items::matrix_of_scalars =>
            "this is a matrix of scalars, where an element is due",
            "for the ideal of a representation, ask for its annihilator";
        Refuse items::raised_line =>
            "this line can hold the exponents or indices of its neighbor, or be a number",
            "write powers on one line, as in `x^2`; do not indent a number";
        Refuse items::list_among_arguments =>
            "beside other arguments, `[a, b]` can be a list of words, or a commutator",
            "give one list, and write a commutator as `Comm(a, b)`";
        Refuse items::pair_among_relations =>
            "in a list, `[u, v]` can be GAP's form of an equation, or a commutator",
            "write the equation as `u = v`, or the commutator as `[u, v] = 1`";
        Warn items::integer_below_letter =>
            "this number is read as an element, not as an exponent of the line before",
            "write powers on one line, as in `x^2`";
        Warn items::wrapped_line =>
            "a line that starts with `-` is read as a new element",
            "to go on with the line before, end that one with the `-`; for a new element, write `-x`";
        Warn items::numbered_formula => "this is read as a number, not as the label of a formula", "leave a label out";
        Warn |neighbors, context| commutators::lie_bracket(neighbors.item, context) =>
            "this bracket is read as the commutator of a group, not as the Lie bracket `x*y - y*x`",
            "write out the one that is meant";
    ]

    /// On each generator, word or question, once it has a value.
    VALUES: fn(&Valued, &Context) -> Option<Finding> = [
        Refuse items::decimal_comma =>
            "a comma between digits can be a decimal comma, or the end of a generator",
            "write a decimal as `0.5`, or put a space after the comma";
        Refuse items::commutator_alone =>
            "`[a, b]` can be a vector, or a commutator, which alone generates everything",
            "write the vector as `(a, b)`, or the commutator as `([a, b])`";
        Refuse items::arithmetic_as_word =>
            "these numbers can stand for letters, or be arithmetic that comes to 1",
            "write words as lists of integers, as in `[[1, 1], [2, -1]]`";
    ]

    /// On a list that is a whole part.
    LISTS: fn(&List, &Context) -> Option<Finding> = [
        Warn items::list_of_ones =>
            "1 is read as the identity here, not as the first letter",
            "write words as a list of lists, as in `[[1]]`";
        Refuse items::tight_pair_of_words =>
            "`[a,b]` can be a list of two words, or their commutator",
            "write the list as `a, b`, or the commutator as `([a,b])`";
        Refuse items::tight_pair_of_relators =>
            "`[a, b]` can be a list of two relators, or their commutator",
            "write the list as `a, b`, the commutator as `[a, b] = 1`, or the Lie bracket as `a*b - b*a`";
        Warn items::pair_without_inverses =>
            "`[x, y]` is read as a list of two generators, not as the Lie bracket",
            "write the list as `x, y`, or the bracket as `x*y - y*x`";
        Refuse items::group_without_inverses =>
            "a subgroup needs a free group, and the letter % has no inverse",
            "for an ideal, give just its generators";
        Warn items::round_pair =>
            "`(a, b)` is read as a list of two words, not as their commutator",
            "write the list as `a, b`, or Magma's commutator as `Comm(a, b)`";
        Warn items::group_as_ideal =>
            "the words of this group are read as elements of the algebra, where each generates everything",
            ASK_FOR_SUBGROUP;
    ]

    LABELS: fn(&Label, usize, &Context) -> Option<Finding> = [
        Refuse items::label_of_letter => "`%` can give a name to what follows, or begin an equation", WRITE_LABEL;
        Warn items::spaced_label => "this is read as Singular's name for what follows, not as an equation", WRITE_LABEL;
    ]

    RELATIONS: fn(&Relation) -> Option<Finding> = [
        Warn relations::single_term =>
            "this relation is a single term, which is invertible, so the quotient is zero",
            "a relator w is written `w = 1`; for a word to be zero, a letter of it must be `noninvertible`";
    ]

    /// At the end of each part.
    PARTS: fn(&InPart, &Context) -> Option<Finding> = [
        Refuse spellings::generator_of_field =>
            "this can be the first letter, or Magma's generator of the field",
            "write the letter by its name, or the generator as `Z(q)`";
    ]

    /// At the end of each text.
    ALL_RELATIONS: fn(&AllRelations, &Context) -> Option<Finding> = [
        Warn relations::relator_or_zero =>
            "in a presentation, a word w is read as the relation w = 1",
            "write `w = 1` to say that this is meant, or else `w = 0`, with letters that are `noninvertible`";
        Warn relations::cancelling =>
            "% is invertible, so it cancels from this relation",
            "if that is meant, cancel it; if % is to have no inverse, add `noninvertible: %` to the header";
    ]

    /// On each variable of a session whose words enter no group.
    UNUSED: fn(&str, usize) -> Option<Finding> = [
        Warn |name, start| Some(Finding::about(start, name)) =>
            "`%` enters no quotient and no subgroup, so it has no effect",
            "make the group that is meant, or leave this statement out";
    ]

    /// At the end of the reading.
    PROBLEMS: for<'a> fn(&Problems<'a>) -> Option<Span<'a>> = [
        Warn |problems| problems.lone_tuple =>
            "`(f, g)` is read as one vector, not as the generators f and g",
            "for an ideal, leave out the brackets; for a vector, add `compare: term` to the header";
        Warn |problems| problems.presentation_beside_word =>
            "beside this presentation a generator is a word, which is a unit, and so generates everything",
            ASK_FOR_SUBGROUP;
    ]

    /// On each entry of a matrix, and on its factor.
    SCALARS: fn(&Term, &Context) -> Option<Finding> = [
        Warn actions::unknown_field =>
            "the field of this number is taken to be Q",
            "for a finite field, add `field: GF(q)`";
    ]

    ENTRIES: fn(&Term, &Context) -> Option<Finding> = [
        Warn actions::numbered_element =>
            "an integer is read modulo the characteristic",
            "the other elements of GF(%) are written as powers of `Z(%)`";
    ]

    PERMUTATIONS: fn(&[Cycle]) -> Option<Finding> = [
        Refuse actions::cycle_without_commas =>
            "`(12)` can be the cycle `(1,2)`, or a fixed point",
            "put commas between the points; the identity is `()`";
    ]

    /// On each name, if the letters are inferred.
    MENTIONS: fn(&Mention) -> Option<Finding> = [
        AskForLetters names::set_before => "`%` can be what it was set to, or a letter", "write it out";
        AskForLetters names::long_variable =>
            "`%` is not set, and can be one generator, or letters side by side",
            "begin with the free group";
        Refuse names::two_sided => "a two-sided ideal is given", TWO_SIDED;
        AskForLetters names::function =>
            "`%` can be a function, which is not read, or letters side by side",
            "give just the generators, or put `*` between the letters";
        AskForLetters names::one_word => "`%` can be one word, or letters side by side", "give just the generators";
        AskForLetters names::short_powers =>
            "`%` can be Singular's short form of powers, or letters side by side",
            "set `short = 0;` in Singular";
        AskForLetters names::before_square_bracket =>
            "`%` can be a function, an index or the name of a ring, or a product",
            "put `*` in a product";
    ]

    /// On all the names together, if the letters are inferred.
    CENSUS: for<'a> fn(&Census<'a>, &Field) -> census::Found<'a> = [
        AskForLetters census::odd_index => "`%` is not one letter with an index", "";
        Warn census::short_power =>
            "this is read as a letter with an index, not as Singular's short form of a power",
            "set `short = 0;` in Singular, or list the letters";
        AskForLetters census::without_number =>
            "generators are named by number, and the number of `%` is not known", "";
        AskForLetters census::generator_of_field => "`%` can be a letter, or Sage's generator of the field", "";
        Warn census::root_of_unity =>
            "`%` is read as a letter, not as a root of unity",
            "write the root as `E(n)`, or list the letters";
        Warn census::capital_parameter =>
            "`%` is read as a letter, not as a parameter",
            "declare it with the field, as in `Q(q, %)`, or list the letters";
        AskForLetters census::title =>
            "`% = ...` can give a name to what follows, or be an equation in the letter %",
            "write `% := ...` for a name";
        Warn census::only_exponent =>
            "`%` is read as a letter to conjugate by, not as a number",
            "write the number, or list the letters";
        AskForLetters census::special_variable =>
            "`%` is not set, and can be a generator like the others, or an inverse or the identity",
            "begin with the free group";
        AskForLetters census::identity_or_letter => "`e` can be the identity, or a letter like the others", "";
        Warn census::raised_identity => "`e` is read as the identity", "for a letter, list the letters";
        AskForLetters census::ring =>
            "`%` can name a ring or a group, or be the inverse of a letter",
            "give just the generators";
        Warn census::only_declared =>
            "`%` occurs nowhere else, and is read as one more letter",
            "name each letter without an inverse in full, or list all the letters";
        Warn census::lone_capital =>
            "`%` is read as the inverse of a letter that occurs nowhere else",
            "if that is meant, list the letters";
    ]
}
