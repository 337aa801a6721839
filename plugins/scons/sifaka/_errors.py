"""What the programs' messages become."""


class Error(RuntimeError):
    """A job was refused, or failed. Its text is the program's one line."""

    __module__ = "sifaka"


class SifakaWarning(UserWarning):
    """A program's warning."""

    __module__ = "sifaka"
