"""The command's progress, as one line that is written over and then removed."""

import sys
from typing import Any

WIDTH = 79


class ProgressLine:
    """By default it is shown on a terminal and in a notebook. Any thread may set `text`; the caller's draws it."""

    def __init__(self, is_shown: bool | None) -> None:
        self.text = self._drawn = ""
        ipython = sys.modules.get("IPython")
        is_notebook = ipython is not None and hasattr(ipython.get_ipython(), "kernel")
        is_watched = is_notebook or (sys.stderr is not None and sys.stderr.isatty())
        self._is_shown = is_watched if is_shown is None else is_shown
        # A saved notebook would keep every line that was printed, but only the last state of a display.
        self._display: Any = None
        if self._is_shown and is_notebook:
            self._display = sys.modules["IPython.display"].display({"text/plain": ""}, raw=True, display_id=True)

    def draw(self) -> None:
        if not self._is_shown or self.text == self._drawn:
            return
        self._drawn = self.text
        if self._display is not None:
            self._display.update({"text/plain": self._drawn}, raw=True)
        else:
            print(f"\r{self._drawn[:WIDTH]:{WIDTH}}", end="\r", file=sys.stderr, flush=True)

    def clear(self) -> None:
        self.text = ""
        self.draw()
