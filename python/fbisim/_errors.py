"""The exceptions, and the class of warnings."""


class Error(Exception):
    """What every exception of fbisim's derives from."""

    __module__ = "fbisim"


class InputError(Error, ValueError):
    """A model or a formula is wrong. For a file, the message has its name and the line."""

    __module__ = "fbisim"


class ArgumentError(Error, ValueError):
    """An argument or an option has a value that makes no sense."""

    __module__ = "fbisim"


class UnsupportedError(Error, ValueError):
    """The request is well formed, but has no sound answer."""

    __module__ = "fbisim"


class NotFoundError(Error, KeyError):
    """There is no such vertex, label, entry point or adapter."""

    __module__ = "fbisim"
    __str__ = Exception.__str__  # KeyError would put the whole message in quotes


class LimitError(Error, MemoryError):
    """The job is past a stated limit, or there is not enough memory for it."""

    __module__ = "fbisim"


class FileError(Error, OSError):
    """A file cannot be read. One that does not exist is a FileNotFoundError too."""

    __module__ = "fbisim"


class MissingFileError(FileError, FileNotFoundError):
    """A file does not exist."""


class AdapterError(Error):
    """An adapter cannot be loaded, or broke a rule."""

    __module__ = "fbisim"


class Note(UserWarning):
    """Something was skipped or guessed, or may surprise."""

    __module__ = "fbisim"


# By the library's status codes.
BY_STATUS: dict[int, type[Error]] = {
    1: InputError,
    2: ArgumentError,
    3: NotFoundError,
    4: UnsupportedError,
    5: LimitError,
    6: LimitError,
    7: FileError,
    9: AdapterError,
}
