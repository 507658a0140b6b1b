"""The errors that the engine raises on purpose. Their text is written for the user."""


class ShaftError(Exception):
    """Wrong input, or a design that cannot be solved."""


class QuantityError(ShaftError):
    """Text that is not a quantity of the wanted dimension."""


class FileError(ShaftError):
    """A file that cannot be read or written."""


class Cancelled(Exception):
    """A long search was asked to stop."""
