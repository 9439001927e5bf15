//! What `--output` does to the file that it names.

use crate::{PROGRAM, Run};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

/// Runs a script in an empty folder, where `info` writes a short answer to its argument.
fn shell(script: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let script = format!("set -e; info() {{ echo x - 1 | \"$0\" info - --json -o \"$1\"; }}; {script}");
    Run::of(Command::new("bash").args(["-c", &script, PROGRAM]).current_dir(&folder), b"")
}

#[test]
fn a_log_that_the_output_leads_to_is_kept() {
    for write in [
        "info /dev/stdout >> log",
        "ln -s /proc/self/fd/1 link; info link >> log",
        "info /dev/stderr 2>> log",
        "info /dev/fd/3 3>> log",
        "info log >> log",
    ] {
        assert_eq!(
            shell(&format!("echo kept > log; {write}; echo end >> log; cut -c1-4 log")).text(),
            "kept\n{\"ve\nend\n"
        );
    }
}

#[test]
fn links_owners_and_permissions_are_kept() {
    let written = |script: &str| shell(script).text().contains("\"rank\": 1");
    assert!(written("mkdir d; ln -s d/b a; ln -s c d/b; info a; test -L a; test -L d/b; cat d/c"));
    assert!(written("seq 1000 > a; ln a b; info a; cmp a b; test $(wc -l < b) = 1; test $(ls -A | wc -l) = 2; cat b"));
    assert_eq!(shell("touch a; chmod 640 a; info a; umask 077; info b; stat -c %a a b").text(), "640\n600\n");
    let run = shell("echo kept > a; chmod 444 a; info a || cat a");
    assert!(run.out == "kept\n" && run.err.contains("read-only"), "{}", run.err);
    shell("ln -s a a; info a").refused(2, "a cannot be written");
}

#[test]
fn a_limit_on_the_size_of_files_leaves_the_file_as_it_was_and_no_draft() {
    let write = "(ulimit -f 1; echo 'x^999 - 1' | \"$0\" transversal - --limit 999 -o a) || echo $?";
    let run = shell(&format!("echo kept > a; {write}; cat a; ls -A"));
    assert!(run.out == "2\nkept\na\n" && run.err.contains("a cannot be written"), "{}{}", run.out, run.err);
}

fn draft_in(folder: &Path) -> Option<std::fs::Metadata> {
    std::fs::read_dir(folder).unwrap().flatten().find(|entry| entry.file_name() != "result")?.metadata().ok()
}

#[test]
fn a_draft_is_as_private_as_its_file_and_is_removed_when_the_run_is_stopped() {
    use std::os::unix::fs::PermissionsExt;
    use std::os::unix::process::ExitStatusExt;
    // SIGINT, SIGUSR1, SIGALRM and SIGTERM
    for signal in [Some(2), Some(10), Some(14), Some(15), None] {
        let folder = tempfile::tempdir().unwrap();
        let result = folder.path().join("result");
        std::fs::write(&result, "earlier").unwrap();
        std::fs::set_permissions(&result, PermissionsExt::from_mode(0o600)).unwrap();
        // A batch writes as it goes, and waits here for input. A shell may have set signals to be ignored.
        let mut command = Command::new("env");
        command.args([
            "--default-signal",
            PROGRAM,
            "batch",
            "--timeout",
            if signal.is_some() { "100" } else { "2" },
            "-o",
        ]);
        let mut child = command.arg(&result).stdin(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let _input = child.stdin.take();
        let draft = loop {
            match draft_in(folder.path()) {
                Some(draft) => break draft,
                None => assert!(child.try_wait().unwrap().is_none()),
            }
            std::thread::sleep(Duration::from_millis(5));
        };
        assert_eq!(draft.permissions().mode() & 0o777, 0o600);
        if let Some(signal) = signal {
            shell(&format!("kill -{signal} {}", child.id())).text();
        }
        let status = child.wait().unwrap();
        assert_eq!((status.signal(), status.code()), (signal, signal.is_none().then_some(3)));
        assert!(draft_in(folder.path()).is_none() && std::fs::read(&result).unwrap() == b"earlier");
    }
}
