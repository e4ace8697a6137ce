"""The loops that search for light words."""
