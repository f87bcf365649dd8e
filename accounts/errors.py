class Refused(Exception):
    """A change of state that the rules do not allow now. The message is translated and is shown to the user."""
