//! The commands in the README, the manual and `--help` are run.
//!
//! A `console` block holds `$ commands` and what they print; a `sh` block only has to succeed.
//! Blocks that build or install are marked `bash`, and `.ci/run` covers those.

use std::path::Path;
use std::process::Command;

use crate::support::*;

fn shell(script: &str, folder: &Path) -> Run {
    let path = format!("{}:{}", Path::new(BINARY).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let script = script.replace("cargo run --release -- ", "hyperaut ");
    let mut command = Command::new("bash");
    run(
        command
            .args(["-e", "-c", &script])
            .current_dir(folder)
            .env("PATH", path)
            .env("HOME", folder)
            .env("SLURM_ARRAY_TASK_ID", "1"),
        "",
    )
}

#[test]
fn the_commands_in_the_documents_work() {
    let pages = std::fs::read_dir(project_file("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut commands = 0;
    for page in pages.filter(|page| page.extension().unwrap() == "md").chain([project_file("README.md")]) {
        let (text, folder) = (std::fs::read_to_string(&page).unwrap(), tempfile::tempdir().unwrap());
        for (language, block) in text.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n')) {
            if language == "sh" {
                shell(block, folder.path()).success();
            }
            for session in format!("\n{block}").split("\n$ ").skip(1).filter(|_| language == "console") {
                let (script, expected) = session.split_once('\n').unwrap_or((session, ""));
                assert_eq!(
                    shell(script, folder.path()).stdout.trim_end(),
                    expected.trim_end(),
                    "{script} in {}",
                    page.display()
                );
                commands += 1;
            }
        }
    }
    assert!(commands >= 10);
}

#[test]
fn the_examples_in_the_help_work() {
    let folder = tempfile::tempdir().unwrap();
    let names = " aut iso screen twists quotients decompose family primes reduce invariants reconstruct classify enumerate verify types random doctor completions man";
    let overview = hyperaut("--help", &[]).success().stdout;
    assert!(names.split(' ').all(|name| overview.contains(&format!("\n  {name}"))));
    for name in names.split(' ') {
        let help = hyperaut(&format!("{name} --help"), &[]).success().stdout;
        let examples = help.split_once("Examples:\n").unwrap().1.split("\n\n").next().unwrap();
        assert!(!shell(examples, folder.path()).success().stdout.is_empty());
    }
}

#[test]
fn the_help_of_a_command_has_its_own_options_first() {
    for (command, own) in [("aut", "--over"), ("iso", "--all"), ("quotients", "--closure"), ("reduce", "--twist")] {
        let help = hyperaut(&format!("{command} --help"), &[]).success().stdout;
        let [own, field, timeout] = [own, "--field <", "--timeout <"].map(|option| help.find(option).unwrap());
        assert!(own < field && own < timeout, "{help}");
    }
}
