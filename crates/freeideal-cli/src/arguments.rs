//! The flags and commands.

use crate::Texts;
use crate::failure::{Failure, Outcome};
use crate::input::{Settings, Text};
use crate::question::{Algorithm, Form, Question, USUAL_LENGTH, USUAL_TERMS, USUAL_WORDS, Within};
use clap::{Args, Parser, Subcommand, ValueEnum};
use freeideal::{DrawingFormat, Limits};
use std::path::PathBuf;
use std::time::Duration;

const PROBLEM_FILE: &str = "\
A problem file has optional header lines, then one generator a line (FILE may be - for standard input):

  field: GF(2)
  letters: x, y
  order: shortlex(y^-1, x^-1, x, y)
  y^-2 + y + x
  x*y^-1 + y

Example: echo 'x^2 - 1, y - x' | freeideal basis -

Exit status: 0 for an answer, 1 if the question has none, 2 for bad input, 3 at the time or memory limit.";

/// One-sided ideals of free group algebras: exposure bases, Gröbner bases, transversals and division
#[derive(Parser)]
#[command(name = "freeideal", bin_name = "freeideal", version, after_help = PROBLEM_FILE)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Latex,
    Gap,
    Svg,
    Tikz,
    Dot,
}

#[derive(Args)]
pub struct Options {
    /// Q, GF(p) or GF(p^k) [default: Q]
    #[arg(long, global = true, help_heading = "Problem (wins over the file's header)")]
    field: Option<String>,
    /// The free basis, as in x,y [default: the names that occur]
    #[arg(long, global = true, help_heading = "Problem (wins over the file's header)")]
    letters: Option<String>,
    /// shortlex, revshortlex, weighted, start, tree, avoid or rooted [default: shortlex]
    #[arg(long, global = true, help_heading = "Problem (wins over the file's header)")]
    order: Option<String>,
    /// right or left [default: right]
    #[arg(long, global = true, help_heading = "Problem (wins over the file's header)")]
    side: Option<String>,
    /// For vectors: term or position [default: term]
    #[arg(long, global = true, help_heading = "Problem (wins over the file's header)")]
    compare: Option<String>,
    /// The generators are words, and each w stands for w - 1
    #[arg(long, global = true, help_heading = "Problem (wins over the file's header)")]
    subgroup: bool,

    /// Print one JSON object
    #[arg(long, global = true, help_heading = "Output")]
    json: bool,
    /// svg, tikz and dot are for `draw`
    #[arg(long, global = true, help_heading = "Output")]
    format: Option<Format>,
    /// Write to this file, replacing it only once the result is complete
    #[arg(long, short, global = true, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// Report progress as plain lines, for logs
    #[arg(long, global = true, help_heading = "Output")]
    pub progress: bool,

    /// [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024), help_heading = "Limits")]
    pub threads: Option<u16>,
    /// Give up after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds, help_heading = "Limits")]
    pub timeout: Option<Duration>,
    /// Give up at this much memory, as in 500M or 8G [default: half of what is there]
    #[arg(long, global = true, value_name = "SIZE", value_parser = bytes, help_heading = "Limits")]
    pub max_memory: Option<u64>,
    /// Letters in one word of the input
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().word_length, help_heading = "Limits")]
    max_word_length: u64,
    /// Terms and letters that powers and products in the input may make
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().expansion, help_heading = "Limits")]
    max_expansion: u64,
    /// Digits of one number in the input
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().digits, help_heading = "Limits")]
    max_digits: u64,
    /// Depth of brackets in the input
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().nesting, help_heading = "Limits")]
    max_nesting: u64,
}

fn seconds(text: &str) -> Result<Duration, String> {
    let number = text.trim_end_matches('s').parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    number
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or_else(|| "expected a positive number of seconds".into())
}

fn bytes(text: &str) -> Result<u64, String> {
    let (number, unit) = text.split_at(text.find(|c: char| c.is_ascii_alphabetic()).unwrap_or(text.len()));
    let power =
        ["K", "M", "G", "T"].iter().position(|known| *known == unit.to_uppercase().trim_end_matches(['I', 'B']));
    let size = number
        .trim()
        .parse::<f64>()
        .ok()
        .zip(power)
        .map(|(number, power)| (number * 1024f64.powi(power as i32 + 1)) as u64);
    size.filter(|&size| size > 0).ok_or_else(|| "expected a size with a unit, as in 500M or 8G".into())
}

impl Options {
    pub fn check_format(&self, is_drawing: bool) -> Outcome<()> {
        match self.format {
            Some(Format::Svg | Format::Tikz | Format::Dot) if !is_drawing => {
                Err(Failure::Usage("the formats svg, tikz and dot are for `draw`".into()))
            }
            Some(Format::Text | Format::Latex | Format::Gap) if self.json => {
                Err(Failure::Usage("--json and --format disagree".into()))
            }
            _ => Ok(()),
        }
    }

    pub fn format(&self) -> Format {
        if self.json { Format::Json } else { self.format.unwrap_or(Format::Text) }
    }

    pub fn reading(&self) -> Settings<'_> {
        let mut limits = Limits::default();
        (limits.word_length, limits.expansion, limits.digits, limits.nesting) =
            (self.max_word_length, self.max_expansion, self.max_digits, self.max_nesting);
        Settings {
            values: [&self.field, &self.letters, &self.order, &self.side, &self.compare].map(Option::as_deref),
            subgroup: self.subgroup,
            limits,
        }
    }
}

#[derive(Args)]
pub struct WithElements {
    /// The problem file
    file: PathBuf,
    /// Put -- before an element that begins with a minus sign
    #[arg(value_name = "ELEMENT", required_unless_present = "from", allow_negative_numbers = true)]
    elements: Vec<String>,
    /// Read elements from this file
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
}

#[derive(Subcommand)]
pub enum Command {
    #[command(flatten)]
    Question(Box<QuestionCommand>),
    /// Answer questions in JSON Lines, line for line, on all cores
    #[command(
        after_help = r#"Example: echo '{"command": "member", "problem": "x - 1", "elements": ["x^3 - 1"]}' | freeideal batch"#
    )]
    Batch {
        #[arg(default_value = "-")]
        file: PathBuf,
    },
    /// Print a completion script for a shell
    #[command(after_help = "Example: freeideal completions bash")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Subcommand)]
pub enum QuestionCommand {
    /// The exposure basis with its seconds, the rank and the codimension
    #[command(after_help = "Example: freeideal basis examples/two-stages.txt")]
    Basis {
        file: PathBuf,
        #[arg(long, value_enum, default_value_t)]
        form: Form,
        #[arg(long, value_enum, default_value_t)]
        algorithm: Algorithm,
        /// Tell the steps of the paper's algorithm
        #[arg(long)]
        trace: bool,
        /// Give the intermediate ideal after this many stages of the exposure process
        #[arg(long, value_name = "N", conflicts_with = "certificate")]
        stage: Option<usize>,
        /// Write a certificate for `verify` to this file, or print it instead of the basis
        #[arg(long, value_name = "FILE")]
        certificate: Option<Option<PathBuf>>,
    },
    /// The rank and the codimension, without building a basis
    #[command(after_help = "Example: freeideal info examples/annihilator.txt")]
    Info { file: PathBuf },
    /// Whether elements are members, without building a basis
    #[command(after_help = "Example: freeideal member examples/two-stages.txt 'y^2 + x' 'x + 1'")]
    Member(WithElements),
    /// The remainders of elements in the minimal Schreier transversal
    #[command(after_help = "Example: freeideal reduce examples/two-stages.txt 'y^2'")]
    Reduce(WithElements),
    /// The canonical division with remainder
    #[command(after_help = "Example: freeideal divide examples/two-stages.txt 'y^3'")]
    Divide {
        #[command(flatten)]
        given: WithElements,
        /// Divide by this reducing system of the same ideal instead of the Gröbner basis
        #[arg(long, value_name = "CRS_FILE")]
        by: Option<PathBuf>,
        /// Put the remainder in the minimal transversal of this order
        #[arg(long, value_name = "ORDER")]
        transversal: Option<String>,
    },
    /// The matrix C with seconds = firsts * C
    #[command(after_help = "Example: freeideal matrix examples/two-stages.txt")]
    Matrix { file: PathBuf },
    /// The coefficients of a member
    #[command(after_help = "Example: freeideal express examples/two-stages.txt 'y^2 + x' --in generators")]
    Express {
        #[command(flatten)]
        given: WithElements,
        #[arg(long = "in", value_enum, default_value_t)]
        within: Within,
    },
    /// The I-second of an element on the transversal, and whether the element is exposure-extending
    #[command(after_help = "Example: freeideal extend examples/two-stages.txt 'y*x + 1'")]
    Extend(WithElements),
    /// The minimal Schreier transversal: its prefix-neighbors, its least words, and its growth
    #[command(after_help = "Example: freeideal transversal examples/two-stages.txt --limit 10")]
    Transversal {
        file: PathBuf,
        /// List at most this many words
        #[arg(long, value_name = "N", default_value_t = USUAL_WORDS)]
        limit: usize,
        /// Count the words of each length up to this
        #[arg(long, value_name = "N", default_value_t = USUAL_LENGTH)]
        length: usize,
    },
    /// Whether the file's elements are a combinatorially reducing system
    #[command(after_help = "Example: freeideal check examples/two-stages.txt")]
    Check { file: PathBuf },
    /// The sum of two ideals
    #[command(after_help = "Example: freeideal sum examples/augmentation.txt examples/subgroup.txt")]
    Sum { a: PathBuf, b: PathBuf },
    /// The intersection of two ideals
    #[command(after_help = "Example: freeideal intersect examples/annihilator.txt examples/subgroup.txt")]
    Intersect { a: PathBuf, b: PathBuf },
    /// The relations among the generators, as a submodule
    #[command(after_help = "Example: freeideal syzygies examples/submodule.txt")]
    Syzygies { file: PathBuf },
    /// Whether A equals B, or is a subset or a superset of it
    #[command(after_help = "Example: freeideal compare examples/subgroup.txt examples/augmentation.txt")]
    Compare { a: PathBuf, b: PathBuf },
    /// Whether a member lies in some basis, and such a basis
    #[command(after_help = "Example: freeideal primitive examples/augmentation.txt 'x*y^2 - 1'")]
    Primitive(WithElements),
    /// Whether SUB is a free factor of FILE, and the least free factor that contains it
    #[command(after_help = "Example: freeideal free-factor examples/subgroup.txt examples/augmentation.txt")]
    FreeFactor { sub: PathBuf, file: PathBuf },
    /// The letters' matrices on a quotient of finite dimension
    #[command(after_help = "Example: freeideal representation examples/subgroup.txt --format gap")]
    Representation { file: PathBuf },
    /// The annihilator of a vector, from the letters' matrices or permutations
    #[command(after_help = "Example: freeideal annihilator examples/matrices.txt")]
    Annihilator { file: PathBuf },
    /// The expected number of fixed vectors of a word on GL_N(q), its q-primitivity rank and critical ideals
    #[command(after_help = "Example: freeideal word-measure --field 'GF(2)' '[x,y]'")]
    WordMeasure {
        #[arg(required_unless_present = "from")]
        word: Option<String>,
        /// Read the word from this file
        #[arg(long, value_name = "FILE")]
        from: Option<PathBuf>,
        /// Find only the rank and the critical ideals, which reaches much longer words
        #[arg(long)]
        rank_only: bool,
        /// Give this many terms of the expansion at infinity
        #[arg(long, value_name = "N", default_value_t = USUAL_TERMS)]
        terms: usize,
    },
    /// Check a certificate, with none of the engine's code
    #[command(after_help = "Example: freeideal basis examples/two-stages.txt --certificate | freeideal verify -")]
    Verify { certificate: PathBuf },
    /// A picture of the transversal in the Cayley tree, as SVG, TikZ or DOT
    #[command(after_help = "Example: freeideal draw examples/two-stages.txt --stages --format tikz")]
    Draw {
        file: PathBuf,
        /// Show all the words up to this length, as far as 400 rows allow
        #[arg(long, value_name = "N")]
        depth: Option<usize>,
        /// Mark the support of this element
        #[arg(long, value_name = "ELEMENT", allow_hyphen_values = true)]
        support: Option<String>,
        /// Show the exposure process stage by stage
        #[arg(long)]
        stages: bool,
    },
}

/// Where a certificate goes, if one is asked for: to a file, or in place of the answer.
pub type CertificatePath = Option<Option<PathBuf>>;

impl QuestionCommand {
    pub fn into_question(self, options: &Options) -> Outcome<(Question, Texts<'static>, CertificatePath)> {
        let (mut certificate_path, mut elements, mut from) = (None, Vec::new(), None);
        let mut take = |given: WithElements| {
            (elements, from) = (given.elements, given.from);
            vec![given.file]
        };
        let (question, files) = match self {
            Self::Basis { file, form, algorithm, trace, stage, certificate } => {
                certificate_path = certificate;
                (Question::Basis { form, algorithm, trace, stage, certificate: certificate_path.is_some() }, vec![file])
            }
            Self::Info { file } => (Question::Info, vec![file]),
            Self::Member(given) => (Question::Member, take(given)),
            Self::Reduce(given) => (Question::Reduce, take(given)),
            Self::Divide { given, by, transversal } => {
                (Question::Divide { by_own: by.is_some(), transversal }, take(given).into_iter().chain(by).collect())
            }
            Self::Matrix { file } => (Question::Matrix, vec![file]),
            Self::Express { given, within } => (Question::Express { within }, take(given)),
            Self::Extend(given) => (Question::Extend, take(given)),
            Self::Transversal { file, limit, length } => (Question::Transversal { limit, length }, vec![file]),
            Self::Check { file } => (Question::Check, vec![file]),
            Self::Sum { a, b } => (Question::Sum, vec![a, b]),
            Self::Intersect { a, b } => (Question::Intersect, vec![a, b]),
            Self::Syzygies { file } => (Question::Syzygies, vec![file]),
            Self::Compare { a, b } => (Question::Compare, vec![a, b]),
            Self::Primitive(given) => (Question::Primitive, take(given)),
            Self::FreeFactor { sub, file } => (Question::FreeFactor, vec![sub, file]),
            Self::Representation { file } => (Question::Representation, vec![file]),
            Self::Annihilator { file } => (Question::Annihilator, vec![file]),
            Self::WordMeasure { word, from: file, rank_only, terms } => {
                (elements, from) = (word.into_iter().collect(), file);
                (Question::WordMeasure { rank_only, terms }, Vec::new())
            }
            Self::Verify { certificate } => (Question::Verify, vec![certificate]),
            Self::Draw { file, depth, support, stages } => {
                elements.extend(support);
                (Question::Draw { format: drawing_format(options)?, depth, stages }, vec![file])
            }
        };
        if let Some(Some(path)) = &certificate_path {
            let identity = |path: &PathBuf| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
            if path.as_os_str() != "-"
                && files.iter().chain(&options.output).any(|other| identity(other) == identity(path))
            {
                return Err(Failure::Usage(format!("the certificate would replace {}", path.display())));
            }
        }
        if files.iter().chain(&from).filter(|path| path.as_os_str() == "-").count() > 1 {
            return Err(Failure::Usage("standard input can stand for one file only".into()));
        }
        let texts = Texts {
            problems: files.iter().map(|path| Text::of_file(path)).collect::<Outcome<_>>()?,
            elements: Text::of_elements(elements),
            element_files: from.iter().map(|path| Text::of_file(path)).collect::<Outcome<_>>()?,
        };
        Ok((question, texts, certificate_path))
    }
}

fn drawing_format(options: &Options) -> Outcome<DrawingFormat> {
    let extension = options.output.as_ref().and_then(|path| path.extension()?.to_str());
    match (options.format, extension) {
        (Some(Format::Tikz | Format::Latex), _) | (None, Some("tex" | "tikz")) => Ok(DrawingFormat::Tikz),
        (Some(Format::Dot), _) | (None, Some("dot" | "gv")) => Ok(DrawingFormat::Dot),
        (Some(Format::Gap), _) | (None, Some("png" | "pdf" | "jpg")) => {
            Err(Failure::Usage("`draw` gives svg, tikz or dot".into()))
        }
        _ => Ok(DrawingFormat::Svg),
    }
}
