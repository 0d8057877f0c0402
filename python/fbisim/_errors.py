"""The exceptions, and the class of warnings."""


class Error(Exception):
    """What every exception of fbisim's derives from."""


class InputError(Error, ValueError):
    """A model or a formula is wrong. For a file, the message has its name and the line."""


class ArgumentError(Error, ValueError):
    """An argument or an option has a value that makes no sense."""


class UnsupportedError(Error, ValueError):
    """The request is well formed, but has no sound answer."""


class NotFoundError(Error, KeyError):
    """There is no such vertex, label, entry point or adapter."""

    __str__ = Exception.__str__  # KeyError would put the whole message in quotes


class LimitError(Error, MemoryError):
    """The job is past a stated limit, or there is not enough memory for it."""


class FileError(Error, OSError):
    """A file cannot be read. One that does not exist is a FileNotFoundError too."""


class MissingFileError(FileError, FileNotFoundError):
    """A file does not exist."""


class AdapterError(Error):
    """An adapter cannot be loaded, or broke a rule."""


class Note(UserWarning):
    """Something was skipped or guessed, or may surprise."""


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
