"""The `kinbench` command, as the wheel installs it."""

import os
import subprocess
import sys

from ._errors import KinbenchError
from ._node import command, environment


def main() -> None:
    try:
        words = [*command(), *sys.argv[1:]]
    except KinbenchError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(3)
    # Windows cannot replace a process: its execv returns to the shell at once.
    if os.name == "nt":
        sys.exit(subprocess.call(words, env=environment()))
    os.execve(words[0], words, environment())


if __name__ == "__main__":
    main()
