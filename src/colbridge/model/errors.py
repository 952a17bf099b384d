"""The one error that bad input raises."""


class InputError(ValueError):
    """Unusable input or a wrong call: says where, why, and what to do about it."""

    def __init__(self, cause: str, remedy: str, *, file: str = "", place: str = "") -> None:
        self.cause, self.remedy, self.file, self.place = cause, remedy, file, place
        where = ", ".join(part for part in (file, place) if part)
        super().__init__(f"{where + ': ' if where else ''}{cause.rstrip('.')}. {remedy.rstrip('.')}.")

    def at(self, file: str, place: str = "") -> "InputError":
        """The same error, located by a caller that knows where the value came from."""
        return InputError(self.cause, self.remedy, file=self.file or file, place=self.place or place)
