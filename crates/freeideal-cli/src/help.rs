//! The list of commands in `--help`, by topic.

use clap::Command;

const TOPICS: [(&str, &[&str]); 8] = [
    ("Bases and transversals", &["basis", "info", "transversal", "matrix", "syzygies", "extend", "check", "draw"]),
    ("Elements of an ideal", &["member", "reduce", "divide", "express", "primitive"]),
    ("Two ideals", &["sum", "intersect", "compare", "free-factor", "inner-rank"]),
    ("Factors", &["factor", "similar", "gcd", "lcm"]),
    ("Modules", &["module", "representation", "annihilator"]),
    ("Subgroups and words", &["subgroup", "word"]),
    ("Word measures", &["word-measure", "survey"]),
    ("Tools", &["read", "verify", "batch", "completions"]),
];

/// The same program, with a heading for each topic. `clap` has only one for all commands.
pub fn by_topic(mut program: Command) -> Command {
    // A command has its description only once it is built.
    program.build();
    let mut template = String::from("{about}\n\n{usage-heading} freeideal [OPTIONS] <COMMAND>\n\n");
    for (topic, names) in TOPICS {
        let listed = |(place, name): (usize, &&'static str)| {
            let about = program.find_subcommand(name).and_then(Command::get_about).cloned().unwrap_or_default();
            Command::new(*name).about(about).display_order(place)
        };
        let list = Command::new(topic).subcommands(names.iter().enumerate().map(listed));
        let list = list.disable_help_subcommand(true).help_template("{subcommands}").render_help();
        let heading = program.get_styles().get_header();
        template += &format!("{heading}{topic}:{heading:#}\n{}\n", list.ansi());
    }
    program.mut_subcommands(|command| command.hide(true)).help_template(template + "{all-args}{after-help}")
}

#[cfg(test)]
mod tests {
    use crate::commands::AnyCommand;
    use std::collections::BTreeSet;

    #[test]
    fn every_command_has_one_topic() {
        let mut listed: Vec<_> = super::TOPICS.iter().flat_map(|(_, names)| names.iter().copied()).collect();
        listed.sort_unstable();
        let names = AnyCommand::NAMES.iter().filter_map(|name| name.split(' ').next());
        assert_eq!(listed, Vec::from_iter(names.chain(["batch", "completions"]).collect::<BTreeSet<_>>()));
    }
}
