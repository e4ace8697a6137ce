"""Pickles made by release 0.1 look for ``AdditiveCode`` under this module's name."""

from ..families import AdditiveCode

__all__ = ["AdditiveCode"]
