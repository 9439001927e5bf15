//! The examples in the manual and in `--help` do what they say.

use crate::{PROGRAM, Run, repository, run};
use std::path::Path;
use std::process::Command;

fn shell(command: &str) -> Run {
    let path = format!("{}:{}", Path::new(PROGRAM).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let command = command.replace("cargo run --release -q --", "freeideal");
    Run::of(
        Command::new("bash").args(["-c", &format!("exec 2>&1; {command}")]).env("PATH", path).current_dir(repository()),
        b"",
    )
}

#[test]
fn every_console_block_prints_what_it_shows() {
    let pages = std::fs::read_dir(repository().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([repository().join("README.md")]);
    let mut commands = 0;
    for page in pages.filter(|page| page.extension().is_some_and(|extension| extension == "md")) {
        let text = std::fs::read_to_string(&page).unwrap();
        for block in text.split("```console").skip(1).map(|block| block.split("```").next().unwrap()) {
            for (command, shown) in
                block.split("\n$ ").skip(1).map(|example| example.split_once('\n').unwrap_or((example, "")))
            {
                assert_eq!(shell(command).out.trim_end(), shown.trim_end(), "{}: {command}", page.display());
                commands += 1;
            }
        }
    }
    assert!(commands > 15);
}

/// The commands that start with these words, each as its words.
fn commands_under(start: &[&str]) -> Vec<String> {
    let help = run(&[start, &["--help"]].concat(), "").text();
    let after_usage = help.lines().skip_while(|line| !line.starts_with("Usage:"));
    let listed =
        after_usage.take_while(|line| !["Arguments:", "Options:"].contains(line) && !line.starts_with("Problem"));
    let names = listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    let below: Vec<_> = names
        .filter(|name| !["", "help"].contains(name))
        .flat_map(|name| commands_under(&[start, &[name]].concat()))
        .collect();
    if below.is_empty() { vec![start.join(" ")] } else { below }
}

#[test]
fn every_command_has_an_example_that_runs() {
    let commands = commands_under(&[]);
    assert!(commands.len() > 30);
    for command in commands {
        let help = shell(&format!("freeideal {command} --help")).text();
        let example = help.split("Example: ").nth(1).unwrap_or_else(|| panic!("{command} has no example"));
        let run = shell(&example.split_whitespace().collect::<Vec<_>>().join(" "));
        assert!(run.status == Some(0) && !run.out.is_empty(), "{example}: {}", run.out);
    }
}

#[test]
fn the_picture_in_the_readme_is_current() {
    assert_eq!(
        run(&["draw", "examples/two-stages.txt"], "").text(),
        std::fs::read_to_string(repository().join("docs/two-stages.svg")).unwrap()
    );
}
