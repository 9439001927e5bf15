//! One line of a batch.

use crate::commands::AnyCommand;
use crate::failure::{Failure, Outcome};
use crate::input::Input;
use crate::keys::{Keys, loose_text, unread};
use crate::settings::Settings;
use crate::text::Text;
use freeideal::{Control, Limits};
use serde::Deserialize;
use serde_json::value::RawValue;
use std::time::Duration;

#[derive(Deserialize)]
struct Identity<'a> {
    #[serde(borrow)]
    id: Option<&'a RawValue>,
}

/// The keys that a line has in place of the command's name, its files and its elements.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Request {
    command: String,
    #[serde(deserialize_with = "loose_text")]
    problem: Option<String>,
    #[serde(alias = "by", deserialize_with = "loose_text")]
    other: Option<String>,
    elements: Vec<String>,
    #[serde(alias = "word")]
    element: Option<String>,
    timeout: Option<f64>,
}

impl Request {
    fn input<'a>(&'a self, settings: &'a Settings, limits: Limits) -> Input<'a> {
        let named = [("problem", &self.problem), ("other", &self.other)];
        let problems = named.into_iter().filter_map(|(name, text)| Some(Text::new(name, text.as_ref()?))).collect();
        Input::new(settings, limits, problems, Text::of_elements(self.elements.iter().chain(&self.element)))
    }

    fn limit(&self, control: Control) -> Outcome<Control> {
        match self.timeout.map(Duration::try_from_secs_f64) {
            None => Ok(control),
            Some(Ok(timeout)) => Ok(control.with_timeout(timeout)),
            Some(Err(_)) => Err(Failure::Usage("`timeout` must be a number of seconds".into())),
        }
    }
}

/// What the flags of the whole batch say about each line.
#[derive(Default)]
pub struct Defaults {
    pub settings: Settings,
    pub limits: Limits,
}

fn parse(line: &[u8]) -> Outcome<Keys<'_>> {
    match line.strip_prefix(b"\xef\xbb\xbf").unwrap_or(line).trim_ascii() {
        object @ [b'{', ..] if !object.contains(&b'\n') => {
            serde_json::from_slice(object).map_err(|error| Failure::Usage(format!("not a request: {error}")))
        }
        _ => Err(Failure::Usage("not a request: each line must be one JSON object, in UTF-8".into())),
    }
}

/// The keys of other commands than the one named are allowed, and have no effect. Any other key is refused.
fn check_left_over(keys: &mut Keys) -> Outcome<()> {
    if keys.left_over().is_none() {
        return Ok(());
    }
    let mut known = vec!["id"];
    keys.take::<Request>()?;
    known.extend(keys.last_fields());
    keys.take::<Settings>()?;
    known.extend(keys.last_fields());
    for name in AnyCommand::NAMES {
        AnyCommand::from_keys(name, keys)?;
        known.extend(keys.last_fields());
    }
    keys.left_over().map_or(Ok(()), |key| Err(unread(key, &format!("the keys are {}", known.join(", ")))))
}

fn answer_keys(mut keys: Keys, opening: &str, defaults: &Defaults, control: Control, out: &mut Vec<u8>) -> Outcome<()> {
    let request: Request = keys.take()?;
    let settings = keys.take::<Settings>()?.or(&defaults.settings);
    let mut command = AnyCommand::from_keys(&request.command, &mut keys)?;
    check_left_over(&mut keys)?;
    let Some(command) = command.as_mut().map(AnyCommand::as_command).filter(|command| command.works_in_batch()) else {
        return Err(Failure::Usage(match request.command.as_str() {
            "" => "the key `command` is missing".into(),
            other => format!("{other:?} is not a command that a batch can hold"),
        }));
    };
    let report = command.answer(&mut request.input(&settings, defaults.limits), &request.limit(control)?)?;
    report.write_json(opening, out)
}

/// Appends one line: the command's object, or the error with the exit status that it would have had.
pub fn answer(line: &[u8], defaults: &Defaults, control: Control, out: &mut Vec<u8>) {
    let start = out.len();
    let mut opening = String::new();
    let answered = parse(line).and_then(|mut keys| {
        if let Some(id) = keys.take::<Identity>()?.id {
            opening = format!("\"id\": {id}, ");
        }
        answer_keys(keys, &opening, defaults, control, out)
    });
    if let Err(failure) = answered {
        let message = serde_json::Value::from(failure.to_string());
        out.truncate(start);
        out.extend_from_slice(
            format!("{{{opening}\"error\": {message}, \"status\": {}}}\n", failure.status()).as_bytes(),
        );
    }
}

/// The answer to one line of a batch, for fuzzing.
pub fn answer_line(line: &[u8], limits: Limits, control: Control) -> Vec<u8> {
    let mut out = Vec::new();
    answer(line, &Defaults { limits, ..Defaults::default() }, control, &mut out);
    out
}
