//! What the page's worker calls. A question is the list of the names and values in the page's address.

mod options;
mod request;
mod table;

use std::cell::RefCell;

use hyperaut::report::question::Answer;
use hyperaut::report::{Format, Origin, Report, page::Page};
use hyperaut::{Error, Remedy, Result};
use request::Request;
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(js_namespace = host)]
extern "C" {
    /// Tells why the module is about to trap.
    fn panicked(message: &str);
}

#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|fault| panicked(&fault.to_string())));
}

/// An answer with its notes, and the question and the maps that gave it.
struct Kept {
    key: (String, hyperaut::Maps),
    answer: Box<dyn Answer>,
    notes: Vec<String>,
}

thread_local! {
    /// Copying an answer must not compute it again.
    static LAST: RefCell<Option<Kept>> = const { RefCell::new(None) };
}

/// JSON: the answer as `text` in one of the command's formats; for `page` its `blocks` to typeset; or its `picture`.
#[wasm_bindgen]
pub fn ask(question: &str, format: &str) -> String {
    let named = Format::ALL.iter().copied().find(|own| own.name() == format);
    let reply = Request::new(question, named.unwrap_or(Format::Latex)).map(|request| {
        let mut reply = answer(&request, question, named.ok_or(format)).unwrap_or_else(|fault| failure(&fault));
        reply["command"] = request.command.into();
        reply
    });
    reply.unwrap_or_else(|fault| failure(&fault)).to_string()
}

fn answer(request: &Request, question: &str, format: Result<Format, &str>) -> Result<Value> {
    let key = (question.to_owned(), request.maps);
    let kept = match LAST.take().filter(|kept| kept.key == key) {
        Some(kept) => kept,
        None => request.answer().map(|(answer, notes)| Kept { key, answer, notes })?,
    };
    let reply = match format {
        Ok(format) => kept.answer.written(format, Origin::default()).map(|text| json!({ "text": text })),
        Err("picture") => kept.answer.picture(true).map(|picture| json!({ "picture": picture })),
        Err(_) => typeset(request, &kept),
    };
    LAST.set(Some(kept));
    reply
}

fn typeset(request: &Request, Kept { answer, notes, .. }: &Kept) -> Result<Value> {
    let mut page = Page::new(true, Origin::default());
    answer.page(&mut page)?;
    let formats = Vec::from_iter(request.formats().iter().map(|format| format.name()));
    Ok(json!({ "blocks": page.blocks, "notes": notes, "formats": formats }))
}

/// The message, and what would help, in the page's terms.
fn explained(fault: &Error) -> (String, Option<&'static str>) {
    let (advice, option) = match fault.remedy() {
        Some(Remedy::Field) => ("name the field, such as 7", Some("field")),
        Some(Remedy::Modulus) => ("give the modulus, such as a^2 + 1", Some("modulus")),
        Some(Remedy::CoefficientOrder) => ("choose the order of the coefficients", Some("coefficients")),
        Some(Remedy::PairOrder) => ("choose the order of a pair", Some("pairs")),
        Some(Remedy::QuadraticExtension) => ("give D, for those that split over the extension by sqrt(D)", Some("by")),
        Some(Remedy::Columns) => ("say which column is which, as in curve=NAME", Some("column")),
        Some(Remedy::TimeLimit) => ("give a time limit", Some("timeout")),
        Some(Remedy::File) => ("save them in a file, and ask under \"A table\"", None),
        Some(Remedy::Family) => ("for a parameter, ask under \"A family\"", None),
        Some(Remedy::Singular) => ("a browser cannot run it, but the command can", None),
        _ => return (fault.to_string(), None),
    };
    (fault.clone().with_remark(advice).to_string(), option)
}

fn failure(fault: &Error) -> Value {
    let (message, option) = explained(fault);
    json!({ "error": message, "option": option })
}
