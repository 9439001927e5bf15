//! From a question to its report.

use crate::Texts;
use crate::failure::{Failure, Outcome};
use crate::input::Settings;
use crate::question::{Algorithm, Form, Question, Within};
use crate::report::{Layout, Report, Value};
use freeideal::{
    Algebra, Basis, Certificate, Control, Crs, CrsCondition, Drawing, Element, Inclusion, Reading, Step, Submodule,
};

/// The report, and the text of a certificate if one was asked for.
pub fn answer<'a>(
    question: &'a Question,
    texts: Texts<'a>,
    settings: &Settings<'a>,
    control: &Control,
) -> Outcome<(Report, Option<String>)> {
    let (problems, elements) = question.arity();
    if texts.problems.len() != problems {
        return Err(Failure::Usage(format!("this command takes {problems} problem(s), not {}", texts.problems.len())));
    }
    let mut reader = match (question, texts.problems.first()) {
        (Question::Verify, Some(text)) => {
            return Ok((verify(&Certificate::from_json(&text.contents, settings.limits, control)?, control)?, None));
        }
        (Question::Annihilator, Some(text)) => {
            let representation = settings.reader().read_representation(&text.name, &text.contents, control)?;
            return Ok((exposure(&representation.annihilator(control)?.basis(control)?), None));
        }
        (Question::Divide { .. }, _) => settings.reader_of(texts, 1)?,
        _ => settings.reader_of(texts, problems)?,
    };
    if let Question::Divide { transversal: Some(order), .. } = question {
        reader.add_order("the transversal's order", order);
    }
    let mut reading = reader.read(control)?;
    if let Some(expected) = elements.filter(|&expected| expected != reading.elements.len()) {
        return Err(Failure::Usage(format!(
            "this command takes {expected} element(s), not {}",
            reading.elements.len()
        )));
    }
    if settings.subgroup && matches!(question, Question::Member | Question::Primitive | Question::Express { .. }) {
        for element in reading.elements.iter_mut().filter(|element| element.as_word().is_some()) {
            *element = element.minus(&reading.algebra.one())?;
        }
    }
    let report = report(question, &reading, control)?;
    let certificate = matches!(question, Question::Basis { certificate: true, .. })
        .then(|| reading.problems[0].certificate(control)?.to_json());
    Ok((report.keeping(reading), certificate.transpose()?))
}

fn report(question: &Question, reading: &Reading, control: &Control) -> Outcome<Report> {
    let Reading { algebra, problems, elements, .. } = reading;
    if let Question::WordMeasure { rank_only, terms } = question {
        return word_measure(algebra, &elements[0], *rank_only, *terms, control);
    }
    let (problem, basis) = (&problems[0], || problems[0].basis(control));
    let blank = Report::new(algebra, problem.width());
    Ok(match question {
        &Question::Basis { form, algorithm, trace, stage, .. } => {
            basis_report(problem, form, (algorithm, trace), stage, control)?
        }
        Question::Info => {
            blank.with("rank", problem.rank(control)?).with("codimension", finite(problem.codimension(control)?))
        }
        Question::Member => blank.with("members", problem.contains_each(elements, control)?).about(elements, ": "),
        Question::Reduce => blank.with("remainders", basis()?.remainders(elements, control)?).about(elements, "  ->  "),
        Question::Divide { by_own: false, .. } => {
            let division = basis()?.divide(&elements[0], reading.other_orders.first(), control)?;
            let blank = blank.with("firsts", basis()?.firsts().to_vec()).with("seconds", basis()?.seconds().to_vec());
            blank
                .with("first_quotients", division.first_quotients)
                .with("second_quotients", division.second_quotients)
                .with("remainder", division.remainder)
        }
        Question::Divide { by_own: true, .. } => {
            let system = Crs::new(&problems[1], control)?;
            if problems[1].compare(problem, control)? != Inclusion::Equal {
                return Err(Failure::Usage(
                    "the reducing system generates another ideal than the problem's generators".into(),
                ));
            }
            let division = system.divide(&elements[0], reading.other_orders.first(), control)?;
            blank.with("quotients", division.quotients).with("remainder", division.remainder)
        }
        Question::Matrix => blank.with("matrix", basis()?.matrix(control)?),
        Question::Express { within: Within::Basis } => {
            blank.with("coefficients", basis()?.express(&elements[0], control)?).about(basis()?.firsts(), "  times  ")
        }
        Question::Express { within: Within::Generators } => {
            blank.with("coefficients", problem.express(&elements[0], control)?).about(problem.generators(), "  times  ")
        }
        Question::Extend => match basis()?.extended(&elements[0], control)? {
            Some(larger) => exposure(&larger)
                .with("exposure_extending", true)
                .with("second", larger.seconds().last().cloned().flatten()),
            None => blank.with("exposure_extending", false).with("second", basis()?.second_of(&elements[0], control)?),
        },
        Question::Transversal { limit, length } => {
            let basis = basis()?;
            let mut words = Vec::new();
            for word in basis.transversal().words().take(*limit) {
                control.check()?;
                words.push(word?);
            }
            let blank = blank
                .with("codimension", finite(basis.codimension()))
                .with("neighbors", basis.transversal().neighbors()?);
            let is_complete = basis.codimension() == Some(words.len());
            blank
                .with("words", words)
                .with("all_words_listed", is_complete)
                .with("counts_by_length", basis.transversal().counts_by_length(*length, control)?)
        }
        Question::Check => match Crs::check(problem, control)? {
            Ok(_) => blank.with("crs", true),
            Err(violation) => {
                let numbered = [CrsCondition::DistinctHeads, CrsCondition::Closed, CrsCondition::Supported];
                let condition = numbered
                    .iter()
                    .position(|&condition| condition == violation.condition)
                    .map_or(0, |index| index + 1);
                blank
                    .with("crs", false)
                    .with("condition", condition)
                    .with("element", violation.element + 1)
                    .with("reason", violation.to_string())
            }
        },
        Question::Sum => exposure(&problem.sum(&problems[1])?.basis(control)?),
        Question::Intersect => exposure(&problem.intersection(&problems[1], control)?.basis(control)?),
        Question::Syzygies => exposure(&problem.syzygies(control)?.basis(control)?),
        Question::Compare => {
            blank.with("relation", format!("{:?}", problem.compare(&problems[1], control)?).to_lowercase())
        }
        Question::Primitive => match problem.basis_containing(&elements[0], control)? {
            Some(basis) => blank.with("primitive", true).with("basis", basis).laid_out(Layout::Ideal("basis")),
            None => blank.with("primitive", false),
        },
        Question::FreeFactor => {
            let closure = problem.algebraic_closure(&problems[1], control)?;
            let blank = blank.with("free_factor", closure.is_subset(problem, control)?);
            blank.with("closure", closure.basis(control)?.firsts().to_vec()).laid_out(Layout::Ideal("closure"))
        }
        Question::Representation => {
            let representation = basis()?.representation(control)?;
            let words = basis()?.transversal().words().collect::<Result<Vec<_>, _>>()?;
            let blank = blank
                .with("dimension", representation.dimension())
                .with("words", words)
                .laid_out(Layout::Representation);
            blank.with("matrices", representation.matrices(control)?).with("vectors", representation.vectors())
        }
        Question::Draw { format, depth, stages } => {
            let mut drawing = elements.iter().fold(Drawing::new(&basis()?), Drawing::with_support);
            drawing =
                depth.iter().copied().fold(if *stages { drawing.with_stages() } else { drawing }, Drawing::with_depth);
            blank.with("picture", drawing.render(*format)?).laid_out(Layout::Verbatim)
        }
        Question::Annihilator | Question::WordMeasure { .. } | Question::Verify => {
            unreachable!("these take no problem file")
        }
    })
}

fn finite(number: Option<usize>) -> Value {
    number.map_or(Value::Absent("infinite"), Value::Count)
}

fn summary(basis: &Basis) -> Report {
    Report::new(basis.algebra(), basis.width())
        .with("rank", basis.rank())
        .with("codimension", finite(basis.codimension()))
}

fn exposure(basis: &Basis) -> Report {
    summary(basis)
        .with("firsts", basis.firsts().to_vec())
        .with("seconds", basis.seconds().to_vec())
        .laid_out(Layout::Ideal("firsts"))
}

fn basis_report(
    problem: &Submodule,
    form: Form,
    (algorithm, trace): (Algorithm, bool),
    stage: Option<usize>,
    control: &Control,
) -> Outcome<Report> {
    let mut steps = Vec::new();
    let mut basis = match (algorithm, trace) {
        (_, true) => problem.basis_by_paper(Some(&mut |step: Step| steps.push(step.to_string())), control)?,
        (Algorithm::Paper, _) => problem.basis_by_paper(None, control)?,
        (Algorithm::Auto, _) => problem.basis(control)?,
    };
    if let Some(stage) = stage {
        basis = basis
            .stage(stage)
            .ok_or_else(|| Failure::Usage(format!("there is no stage {stage}: the rank is {}", basis.rank())))?;
    }
    let elements = match form {
        Form::Exposure => None,
        Form::Reduced => Some(basis.reduced(control)?.elements().to_vec()),
        Form::Lewin => Some(basis.lewin(control)?),
        Form::Paired => Some(
            basis
                .paired(control)?
                .into_iter()
                .flat_map(|(first, partner)| [first].into_iter().chain(partner))
                .collect(),
        ),
    };
    let report = elements.map_or_else(
        || exposure(&basis),
        |elements| summary(&basis).with("elements", elements).laid_out(Layout::Ideal("elements")),
    );
    Ok(if trace { report.preceded_by("trace", steps) } else { report })
}

fn word_measure(
    algebra: &Algebra,
    element: &Element,
    rank_only: bool,
    terms: usize,
    control: &Control,
) -> Outcome<Report> {
    let word = element
        .as_word()
        .ok_or_else(|| Failure::Usage(format!("a word measure needs a word, and {element:.10} is none")))?;
    let mut report = Report::new(algebra, 1).with("word", element.clone());
    if !rank_only {
        let measure = algebra.word_measure(&word, control)?;
        let mut expansion = Vec::new();
        for (_, coefficient) in measure.expansion().take(terms) {
            control.check()?;
            expansion.push(coefficient);
        }
        report = report
            .with("function", Value::Measure(measure.clone()))
            .with("numerator", measure.numerator())
            .with("denominator", measure.denominator());
        report = report
            .with("valid_from", measure.valid_from())
            .with("degree", measure.numerator().len() - measure.denominator().len());
        report = report.with("expansion", expansion).with("ideal_count", measure.ideal_count() as usize);
    }
    let found = algebra.primitivity_rank(&word, control)?;
    let ideals = found
        .critical_ideals
        .iter()
        .map(|ideal| Ok(ideal.basis(control)?.firsts().to_vec()))
        .collect::<Outcome<Vec<_>>>()?;
    Ok(report
        .with("primitivity_rank", finite(found.rank))
        .with("critical_count", ideals.len())
        .with("critical_ideals", ideals))
}

fn verify(certificate: &Certificate, control: &Control) -> Outcome<Report> {
    let report = Report::new(certificate.problem().algebra(), certificate.problem().width());
    Ok(match certificate.verify(control)? {
        Ok(()) => report.with("valid", true),
        Err(reason) => report.with("valid", false).with("reason", reason),
    })
}
