//! The command line: the only code that prints or exits.

mod classify;
mod doctor;
mod enumerate;
mod hints;
mod job;
mod options;
mod output;
mod output_file;
mod questions;
mod random;
mod reconstruct;
mod remarks;
mod screen;
mod spinner;
mod verify;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use job::Job;
use options::{Asking, DIAGRAMS, Genus, Timeout, Writing};
use output::Status;

use crate::error::{Error, Result};
use crate::report::question::Question;

/// Automorphism groups of hyperelliptic curves over finite fields, Q and number fields
#[derive(Parser)]
#[command(name = "hyperaut", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Write to this file instead of standard output; a run that fails leaves an earlier file as it was
    #[arg(long, short, global = true, value_name = "FILE")]
    output: Option<PathBuf>,
}

/// The commands, by what they are for.
const GROUPS: [(&str, &[&str]); 5] = [
    ("The group of a curve", &["aut", "screen", "quotients", "decompose", "family", "primes"]),
    ("Equations and invariants", &["iso", "twists", "reduce", "invariants", "reconstruct"]),
    ("Many curves", &["classify", "enumerate", "random", "types"]),
    ("Checks", &["verify", "doctor"]),
    ("Help", &["completions", "man"]),
];

/// The parser, whose own help has the commands in their groups.
fn parser() -> clap::Command {
    let parser = Arguments::command();
    let line = |name: &&str| {
        let about =
            parser.find_subcommand(name).and_then(clap::Command::get_about).expect("each command has a description");
        format!("  {name:<13}{about}\n")
    };
    let groups: String = GROUPS
        .iter()
        .map(|(title, names)| format!("{title}:\n{}\n", String::from_iter(names.iter().map(line))))
        .collect();
    parser.help_template(format!(
        "{{about}}\n\n{{usage-heading}} {{usage}}\n\n{groups}Options:\n{{options}}{{after-help}}"
    ))
}

const EXAMPLES: &str = "\
Examples:
  hyperaut aut 'x^6 + 1'
  hyperaut aut --field 2 'y^2 + y = x^5'
  hyperaut aut --field 7 'x^5 + x^3 + x'
  hyperaut iso --field 11 'x^5 + 1' 'x^5 + 2'
  hyperaut random --field 2^127-1 --genus 2 --count 1000 | hyperaut screen --input - --keep extra

Exit status: 0 answered, 1 some rows failed, 2 bad input or usage, 3 a backend failed or timed out, 4 backends disagree.";

#[derive(Subcommand)]
enum Command {
    Aut(questions::Aut),
    Iso(questions::Iso),
    Screen(screen::Screen),
    Twists(questions::Twists),
    Quotients(questions::Quotients),
    /// The decomposition of the Jacobian up to isogeny that the automorphisms give, and the signature of their action
    #[command(after_help = "\
Examples:
  hyperaut decompose 'x^8 + 14*x^4 + 1'
  hyperaut decompose --field 13 --json 'x^12 + 3*x^6 + 1'")]
    Decompose(Asking),
    Family(questions::Family),
    /// For a curve over Q: every prime of good reduction at which its group over the closure grows
    #[command(after_help = "Examples:\n  hyperaut primes 'x^6 + 8*x^5 - 20*x^4 + 28*x^3 - 24*x^2 + 12*x - 4'")]
    Primes(Asking<Timeout>),
    /// The canonical model of a curve over Q: of least discriminant, short, and the same for isomorphic curves
    #[command(after_help = "\
Examples:
  hyperaut reduce 'x^6 + 4*x^5 + 6*x^4 + 2*x^3 + x^2 + 2*x + 1'
  hyperaut reduce --twist '7*x^6 - 28*x^2 + 448'")]
    Reduce {
        /// Give the least model among all quadratic twists
        #[arg(long)]
        twist: bool,

        #[command(flatten)]
        asking: Asking<Timeout>,
    },
    /// The invariants of Igusa, Clebsch and others in genus 2, and Shioda's in genus 3; the curve may have parameters
    #[command(
        after_help = "Examples:\n  hyperaut invariants '[x^2 + x, x^3 + 1]'\n  hyperaut invariants --field 101 --json 'x^7 + x + 1'"
    )]
    Invariants(Asking<Timeout>),
    Reconstruct(reconstruct::Reconstruct),
    Classify(classify::Classify),
    Enumerate(enumerate::Enumerate),
    Verify(verify::Verify),
    /// Every normal form of a genus, with its full group and the dimension of its family
    #[command(after_help = "Examples:\n  hyperaut types --field 7 --genus 3\n  hyperaut types --strata --genus 3")]
    Types {
        #[command(flatten)]
        genus: Genus,

        /// List the groups that curves really have, each with its dimension, signature, inclusions and an equation
        #[arg(long)]
        strata: bool,

        #[command(flatten)]
        writing: Writing<DIAGRAMS>,
    },
    Random(random::Random),
    Doctor(doctor::Doctor),
    /// Print a completion script for a shell
    #[command(after_help = "Examples:\n  hyperaut completions bash")]
    Completions {
        /// The shell that will load the script
        shell: clap_complete::Shell,
    },
    /// Print the manual page, for all commands
    #[command(after_help = "Examples:\n  hyperaut man")]
    Man,
}

/// Runs the command that these words name, after the program's own name, and gives the exit status.
pub fn main(words: Vec<OsString>) -> u8 {
    let words: Vec<_> = words.into_iter().map(shield_minus_sign).collect();
    let refuse = |fault: clap::Error| {
        if fault.use_stderr() && hints::has_unquoted_formula(&words) {
            output::note("error: the shell has cut the curve at its spaces: put it in quotes, as in 'x^5 + 1'\n");
            std::process::exit(Status::BadInput as i32);
        }
        fault.exit()
    };
    let found = parser().try_get_matches_from(&words).unwrap_or_else(refuse);
    let Arguments { command, output } = Arguments::from_arg_matches(&found).unwrap_or_else(|fault| fault.exit());
    output::stop_cleanly_on_signals();
    let report = |fault: crate::Error| {
        output::note(&format!("error: {}\n", hints::explained(&fault)));
        Status::of(&fault)
    };
    let file = output.filter(|path| path.as_os_str() != "-");
    let status =
        file.map_or(Ok(()), |path| output::redirect(&path)).and_then(|()| run(command, &found)).unwrap_or_else(report);
    let closing = output::finish(status).map_or_else(report, |()| Status::Answered);
    status.max(closing) as u8
}

/// A formula such as `-x^6 + 1` is no option. A space in front tells that to the argument parser,
/// and means nothing to the formula's.
fn shield_minus_sign(argument: OsString) -> OsString {
    match argument.to_str() {
        Some(text) if text.starts_with('-') && !text.starts_with("--") && text.contains(['^', '*', '+', '(', ',']) => {
            format!(" {text}").into()
        }
        _ => argument,
    }
}

fn run(command: Command, found: &clap::ArgMatches) -> Result<Status> {
    let mut page = Vec::new();
    match command {
        Command::Aut(command) => return command.run(),
        Command::Iso(command) => return command.run(),
        Command::Screen(command) => return command.run(),
        Command::Twists(command) => return command.run(),
        Command::Quotients(command) => return command.run(),
        Command::Decompose(asking) => return Job::new(asking).ask(&Question::Decompose),
        Command::Family(command) => return command.run(),
        Command::Primes(asking) => return Job::new(asking).ask(&Question::Primes),
        Command::Invariants(asking) => return Job::new(asking).ask(&Question::Invariants),
        Command::Reduce { twist, asking } => return Job::new(asking).ask(&Question::Reduce { twist }),
        Command::Reconstruct(command) => return command.run(found.subcommand().expect("it is this one").1),
        Command::Classify(command) => return command.run(),
        Command::Enumerate(command) => return command.run(),
        Command::Verify(command) => return command.run(),
        Command::Types { genus, strata: true, writing } => {
            output::print_alone(&genus.field()?.strata(genus.genus)?, writing.format())?
        }
        Command::Types { genus, writing, .. } => {
            output::print_alone(&genus.field()?.normal_forms(genus.genus)?, writing.format())?
        }
        Command::Random(command) => return command.run(),
        Command::Doctor(command) => return command.run(),
        Command::Completions { shell } => {
            clap_complete::generate(shell, &mut Arguments::command(), "hyperaut", &mut page)
        }
        Command::Man => manual_page(&mut page).map_err(Error::input)?,
    }
    output::print(page);
    Ok(Status::Answered)
}

/// One page, with a section for each command.
fn manual_page(page: &mut Vec<u8>) -> std::io::Result<()> {
    let mut root = Arguments::command().disable_help_subcommand(true);
    root.build();
    let whole = clap_mangen::Man::new(root.clone());
    whole.render_title(page)?;
    whole.render_name_section(page)?;
    whole.render_synopsis_section(page)?;
    let verbatim = |text: Option<&clap::builder::StyledStr>| {
        text.map(|text| format!(".PP\n.nf\n{}\n.fi\n", text.to_string().replace('-', "\\-")))
    };
    page.extend(verbatim(root.get_after_help()).unwrap_or_default().bytes());
    for command in root.get_subcommands() {
        let (part, mut text) = (clap_mangen::Man::new(command.clone()), Vec::new());
        part.render_description_section(&mut text)?;
        part.render_synopsis_section(&mut text)?;
        part.render_options_section(&mut text)?;
        let text = String::from_utf8_lossy(&text).replace(".SH DESCRIPTION\n", "").replace(".SH ", ".SS ");
        page.extend(format!(".SH \"HYPERAUT {}\"\n{text}", command.get_name().to_uppercase()).bytes());
        page.extend(verbatim(command.get_after_help()).unwrap_or_default().bytes());
    }
    Ok(())
}
