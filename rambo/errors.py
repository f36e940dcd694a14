"""The one error that bad input raises."""

from os import PathLike


class InputError(Exception):
    """Something that the user supplied cannot be used; reads as `file:line: key: cause`."""

    def __init__(
        self, cause: str, file: str | PathLike[str] | None = None, line: int | None = None, key: str | None = None
    ) -> None:
        super().__init__(cause, file, line, key)
        self.cause, self.file, self.line, self.key = cause, file, line, key

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.file and self.line else self.file
        return ": ".join(str(part) for part in (place, self.key, self.cause) if part)
