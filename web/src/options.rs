//! The names and values of an address. Each must be taken, as one that is ignored could mean another curve.

use std::str::FromStr;

use hyperaut::{Error, ErrorKind, Result};

pub fn refusal(message: String) -> Error {
    Error::new(ErrorKind::Input, message)
}

pub struct Options {
    rest: Vec<(String, String)>,
    /// The command line of what has been taken.
    words: Vec<String>,
}

/// For a shell.
fn quoted(word: &str) -> String {
    let is_plain = !word.is_empty() && word.chars().all(|c| c.is_ascii_alphanumeric() || ",.".contains(c));
    if is_plain { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

impl Options {
    pub fn new(pairs: &str) -> Result<Self> {
        let rest = serde_json::from_str(pairs).map_err(|fault| refusal(fault.to_string()))?;
        Ok(Self { rest, words: vec!["hyperaut".into()] })
    }

    fn take(&mut self, name: &str) -> Option<String> {
        self.rest.iter().position(|(own, _)| own == name).map(|place| self.rest.remove(place).1)
    }

    /// One that the command takes without its name.
    pub fn argument(&mut self, name: &str) -> Option<String> {
        // After a space, a minus sign starts no option.
        self.take(name).inspect(|text| {
            self.words.push(quoted(&if text.starts_with('-') { format!(" {text}") } else { text.clone() }))
        })
    }

    pub fn text(&mut self, name: &str) -> Option<String> {
        self.take(name).inspect(|text| self.words.push(format!("--{name} {}", quoted(text))))
    }

    pub fn texts(&mut self, name: &str) -> Vec<String> {
        std::iter::from_fn(|| self.text(name)).collect()
    }

    pub fn flag(&mut self, name: &str) -> Result<bool> {
        let is_set = match self.take(name).as_deref() {
            None | Some("false" | "0") => false,
            Some("" | "true" | "1") => true,
            Some(_) => return Err(refusal(format!("`{name}` is true or false"))),
        };
        self.words.extend(is_set.then(|| format!("--{name}")));
        Ok(is_set)
    }

    pub fn positive<T: FromStr + PartialOrd + Default>(&mut self, name: &str) -> Result<Option<T>> {
        let number = |text: String| text.trim().parse().ok().filter(|number| *number > T::default());
        self.text(name)
            .map(|text| number(text).ok_or_else(|| refusal(format!("`{name}` is a positive number"))))
            .transpose()
    }

    pub fn choice<T: Copy>(&mut self, name: &str, choices: &[(&str, T)]) -> Result<Option<T>> {
        let Some(text) = self.text(name) else { return Ok(None) };
        let names = Vec::from_iter(choices.iter().map(|(own, _)| *own)).join(" or ");
        let chosen = choices.iter().find(|(own, _)| *own == text).map(|(_, choice)| Some(*choice));
        chosen.ok_or_else(|| refusal(format!("`{name}` is {names}")))
    }

    /// The command that asks the same.
    pub fn finish(self) -> Result<String> {
        match self.rest.first() {
            Some((name, _)) => Err(refusal(format!("the address has a `{name}` that this question does not take"))),
            None => Ok(self.words.join(" ")),
        }
    }
}
