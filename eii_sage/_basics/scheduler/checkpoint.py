"""The file that lets a killed run resume."""

from __future__ import annotations

import hashlib
import json
import os
import time
from pathlib import Path
from typing import Any

from ..files import write_atomically
from ..types import FileName

_FORMAT = "eii_sage checkpoint"
_VERSION = 2
_LARGEST_BYTES = 1 << 28


class Checkpoint:
    """A JSON file holding one run's state, tied to its ``kind`` of work and to a ``fingerprint`` of its input.

    A file that is damaged or belongs to something else raises ``ValueError`` in :meth:`load`, so call that before
    the first :meth:`save`. ``version`` is then the format version that was read. ``version_1_fingerprint`` is what a
    file of version 1 holds for the same run, where that differs.
    """

    def __init__(
        self, path: FileName, *, kind: str, fingerprint: str, version_1_fingerprint: str | None = None
    ) -> None:
        if not isinstance(path, str | os.PathLike):
            raise TypeError(f"checkpoint must be a file name, not {path!r}")
        self.path = Path(path)
        self._kind, self._fingerprint = kind, fingerprint
        self._version_1_fingerprint = version_1_fingerprint or fingerprint
        self.version = _VERSION
        self._next_save = 0.0

    def load(self) -> dict[str, Any] | None:
        """Return the saved state, or ``None`` if there is no file yet."""
        if not self.path.exists():
            return None
        if not self.path.is_file() or self.path.stat().st_size > _LARGEST_BYTES:
            raise self.refusal("is not a checkpoint file")
        try:
            content = json.loads(self.path.read_bytes())
        except (ValueError, RecursionError):
            raise self.refusal("is damaged, or is not a checkpoint file") from None
        if not isinstance(content, dict) or content.get("format") != _FORMAT:
            raise self.refusal("is not a checkpoint file")
        if (version := content.get("version")) not in range(1, _VERSION + 1):
            raise self.refusal(f"has format version {version!r}, and this release reads 1 to {_VERSION}")
        if content.pop("sha256", None) != _digest(content):
            raise self.refusal("is damaged: its checksum does not match")
        if content.get("kind") != self._kind:
            raise self.refusal(f"holds a {content.get('kind')} run, not a {self._kind} run")
        if content.get("fingerprint") != (self._version_1_fingerprint if version == 1 else self._fingerprint):
            raise self.refusal(f"belongs to a {self._kind} run on another code or request")
        self.version = content["version"]
        return content["state"]

    def is_due(self) -> bool:
        """Whether a second has passed since the last save, and enough more that saving takes under 2% of the time."""
        return time.monotonic() >= self._next_save

    def save(self, state: dict[str, Any]) -> None:
        """Replace the file atomically."""
        started = time.monotonic()
        content = {
            "format": _FORMAT,
            "version": _VERSION,
            "kind": self._kind,
            "fingerprint": self._fingerprint,
            # The checksum must be that of what a reader will parse, where every key is a string.
            "state": json.loads(json.dumps(state)),
        }
        write_atomically(self.path, json.dumps({**content, "sha256": _digest(content)}) + "\n")
        now = time.monotonic()
        self._next_save = now + max(1.0, 50 * (now - started))

    def refusal(self, reason: str) -> ValueError:
        """Return the error for a file that cannot be used."""
        return ValueError(f"the checkpoint {self.path} {reason}. It was left untouched; remove it or name another file")


def _digest(content: dict[str, Any]) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True, separators=(",", ":")).encode()).hexdigest()
