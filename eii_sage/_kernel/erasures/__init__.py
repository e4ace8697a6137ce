"""The loops that test erasure patterns."""
