"""Finds and runs kinbench's command."""

import json
import os
import re
import shutil
import subprocess
import sys
import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from ._errors import InputError, KinbenchError
from ._progress import ProgressLine

BAD_INPUT = 2

#: Seconds in which a command that is told to stop may end its own children, and save what it has.
FAREWELL = 15

#: A wheel holds the package beside this file. In a clone there is no such folder.
PACKED = Path(__file__).resolve().parent / "package"


@dataclass(frozen=True)
class Ending:
    code: int
    output: str
    errors: str

    def error(self) -> KinbenchError:
        """For a command that gave no document. The lines of its progress are left out."""
        message = self.errors.strip().removeprefix("error: ") or f"kinbench ended with the code {self.code}."
        return InputError(message) if self.code == BAD_INPUT else KinbenchError(message)


@cache
def command() -> tuple[str, str]:
    """Node, and the script: that of the wheel, or else that of the clone."""
    package = PACKED if PACKED.is_dir() else PACKED.parents[2]
    script = package / "dist" / "scripts" / "cli.js"
    if not script.is_file():
        raise KinbenchError(f"{script} is missing. Install the wheel, or run `npm ci` in the clone.")
    oldest = json.loads((package / "package.json").read_text(encoding="utf-8"))["engines"]["node"].removeprefix(">=")
    remedy = f"kinbench needs Node {oldest} or later. Install it, or give its path in KINBENCH_NODE."
    # The kernel of a notebook may run in an environment that is not on the PATH.
    folders = os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()])
    name = os.environ.get("KINBENCH_NODE", "node")
    node = shutil.which(name, path=folders)
    if node is None:
        raise KinbenchError(f"There is no program {name}. {remedy}")
    version = subprocess.run([node, "--version"], capture_output=True, text=True).stdout.strip()
    if _numbers(version) < _numbers(oldest):
        raise KinbenchError(f"{node} has the version {version or 'of another program'}. {remedy}")
    return node, str(script)


def environment() -> dict[str, str]:
    """That of the command. The wheel installs `kinbench` itself, so the commands that it prints need no npx."""
    return {"KINBENCH_COMMAND": "kinbench", **os.environ} if PACKED.is_dir() else dict(os.environ)


def _numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)]


def flags(options: Mapping[str, Any]) -> list[str]:
    """`max_memory="4G"` is `--max-memory=4G`. True is the bare flag, None and False none, and a list repeats it."""
    words = []
    for name, given in options.items():
        flag = "--" + name.replace("_", "-")
        for value in given if isinstance(given, list | tuple) else [given]:
            if value is not None and value is not False:
                words.append(flag if value is True else f"{flag}={value}")
    return words


def run(
    words: Sequence[str], scratch: Path, progress: bool | None, work: Callable[[float], None] | None = None
) -> Ending:
    """Runs the command to its end, or ends it if anything is raised here.

    `work` is called over and over meanwhile, with the seconds for which it may wait.
    """
    variables = {**environment(), "KINBENCH_END_WITH_PARENT": "1", "NO_COLOR": "1"}
    errors: list[str] = []
    with (
        open(scratch / "output.txt", "w+", encoding="utf-8") as output,
        subprocess.Popen(
            [*command(), *words],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            env=variables,
        ) as process,
    ):
        line = ProgressLine(progress)

        def listen() -> None:
            for text in process.stderr or []:
                if re.match(r" *\d+% ", text):
                    line.text = text.rstrip()
                else:
                    errors.append(text)

        listener = threading.Thread(target=listen, daemon=True)
        listener.start()
        try:
            while process.poll() is None:
                (work or listener.join)(0.05)
                line.draw()
        finally:
            _end(process)
            listener.join()
            line.clear()
        output.seek(0)
        return Ending(process.returncode, output.read(), "".join(errors))


def _end(process: "subprocess.Popen[str]") -> None:
    try:
        process.terminate()
        process.wait(FAREWELL)
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()
