class InputError(ValueError):
    """An option, an id or an answer cannot be used."""


class RunError(RuntimeError):
    """The search began and could not go on."""


class NodeError(RuntimeError):
    """Node is missing, is too old, or has ended."""


class SkerryWarning(UserWarning):
    """Something that the peaks could be mistaken for, or that could not be kept."""
