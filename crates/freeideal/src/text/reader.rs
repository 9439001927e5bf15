//! Problem files and the elements that go with them, read into one algebra.

use super::dialects::{Form, MeatAxe, Text};
use super::evaluate::{self, Found, Task, Together};
use super::header::{self, Header};
use super::limits::Limits;
use super::lints::{Problems, check_problems};
use super::settings::{Commutator, Setting, Settings};
use super::setup::{Setup, lacks_noninvertible};
use super::source::Source;
use super::specialization;
use super::syntax::{Contents, OrderText, VECTOR, begins_with_action};
use crate::algebra::Algebra;
use crate::control::Control;
use crate::element::{Element, FreeModule};
use crate::error::{Error, Result};
use crate::field::Field;
use crate::operations::{Representation, Specialization};
use crate::submodule::Submodule;
use crate::word::Word;
use std::borrow::Cow;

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
    values: Option<Source<'a>>,
    is_strict: bool,
    has_own_widths: bool,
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
    /// The value of [`Setting::Commutator`]. If it is not set, it is that of the system whose text was read, if any.
    pub commutator: &'static str,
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

    /// The same reader for the strict form: what is printed, with its letters declared. It infers nothing, warns of
    /// nothing, and refuses any other text.
    ///
    /// ```
    /// use freeideal::{Control, Reader};
    ///
    /// let read = |text| {
    ///     let mut reader = Reader::new().strict();
    ///     reader.add_problem("a.txt", text);
    ///     reader.read(&Control::new())
    /// };
    /// assert!(read("letters: x, y\nx*y - 1").is_ok());
    /// assert!(read("letters: x, y\nxy - 1").is_err());
    /// ```
    pub fn strict(self) -> Self {
        Self { is_strict: true, ..self }
    }

    /// Each text lies in an A^n of its own, as the presentations of two modules do. Otherwise all lie in one.
    pub fn with_own_widths(self) -> Self {
        Self { has_own_widths: true, ..self }
    }

    /// Fixes a setting, whatever the headers say.
    pub fn set(&mut self, setting: Setting, value: impl Into<Cow<'a, str>>) {
        self.settings.set(setting, Source::new(setting.description(), value));
    }

    /// Gives values to the field's parameters in all that is read, as in `"q = 2"`: see [`Specialization::parse`].
    pub fn specialize(&mut self, values: impl Into<Cow<'a, str>>) {
        self.values = Some(Source::new("the values", values));
    }

    fn specialization(&self, algebra: &Algebra, control: &Control) -> Result<Option<Specialization>> {
        let read = |values: &Source| specialization::read(values.whole(), algebra.field(), self.limits, control);
        self.values.as_ref().map(read).transpose()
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
        self.texts.push((Source::new(name, text), Contents::RELATIONS));
    }

    /// The same for the relations of a group: each is a word `w`, which stands for `w - 1`, or an equation between words.
    pub fn add_relators(&mut self, name: impl Into<Cow<'a, str>>, text: impl Into<Cow<'a, str>>) {
        self.texts.push((Source::new(name, text), Contents::RELATORS));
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
        let mut headers = headers.collect::<Result<Vec<_>>>()?;
        let mut setup = Setup::new(&self.settings, &headers, self.is_strict, self.limits, control)?;
        let texts = headers.iter_mut().zip(&self.texts).map(|(header, text)| setup.recognise(header, text.1));
        let texts = texts.collect::<Result<Vec<_>>>()?;
        let other_orders = self.mentioned_orders.iter().map(|order| OrderText::read(order.whole(), self.limits));
        let other_orders = other_orders.collect::<Result<Vec<_>>>()?;
        let has_comparison = setup.compare.is_some();
        let (algebra, conventions) = setup.infer(|inference| {
            other_orders.iter().try_for_each(|order| inference.add_order(order))?;
            texts.iter().try_for_each(|text| inference.add_text(text))
        })?;
        if let Some(text) = texts.iter().find(|text| text.contents.is_of_words()) {
            let subject = if text.contents.may_have_relations() { "a subgroup" } else { "a question about words" };
            algebra.alphabet().require_group(subject)?;
        }
        let task = Task { algebra: &algebra, conventions, limits: self.limits, control };
        let mut together = Together::default();
        let found = texts.iter().map(|text| {
            let found = evaluate::elements(text, task, &mut together)?;
            Ok(Found { own_width: together.width.take_if(|_| self.has_own_widths), ..found })
        });
        let found = found.collect::<Result<Vec<_>>>()?;
        if !algebra.signature().is_group() && self.settings.get(Setting::Noninvertible).is_none() {
            let mut all = headers.iter().zip(&texts).zip(&found);
            if let Some(((_, text), _)) = all.find(|((header, text), found)| has_all_inverses(header, text, found)) {
                return Err(lacks_noninvertible(&algebra, text.span));
            }
        }
        if !self.is_strict {
            check_problems(&outline(&texts, &found, has_comparison), control)?;
        }
        let other_orders = other_orders.iter().map(|order| task.ordered_by(order)).collect::<Result<_>>()?;
        let of_dialect = conventions.has_dialect.then_some(Commutator::InversesFirst);
        let commutator = conventions.commutator.or(of_dialect).unwrap_or_default().spelling();
        let mut reading =
            Reading { algebra, problems: vec![], elements: vec![], words: vec![], other_orders, commutator };
        reading.fill(&texts, found, together.width.unwrap_or(1))?;
        match self.specialization(&reading.algebra, control)? {
            Some(values) => reading.specialized(&values, control),
            None => Ok(reading),
        }
    }

    fn header<'s>(&self, source: &'s Source, contents: Contents) -> Result<Header<'s>> {
        // What a failed program leaves in a pipe must not pass for the zero ideal.
        if contents.is_relations() && source.text.trim().is_empty() {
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
        if contents.is_single() { Ok(Header::none(source.whole())) } else { header::split(source.whole()) }
    }

    /// Whether the text begins as a representation does. It is public for this project's program alone.
    #[doc(hidden)]
    pub fn begins_as_representation(text: &str) -> bool {
        let source = Source::new("the text", text);
        header::split(source.whole())
            .is_ok_and(|Header { body, .. }| begins_with_action(body) || !matches!(MeatAxe::read(body), Ok(None)))
    }

    /// Reads a file that gives a matrix, a permutation or a transformation for each letter, under this reader's settings. It
    /// may be in the MeatAxe's text format.
    ///
    /// If it marks no vector, the first basis vector is marked.
    pub fn read_representation(self, name: &str, text: &str, control: &Control) -> Result<Representation> {
        let source = Source::new(name, text);
        let mut headers = [header::split(source.whole())?];
        let body = headers[0].body;
        headers[0].fault.take().map_or(Ok(()), Err)?;
        if body.text().trim().is_empty() {
            let error =
                Error::input("the representation is empty").with_hint("give each letter a line like `x = (1,2)`");
            return Err(body.at(0, error));
        }
        let mut setup = Setup::new(&self.settings, &headers, self.is_strict, self.limits, control)?;
        let meataxe = if self.is_strict { None } else { MeatAxe::read(body)? };
        if let Some(meataxe) = &meataxe {
            if let Some((size, start)) = meataxe.field_size().filter(|_| setup.field.is_none()) {
                setup.field = Some(body.from(start).read(|_| Field::finite(size))?);
            }
            setup.letters = Some(setup.letters.take().map_or_else(|| meataxe.alphabet(), Ok)?);
        }
        let has_vector = setup.letters.as_ref().is_some_and(|letters| letters.find(VECTOR).is_some());
        let (algebra, conventions) = setup
            .infer(|inference| if meataxe.is_some() { Ok(()) } else { inference.add_actions(body, has_vector) })?;
        let task = Task { algebra: &algebra, conventions, limits: self.limits, control };
        let representation = match meataxe {
            Some(meataxe) => meataxe.representation(&algebra, control)?,
            None => evaluate::representation(body, task)?,
        };
        match self.specialization(&algebra, control)? {
            Some(values) => values.representation(&representation, control),
            None => Ok(representation),
        }
    }
}

/// Whether the text is about a free group's algebra: it is printed, or another system's, and does not say otherwise.
fn has_all_inverses(header: &Header, text: &Text, found: &Found) -> bool {
    let is_explicit = header.is_complete() || matches!(text.form, Form::Given(_));
    is_explicit && header.settings.get(Setting::Noninvertible).is_none() && !found.presents_monoid
}

/// What the lints on whole problems judge by.
fn outline<'a>(texts: &[Text<'a>], found: &[Found], has_comparison: bool) -> Problems<'a> {
    let pairs = || texts.iter().zip(found);
    let first =
        |start: fn(&Found) -> Option<usize>| pairs().find_map(|(text, found)| Some(text.span.from(start(found)?)));
    let are_lone = pairs().all(|(text, found)| found.elements.len() <= usize::from(text.contents.is_problem()));
    let is_word = |generator: &Element| generator.is_unit() && generator.as_word().is_some_and(|word| !word.is_empty());
    let has_word = || pairs().any(|(text, found)| text.contents.is_problem() && found.elements.iter().any(is_word));
    Problems {
        lone_tuple: first(|found| found.tuple).filter(|_| are_lone && !has_comparison),
        presentation_beside_word: first(|found| found.presentation).filter(|_| has_word()),
    }
}

impl Reading {
    fn specialized(self, values: &Specialization, control: &Control) -> Result<Self> {
        Ok(Self {
            algebra: values.algebra(&self.algebra)?,
            problems: self.problems.iter().map(|problem| values.submodule(problem, control)).collect::<Result<_>>()?,
            elements: values.elements(&self.elements, control)?,
            other_orders: self.other_orders.iter().map(|algebra| values.algebra(algebra)).collect::<Result<_>>()?,
            ..self
        })
    }

    /// Puts what each text holds where it belongs. Zero takes the width of the other elements.
    fn fill(&mut self, texts: &[Text], found: Vec<Found>, common_width: usize) -> Result<()> {
        let apart = texts.iter().zip(&found).filter(|(text, _)| text.contents.is_relations());
        let common: Vec<_> = apart.flat_map(|(_, found)| found.relations.iter().cloned()).collect();
        for (text, Found { mut elements, relations, own_width, .. }) in texts.iter().zip(found) {
            if matches!(text.contents, Contents::Word | Contents::WordList) {
                self.words.extend(elements.iter().filter_map(Element::as_word));
                continue;
            }
            let width = own_width.unwrap_or(common_width);
            let zeros = elements.iter_mut().filter(|element| element.width() != width);
            zeros.for_each(|zero| *zero = self.algebra.zero_vector(width));
            if text.contents.is_problem() {
                let plain = Submodule::of_fitted(FreeModule::new(&self.algebra, width), elements)?;
                let relations = [&relations[..], &common].concat();
                self.problems.push(plain.with_relations(&relations)?);
            } else {
                self.elements.append(&mut elements);
            }
        }
        Ok(())
    }
}
