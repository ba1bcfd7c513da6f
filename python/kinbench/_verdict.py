"""What `verify` returns. Its words and its status are the command's own."""

import base64
import html
from dataclasses import dataclass, field
from typing import Literal

from ._documents import Document

Status = Literal["pass", "fail", "incomplete"]

COLOURS = {"pass": "#1a7f37", "fail": "#cf222e", "incomplete": "#bf8700"}


@dataclass(frozen=True, eq=False)
class Verdict:
    """It is true only if it is a pass."""

    #: `incomplete`: something crashed, or the accuracy is inconclusive.
    status: Status
    #: The headline, the counts, how right the solver is, and each problem.
    text: str
    #: As schemas/results.schema.json defines them.
    results: Document = field(repr=False)
    #: The plots of the report, as SVG, by their names.
    figures: dict[str, str] = field(repr=False)

    @property
    def headline(self) -> str:
        return self.text.partition("\n")[0]

    @property
    def measurements(self) -> list[Document]:
        """A row for each check, with its `id`, `status` and `value`."""
        return list(self.results["measurements"])

    @property
    def problems(self) -> list[Document]:
        """The rows that failed or crashed. Each has a `reason`."""
        return [row for row in self.measurements if row["status"] in ("fail", "crash")]

    def assert_passed(self) -> None:
        """Like `assert verdict`, but the message is the whole text, which pytest would cut short."""
        __tracebackhide__ = True
        if not self:
            raise AssertionError(self.text)

    def __bool__(self) -> bool:
        return self.status == "pass"

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        """One line, for pytest: the headline, and the first problem or else how right the solver is."""
        reasons = [str(row.get("reason", row["id"])) for row in self.problems]
        details = " ".join((reasons or self.text.split("\n\n")[1:] or [""])[0].split())
        return f"<Verdict: {self.headline} {details}>"

    def _repr_html_(self) -> str:
        """For a notebook. It sets no colour of text or background, so it suits a dark theme too."""
        details = html.escape(self.text.partition("\n")[2])
        words = f'<pre style="font-family: monospace; white-space: pre-wrap; margin: 0.6em 0">{details}</pre>'
        images = "".join(
            f'<img alt="{html.escape(name)}" style="width: 460px; max-width: 100%; margin: 4px; background: white" '
            f'src="data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}">'
            for name, svg in self.figures.items()
        )
        plots = f'<details open><summary style="cursor: pointer">Plots</summary>{images}</details>' if images else ""
        # These classes stop MathJax from reading a pair of dollar signs as a formula.
        return (
            '<div class="tex2jax_ignore mathjax_ignore" '
            f'style="border-left: 6px solid {COLOURS[self.status]}; padding: 0.2em 1em; text-align: left">'
            f'<strong style="font-size: 1.3em">{html.escape(self.headline)}</strong>{words}{plots}</div>'
        )
