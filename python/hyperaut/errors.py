"""Why a question has no answer. Each message names the cause."""


class Error(Exception):
    """Any of the others."""


class InputError(Error, ValueError):
    """A field, a curve or another argument is not valid, or is past a documented limit."""


class LimitError(InputError):
    """The question is valid, but it or its answer passes a documented limit of size."""


class BackendError(Error):
    """Singular is missing or misbehaved, or the backend cannot take this problem."""


class Timeout(Error, TimeoutError):
    """The time limit passed."""


class CheckError(Error):
    """A result failed its own check, and was withheld."""


class Disagreement(Error):
    """Two backends gave different results."""
