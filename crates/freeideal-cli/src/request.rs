//! One line of a batch.

use crate::failure::{Failure, Outcome};
use crate::input::{Settings, Text};
use crate::question::{Algorithm, Form, Question, USUAL_LENGTH, USUAL_TERMS, USUAL_WORDS, Within};
use crate::{Texts, answers};
use freeideal::Control;
use serde::{Deserialize, Deserializer};
use serde_json::Value;
use serde_json::value::RawValue;
use std::collections::BTreeMap;
use std::time::Duration;

/// The keys are the flags of the commands. Those of other commands than the one named are not read.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Request {
    id: Option<Box<RawValue>>,
    command: String,
    #[serde(deserialize_with = "loose_text")]
    problem: Option<String>,
    #[serde(alias = "by", deserialize_with = "loose_text")]
    other: Option<String>,
    elements: Vec<String>,
    #[serde(alias = "word")]
    element: Option<String>,
    #[serde(deserialize_with = "loose_text")]
    field: Option<String>,
    #[serde(deserialize_with = "loose_text")]
    letters: Option<String>,
    order: Option<String>,
    side: Option<String>,
    compare: Option<String>,
    subgroup: Option<bool>,
    form: Form,
    algorithm: Algorithm,
    trace: bool,
    stage: Option<usize>,
    transversal: Option<String>,
    #[serde(rename = "in")]
    within: Within,
    limit: Option<usize>,
    length: Option<usize>,
    #[serde(alias = "rank-only")]
    rank_only: bool,
    terms: Option<usize>,
    timeout: Option<f64>,
}

/// A text, a number, or a list of lines.
fn loose_text<'a, D: Deserializer<'a>>(deserializer: D) -> Result<Option<String>, D::Error> {
    match Value::deserialize(deserializer)? {
        Value::Null => Ok(None),
        Value::String(text) => Ok(Some(text)),
        Value::Number(number) => Ok(Some(number.to_string())),
        other => {
            Vec::<String>::deserialize(other).map(|lines| Some(lines.join("\n"))).map_err(serde::de::Error::custom)
        }
    }
}

/// The id of an object that is no request, and the key that is at fault.
fn diagnose(object: &[u8], error: &serde_json::Error) -> (Option<Box<RawValue>>, String) {
    let mut entries: BTreeMap<String, Box<RawValue>> = serde_json::from_slice(object).unwrap_or_default();
    let fault = |key: &String, value: &RawValue| {
        let alone = Value::from_iter([(key, serde_json::from_str::<Value>(value.get()).ok()?)]);
        Some(format!("the key {key:?} is not read: {}", Request::deserialize(alone).err()?))
    };
    let message =
        entries.iter().find_map(|(key, value)| fault(key, value)).unwrap_or_else(|| format!("not a request: {error}"));
    (entries.remove("id"), message)
}

fn opening(id: Option<&RawValue>) -> String {
    id.map(|id| format!("\"id\": {id}, ")).unwrap_or_default()
}

impl Request {
    fn question(&self) -> Outcome<Question> {
        Ok(match self.command.as_str() {
            "basis" => Question::Basis {
                form: self.form,
                algorithm: self.algorithm,
                trace: self.trace,
                stage: self.stage,
                certificate: false,
            },
            "info" => Question::Info,
            "member" => Question::Member,
            "reduce" => Question::Reduce,
            "divide" => Question::Divide { by_own: self.other.is_some(), transversal: self.transversal.clone() },
            "matrix" => Question::Matrix,
            "express" => Question::Express { within: self.within },
            "extend" => Question::Extend,
            "transversal" => Question::Transversal {
                limit: self.limit.unwrap_or(USUAL_WORDS),
                length: self.length.unwrap_or(USUAL_LENGTH),
            },
            "check" => Question::Check,
            "sum" => Question::Sum,
            "intersect" => Question::Intersect,
            "syzygies" => Question::Syzygies,
            "compare" => Question::Compare,
            "primitive" => Question::Primitive,
            "free-factor" => Question::FreeFactor,
            "representation" => Question::Representation,
            "annihilator" => Question::Annihilator,
            "word-measure" => {
                Question::WordMeasure { rank_only: self.rank_only, terms: self.terms.unwrap_or(USUAL_TERMS) }
            }
            "verify" => Question::Verify,
            "" => return Err(Failure::Usage("the key `command` is missing".into())),
            other => return Err(Failure::Usage(format!("{other:?} is not a command that a batch can hold"))),
        })
    }

    fn answer(&self, opening: &str, defaults: &Settings, mut control: Control, out: &mut Vec<u8>) -> Outcome<()> {
        let question = self.question()?;
        let named = [("problem", &self.problem), ("other", &self.other)].into_iter();
        let mut problems: Vec<_> = named
            .filter_map(|(name, text)| Some(Text { name: name.into(), contents: text.as_deref()?.into() }))
            .collect();
        let elements = Text::of_elements(self.elements.iter().chain(&self.element).map(String::as_str).collect());
        // A word measure has no ideal, so its problem can give the header, and the word too.
        let element_files = if question.arity().0 == 0 { std::mem::take(&mut problems) } else { Vec::new() };
        let own = [&self.field, &self.letters, &self.order, &self.side, &self.compare];
        let values = std::array::from_fn(|index| own[index].as_deref().or(defaults.values[index]));
        let settings =
            Settings { values, subgroup: self.subgroup.unwrap_or(defaults.subgroup), limits: defaults.limits };
        if let Some(seconds) = self.timeout {
            control = control.with_timeout(
                Duration::try_from_secs_f64(seconds)
                    .map_err(|_| Failure::Usage("`timeout` must be a number of seconds".into()))?,
            );
        }
        answers::answer(&question, Texts { problems, elements, element_files }, &settings, &control)?
            .0
            .write_json(opening, out)
    }
}

/// Appends one line: the command's object, or the error with the exit status that it would have had.
pub fn answer(line: &[u8], defaults: &Settings, control: Control, out: &mut Vec<u8>) {
    let request = match line.strip_prefix(b"\xef\xbb\xbf").unwrap_or(line).trim_ascii() {
        object @ [b'{', ..] if !object.contains(&b'\n') => {
            serde_json::from_slice::<Request>(object).map_err(|error| diagnose(object, &error))
        }
        _ => Err((None, "not a request: each line must be one JSON object, in UTF-8".into())),
    };
    let (start, opening) =
        (out.len(), opening(request.as_ref().map_or_else(|fault| fault.0.as_deref(), |request| request.id.as_deref())));
    let answered = request
        .map_err(|fault| Failure::Usage(fault.1))
        .and_then(|request| request.answer(&opening, defaults, control, out));
    if let Err(failure) = answered {
        let (message, status) = (Value::from(failure.to_string()), failure.status());
        out.truncate(start);
        out.extend_from_slice(format!("{{{opening}\"error\": {message}, \"status\": {status}}}\n").as_bytes());
    }
}

/// The answer to one line of a batch, for fuzzing.
pub fn answer_line(line: &[u8], limits: freeideal::Limits, control: Control) -> Vec<u8> {
    let mut out = Vec::new();
    answer(line, &Settings { limits, ..Settings::default() }, control, &mut out);
    out
}
