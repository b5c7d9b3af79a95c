"""The errors and the warning that effdom raises."""


class EffdomError(Exception):
    """Base of every error that effdom raises on purpose."""


class InputError(EffdomError, ValueError):
    """An instance, file or argument cannot be used."""


class NotInClassError(InputError):
    """An instance lies outside the class that an algorithm needs; `witness` shows why."""

    def __init__(self, message: str, witness: object = None) -> None:
        super().__init__(message)
        self.witness = witness


class CheckError(EffdomError):
    """A solution or a certificate does not show what it claims."""


class SolverError(EffdomError):
    """A solver crashed, or stopped for a reason other than its time limit."""


class EffdomWarning(UserWarning):
    """The input was changed to fit, for example by dropping a loop."""
