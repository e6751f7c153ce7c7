//! The one error type.

use std::fmt;

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a question has no answer. The message names the cause.
#[derive(Clone, Debug, derive_more::Display)]
#[display("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    remedy: Option<Remedy>,
    detail: Option<Detail>,
}

/// A narrower cause within an [`ErrorKind`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Detail {
    /// The question is valid, but it or its answer passes a documented limit.
    Limit,
    /// A backend gave an answer that proved wrong, rather than none.
    Refuted,
}

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The field, the curve or another argument is not valid, or is past a documented limit.
    /// [`Error::is_limit`] tells the two apart.
    Input,
    /// Singular is missing or misbehaved, the backend cannot take this problem, or its answer was refuted.
    Backend,
    /// The time limit passed.
    Timeout,
    /// A result failed its own check, and was withheld.
    Check,
    /// Two backends gave different results.
    Disagreement,
    /// The caller's hook asked to stop.
    Interrupted,
}

/// What the caller could supply to get past an [`Error`]. Messages say it in words; a front end
/// can add the name of its own option.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// The field of the curve.
    Field,
    /// The minimal polynomial of the field's generator.
    Modulus,
    /// The order of a bare list of coefficients.
    CoefficientOrder,
    /// Reading the text as a file of many curves.
    File,
    /// Which column of a table holds what.
    Columns,
    /// A time limit.
    TimeLimit,
    /// An installation of Singular.
    Singular,
    /// Whether a pair has f or h first.
    PairOrder,
    /// The quadratic extension over which twists are to split.
    QuadraticExtension,
    /// Reading a letter as the parameter of a family.
    Family,
    /// Another type of curve.
    Type,
}

impl Error {
    /// An error of the caller's own, for a program that reports it like the library's.
    pub fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        Self { kind, message: message.to_string(), remedy: None, detail: None }
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Whether nothing is wrong with the question but that it, or its answer, passes a documented limit of size.
    /// The kind is then [`ErrorKind::Input`].
    pub fn is_limit(&self) -> bool {
        self.detail == Some(Detail::Limit)
    }

    /// What would get past it, if that is one missing setting.
    pub fn remedy(&self) -> Option<Remedy> {
        self.remedy
    }

    /// The same error, said of `subject`.
    #[must_use]
    #[doc(hidden)]
    pub fn about(self, subject: &str) -> Self {
        Self { message: format!("{subject}: {}", self.message), ..self }
    }

    /// The same error, with what would get past it.
    #[must_use]
    pub(crate) fn with_remedy(self, remedy: Remedy) -> Self {
        Self { remedy: Some(remedy), ..self }
    }

    /// The remark ends the first line. Later ones show a place in a text.
    #[must_use]
    #[doc(hidden)]
    pub fn with_remark(mut self, remark: &str) -> Self {
        self.message.insert_str(self.message.find('\n').unwrap_or(self.message.len()), &format!("; {remark}"));
        self
    }

    pub(crate) fn input(message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn limit(message: impl fmt::Display) -> Self {
        Self::input(message).into_limit()
    }

    #[must_use]
    pub(crate) fn into_limit(self) -> Self {
        Self { detail: Some(Detail::Limit), ..self }
    }

    pub(crate) fn backend(message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Backend, message)
    }

    /// Gröbner bases that led to something false.
    pub(crate) fn refuted(message: impl fmt::Display) -> Self {
        Self { detail: Some(Detail::Refuted), ..Self::backend(message) }
    }

    pub(crate) fn is_refuted(&self) -> bool {
        self.detail == Some(Detail::Refuted)
    }

    pub(crate) fn check(what: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Check, format!("a result failed hyperaut's own check and is withheld: {what}"))
    }
}

impl std::error::Error for Error {}
