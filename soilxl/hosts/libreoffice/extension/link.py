"""The pipe to soilxl's own interpreter: one line of JSON each way for each call."""

from __future__ import annotations

import contextlib
import json
import os
import subprocess
import tempfile
import time
from collections.abc import Sequence
from concurrent import futures
from typing import Any

PATIENCE = 120.0  # seconds that one call may take
PAUSE = 5.0  # seconds between tries once soilxl has failed, so that a full sheet fails quickly


class Unreachable(Exception):
    """soilxl gave no answer. The message says why."""


class Link:
    """Starts soilxl when it is first needed, and again whenever it has died."""

    def __init__(self, command: Sequence[str | bytes], patience: float = PATIENCE) -> None:
        self._command = command
        self._patience = patience
        self._process: _Process | None = None
        self._fault = ""
        self._next_try = 0.0

    def call(self, name: str, arguments: Sequence[object]) -> list[list[Any]]:
        """The rows of a function's result."""
        if time.monotonic() < self._next_try:
            raise Unreachable(self._fault)
        request = json.dumps([name, arguments]).encode("ascii") + b"\n"
        try:
            rows: list[list[Any]] = json.loads(self._exchange(request))
        except (OSError, ValueError, Unreachable) as fault:
            self.close()
            self._fault = str(fault)
            self._next_try = time.monotonic() + PAUSE
            raise Unreachable(self._fault) from None
        return rows

    def close(self) -> None:
        if self._process:
            self._process.stop()
            self._process = None

    def _exchange(self, request: bytes) -> bytes:
        if self._process:
            if reply := self._process.ask(request, self._patience):
                return reply
            self.close()
        self._process = _Process(self._command)
        if reply := self._process.ask(request, self._patience):
            return reply
        raise Unreachable(self._process.last_words() or "its process stopped")


class _Process:
    def __init__(self, command: Sequence[str | bytes]) -> None:
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 (lives as long as the process)
        self._child = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            # LibreOffice points these variables at its own Python.
            env={key: value for key, value in os.environ.items() if not key.startswith("PYTHON")},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self._courier = futures.ThreadPoolExecutor(1)  # a pipe has no timeout of its own

    def ask(self, request: bytes, patience: float) -> bytes:
        """The reply, or nothing if the process is dead."""
        try:
            return self._courier.submit(self._carry, request).result(patience)
        except futures.TimeoutError:
            raise Unreachable(f"it gave no answer in {patience:g} seconds") from None

    def last_words(self) -> str:
        self._log.seek(0)
        return self._log.read().decode("utf-8", "replace").strip().rpartition("\n")[2]

    def stop(self) -> None:
        self._child.kill()
        self._courier.shutdown()
        with contextlib.suppress(OSError), self._log, self._child:
            pass  # leaving the block closes the pipes and collects the process

    def _carry(self, request: bytes) -> bytes:
        assert self._child.stdin and self._child.stdout
        try:
            self._child.stdin.write(request)
            self._child.stdin.flush()
        except OSError:
            return b""
        reply: bytes = self._child.stdout.readline()
        return reply if reply.endswith(b"\n") else b""
