//! Problem files and the elements that go with them, read into one algebra.

use super::body::Contents;
use super::expression::Parser;
use super::header::{self, Header};
use super::hints::clipped;
use super::inference::{NamesInUse, field_of_coefficients};
use super::limits::Limits;
use super::meataxe::MeatAxe;
use super::relations::RelationForm;
use super::sections::{self, check_letters};
use super::settings::{self, Setting, Settings};
use super::signed_lists::SignedLists;
use super::source::{Source, Span};
use super::{actions, order_syntax, spellings};
use crate::algebra::Algebra;
use crate::control::Control;
use crate::element::{Element, FreeModule};
use crate::error::{Error, Remedy, Result};
use crate::field::{Field, with_field};
use crate::operations::Representation;
use crate::order::{Compare, Order};
use crate::submodule::Submodule;
use crate::word::{Alphabet, Side, Word};
use std::borrow::Cow;
use std::sync::Arc;

/// Reads problem files, with any further elements, into one algebra.
///
/// They are read together because they settle the defaults together: undeclared letters are those
/// that occur in any of them. Of several files, the first that gives an order decides it; their
/// other settings must agree.
///
/// ```
/// use freeideal::{Control, Reader, Setting};
///
/// let mut reader = Reader::new();
/// reader.set(Setting::Field, "GF(7)");
/// reader.add_problem("a.txt", "x^2 - 1\ny - x");
/// reader.add_element("the question", "y*x - 8");
/// let control = Control::new();
/// let reading = reader.read(&control)?;
/// assert!(reading.problems[0].contains(&reading.elements[0], &control)?);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Default)]
pub struct Reader<'a> {
    limits: Limits,
    settings: Settings<Source<'a>>,
    texts: Vec<(Source<'a>, Contents)>,
    mentioned_orders: Vec<Source<'a>>,
}

/// What a [`Reader`] has read.
///
/// ```
/// use freeideal::{Control, Reader};
///
/// let mut reader = Reader::new();
/// reader.add_problem("a.txt", "x - 1");
/// reader.add_subgroup("b.txt", "y^2");
/// let reading = reader.read(&Control::new())?;
/// assert_eq!(reading.algebra.letters(), ["x", "y"]);
/// assert_eq!(reading.problems[1].generators(), [reading.algebra.parse("y^2 - 1")?]);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The algebra that the settings describe.
    pub algebra: Algebra,
    /// One for each problem or subgroup, as they were added.
    pub problems: Vec<Submodule>,
    /// The further elements, as they were added.
    pub elements: Vec<Element>,
    /// The further words, as they were added.
    pub words: Vec<Word>,
    /// The same ring under each further order, as they were added.
    pub other_orders: Vec<Algebra>,
}

/// The elements of all texts, by what they are for.
#[derive(Default)]
struct Found {
    /// The generators of each problem, and its own relations.
    lists: Vec<Vec<Element>>,
    relations: Vec<Vec<Element>>,
    common_relations: Vec<Element>,
    elements: Vec<Element>,
    words: Vec<Word>,
}

impl Found {
    fn begin(&mut self, text: Contents) {
        if text.is_problem() {
            self.lists.push(Vec::new());
            self.relations.push(Vec::new());
        }
    }

    /// Takes in one part of the text that has begun last.
    fn add(&mut self, text: Contents, part: Contents, mut list: Vec<Element>) {
        let problem = self.lists.len().saturating_sub(1);
        match part {
            Contents::One | Contents::Elements => self.elements.append(&mut list),
            Contents::Word | Contents::WordList => self.words.extend(list.iter().filter_map(Element::as_word)),
            Contents::Generators | Contents::Words => self.lists[problem].append(&mut list),
            Contents::Relations(_) if text.is_problem() => self.relations[problem].append(&mut list),
            Contents::Relations(_) => self.common_relations.append(&mut list),
        }
    }
}

/// For each part, its words, if it gives them by signed numbers. That is only done where words are asked for.
fn signed_lists<'s>(parts: &[(Span<'s>, Contents)], control: &Control) -> Result<Vec<Option<SignedLists<'s>>>> {
    let has_words = parts.iter().any(|&(_, contents)| contents.is_of_words());
    let read = |&(body, contents): &(Span<'s>, Contents)| {
        let may_be_words =
            contents.is_of_words() || has_words && matches!(contents, Contents::One | Contents::Elements);
        if may_be_words { SignedLists::read(body, contents, control) } else { Ok(None) }
    };
    parts.iter().map(read).collect()
}

impl<'a> Reader<'a> {
    /// A reader with the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// The same reader with other limits.
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Fixes a setting, whatever the headers say.
    pub fn set(&mut self, setting: Setting, value: impl Into<Cow<'a, str>>) {
        self.settings.set(setting, Source::new(setting.description(), value));
    }

    /// Adds a problem file. Errors call it by `name`.
    pub fn add_problem(&mut self, name: impl Into<Cow<'a, str>>, text: impl Into<Cow<'a, str>>) {
        self.texts.push((Source::new(name, text), Contents::Generators));
    }

    /// Adds a problem file whose generators are words. It stands for the ideal of their subgroup.
    pub fn add_subgroup(&mut self, name: impl Into<Cow<'a, str>>, text: impl Into<Cow<'a, str>>) {
        self.texts.push((Source::new(name, text), Contents::Words));
    }

    /// Adds a file of [relations](Submodule::with_relations), which hold in every problem and subgroup.
    pub fn add_relations(&mut self, name: impl Into<Cow<'a, str>>, text: impl Into<Cow<'a, str>>) {
        self.texts.push((Source::new(name, text), Contents::Relations(RelationForm::ELEMENTS)));
    }

    /// The same for the relations of a group: each is a word `w`, which stands for `w - 1`, or an equation between words.
    pub fn add_relators(&mut self, name: impl Into<Cow<'a, str>>, text: impl Into<Cow<'a, str>>) {
        self.texts.push((Source::new(name, text), Contents::Relations(RelationForm::RELATORS)));
    }

    /// Adds one element.
    pub fn add_element(&mut self, name: impl Into<Cow<'a, str>>, text: impl Into<Cow<'a, str>>) {
        self.texts.push((Source::new(name, text), Contents::One));
    }

    /// Adds one word. It may be a list of signed numbers, as in `[1, 2, -1]`.
    pub fn add_word(&mut self, name: impl Into<Cow<'a, str>>, text: impl Into<Cow<'a, str>>) {
        self.texts.push((Source::new(name, text), Contents::Word));
    }

    /// Adds a file of elements, in the syntax of a problem file.
    pub fn add_elements(&mut self, name: impl Into<Cow<'a, str>>, text: impl Into<Cow<'a, str>>) {
        self.texts.push((Source::new(name, text), Contents::Elements));
    }

    /// Adds a file of words, in the syntax of a subgroup's.
    pub fn add_words(&mut self, name: impl Into<Cow<'a, str>>, text: impl Into<Cow<'a, str>>) {
        self.texts.push((Source::new(name, text), Contents::WordList));
    }

    /// Adds a further order on the same letters.
    pub fn add_order(&mut self, name: impl Into<Cow<'a, str>>, text: impl Into<Cow<'a, str>>) {
        self.mentioned_orders.push(Source::new(name, text));
    }

    /// Reads everything that was added.
    pub fn read(self, control: &Control) -> Result<Reading> {
        let headers = self.texts.iter().map(|(source, contents)| self.header(source, *contents));
        let headers = headers.collect::<Result<Vec<_>>>()?;
        let sections = headers.iter().zip(&self.texts).map(|(header, text)| sections::split(header.body, text.1));
        let sections = sections.collect::<Result<Vec<_>>>()?;
        let parts: Vec<_> = sections.iter().flat_map(|sections| sections.parts.iter().copied()).collect();
        let presented: Vec<_> = sections.iter().flat_map(|sections| &sections.presented).collect();
        let bodies: Vec<_> = parts.iter().map(|&(body, _)| body).collect();
        let signed = signed_lists(&parts, control)?;
        let infer_letters = |order: Option<Span>, field: &Field| {
            if let Some((letters, _)) = presented.first() {
                return Alphabet::new(letters.names().to_vec());
            }
            let mut names = NamesInUse::default();
            for order in order.into_iter().chain(self.mentioned_orders.iter().map(Source::whole)) {
                names.scan(order, true, control)?;
            }
            for body in &bodies {
                names.scan(*body, false, control)?;
            }
            for (last, place) in signed.iter().flatten().filter_map(SignedLists::last_index) {
                names.note_numbered("", last, place);
            }
            names.into_alphabet(field, self.limits, control)
        };
        let algebra = self.algebra(&headers, control, || field_of_coefficients(&bodies), infer_letters)?;
        presented.iter().try_for_each(|presented| check_letters(presented, &algebra))?;
        spellings::check(bodies.iter().copied(), &algebra)?;
        let mut width = None;
        let mut read_part = |(&(body, contents), signed): (&(Span, Contents), &Option<SignedLists>)| match signed {
            Some(signed) => signed.elements(&algebra, contents),
            None => algebra.read_list(body, contents, &mut width, self.limits, control),
        };
        let mut found = Found::default();
        let mut signed_parts = signed.iter();
        for (sections, &(_, whole)) in sections.iter().zip(&self.texts) {
            found.begin(whole);
            for part in sections.parts.iter().zip(&mut signed_parts) {
                found.add(whole, part.0.1, read_part(part)?);
            }
        }
        let Found { mut lists, relations, common_relations, mut elements, words } = found;
        if signed.iter().any(Option::is_some) && width.is_some_and(|width| width != 1) {
            return Err(Error::input("words and vectors are mixed").with_hint("the ideal of a subgroup lies in A"));
        }
        if width > Some(1) && elements.is_empty() && lists.iter().all(|list| list.len() <= 1) {
            self.warn_of_lone_vector(&headers, control);
        }
        if let Some((_, place)) = presented.first()
            && lists.iter().flatten().any(|generator| generator.as_word().is_some_and(|word| !word.is_empty()))
        {
            let message =
                "beside this presentation a generator is a word, which is a unit, and so generates everything";
            place.warn(place.start, control, message, "ask for a subgroup, so that each word w stands for w - 1");
        }
        let width = width.unwrap_or(1);
        let widen = |list: &mut Vec<Element>| {
            list.iter_mut().filter(|zero| zero.width() != width).for_each(|zero| *zero = algebra.zero_vector(width))
        };
        lists.iter_mut().chain([&mut elements]).for_each(widen);
        let problem = |(generators, own): (_, Vec<_>)| {
            let plain = Submodule::of_fitted(FreeModule::new(&algebra, width), generators)?;
            plain.with_relations(&[&own[..], &common_relations].concat())
        };
        let problems = lists.into_iter().zip(relations).map(problem).collect::<Result<_>>()?;
        let other_orders = self
            .mentioned_orders
            .iter()
            .map(|order| algebra.ordered_by(order.whole(), self.limits, control))
            .collect::<Result<_>>()?;
        Ok(Reading { algebra, problems, elements, words, other_orders })
    }

    fn header<'s>(&self, source: &'s Source, contents: Contents) -> Result<Header<'s>> {
        // What a failed program leaves in a pipe must not pass for the zero ideal.
        if matches!(contents, Contents::Relations(_)) && source.text.trim().is_empty() {
            let error = Error::input("the list of relations is empty").with_hint("for no relations, write `1 = 1`");
            return Err(source.whole().at(0, error));
        }
        if contents.is_problem() && source.text.trim().is_empty() && self.settings.get(Setting::Letters).is_none() {
            let hint = match contents {
                Contents::Words => "the trivial subgroup is written `1`",
                _ => "the zero ideal is written `0`",
            };
            return Err(source.whole().at(0, Error::input("the problem is empty").with_hint(hint)));
        }
        match contents {
            Contents::One | Contents::Word => Ok(Header { settings: Settings::default(), body: source.whole() }),
            _ => header::split(source.whole()),
        }
    }

    /// `(f, g)` is also how people write the ideal of f and g. Whoever sets `compare` means vectors.
    fn warn_of_lone_vector(&self, headers: &[Header], control: &Control) {
        let mut settings = headers.iter().map(|header| header.settings.get(Setting::Compare));
        if self.settings.get(Setting::Compare).is_none()
            && settings.all(|compare| compare.is_none())
            && let Some(Header { body, .. }) = headers.iter().find(|header| !header.body.text().contains('['))
        {
            let hint = "for an ideal, leave out the brackets; for a vector, add `compare: term` to the header";
            body.warn(body.start, control, "`(f, g)` is read as one vector, not as the generators f and g", hint);
        }
    }

    /// Reads a file that gives a matrix or a permutation for each letter, under this reader's settings. It may be in the
    /// MeatAxe's text format.
    ///
    /// If it marks no vector, the first basis vector is marked.
    pub fn read_representation(self, name: &str, text: &str, control: &Control) -> Result<Representation> {
        let source = Source::new(name, text);
        let headers = [header::split(source.whole())?];
        let body = headers[0].body;
        if body.text().trim().is_empty() {
            let error =
                Error::input("the representation is empty").with_hint("give each letter a line like `x = (1,2)`");
            return Err(body.at(0, error));
        }
        if let Some(meataxe) = MeatAxe::read(body)? {
            let algebra = self.algebra(&headers, control, || meataxe.field(), |_, _| meataxe.alphabet())?;
            return meataxe.representation(&algebra, control);
        }
        let algebra =
            self.algebra(&headers, control, || field_of_coefficients(&[body]), |_, _| actions::alphabet(body))?;
        with_field!(algebra.field(), k => {
            Parser::run(k, &algebra, body, self.limits, control, |parser| parser.representation(control))
        })
    }

    /// The value of a setting: the one that was set, or else the one on which the headers agree.
    fn value<T>(
        &self,
        setting: Setting,
        headers: &[Header],
        read: impl Fn(&str) -> Result<T>,
        agree: impl Fn(&T, &T) -> bool,
    ) -> Result<Option<T>> {
        if let Some(source) = self.settings.get(setting) {
            return source.whole().read(read).map(Some);
        }
        let mut spans = headers.iter().filter_map(|header| header.settings.get(setting));
        let Some(first) = spans.next() else { return Ok(None) };
        let value = first.read(&read)?;
        for span in spans {
            if !agree(&value, &span.read(&read)?) {
                let key = setting.key();
                let earlier = clipped(first.text().trim());
                let error = Error::input(format!("the files disagree: another has `{key}: {earlier}`"));
                let error = error.with_hint(format!("set `{key}` for both")).with_remedy(Remedy::Set(key));
                return Err(span.at(span.start, error));
            }
        }
        Ok(Some(value))
    }

    fn algebra<'s>(
        &'s self,
        headers: &[Header<'s>],
        control: &Control,
        infer_field: impl FnOnce() -> Result<Field>,
        infer_letters: impl FnOnce(Option<Span<'s>>, &Field) -> Result<Alphabet>,
    ) -> Result<Algebra> {
        let field = match self.value(Setting::Field, headers, str::parse::<Field>, PartialEq::eq)? {
            Some(field) => field,
            None => infer_field()?,
        };
        let side = self.value(Setting::Side, headers, str::parse::<Side>, PartialEq::eq)?.unwrap_or_default();
        let compare = self.value(Setting::Compare, headers, str::parse::<Compare>, |_, _| true)?.unwrap_or_default();
        let given = self.settings.get(Setting::Order).map(Source::whole);
        let order = given.or_else(|| headers.iter().find_map(|header| header.settings.get(Setting::Order).copied()));
        let alphabet =
            Arc::new(match self.value(Setting::Letters, headers, settings::alphabet, settings::same_letters)? {
                Some(alphabet) => alphabet,
                None => infer_letters(order, &field)?,
            });
        let order = match order {
            Some(span) => order_syntax::read(span, &alphabet, side, self.limits, control)?,
            None => Order::shortlex(alphabet, side),
        };
        Ok(Algebra::assemble(field, order, compare))
    }
}
