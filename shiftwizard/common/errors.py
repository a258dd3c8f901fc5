"""The one kind of error that users are meant to see."""


class InputError(ValueError):
    """Bad input. The message names the place and the cause, in the planner's words."""

    def __init__(self, message: str, field: str = "") -> None:
        super().__init__(message)
        self.field = field


def require(condition: object, message: str, field: str = "") -> None:
    if not condition:
        raise InputError(message, field)


def require_range(value: float, low: float, high: float, what: str, field: str = "") -> None:
    if not low <= value <= high:
        raise InputError(f"{what} must be from {low:,} to {high:,}, not {value:,}.", field)


class CheckFailedError(RuntimeError):
    """A solver's result failed the independent check. This is a bug, never bad input."""
