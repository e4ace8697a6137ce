"""The figure that every picture is drawn on. Importing this module imports matplotlib."""

from __future__ import annotations

import io
import sys

try:
    from matplotlib.figure import Figure
except ImportError as error:
    raise ImportError(
        'pictures need matplotlib: run `pip install matplotlib`, or install eii_sage with the extra "plots"'
    ) from error

_SCREEN_DPI = 96


class Picture(Figure):
    """A figure that pyplot does not keep, so that a notebook shows it once and its memory is freed."""

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        image = io.BytesIO()
        self.savefig(image, format="png", dpi=2 * _SCREEN_DPI)
        return image.getvalue(), {"width": round(self.get_figwidth() * _SCREEN_DPI)}

    def show(self, warn: bool = True) -> None:
        """Show the picture in the notebook, or else in a window."""
        shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
        if hasattr(shell, "kernel"):
            from IPython.display import display

            display(self)
            return
        from matplotlib import pyplot

        def this_figure(*arguments: object, **options: object) -> Picture:
            return self

        pyplot.figure(FigureClass=this_figure)
        pyplot.show()
        if not pyplot.isinteractive():
            pyplot.close(self)
