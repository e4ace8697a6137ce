"""Guess how a code's positions fall into blocks. A guess proves nothing: whatever uses one holds for any partition."""

from .algebra import Algebra
from .hunt import BlockHunt
from .partition import Partition, regular_partitions

__all__ = ["Algebra", "BlockHunt", "Partition", "regular_partitions"]
