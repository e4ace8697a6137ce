"""A script without Sage: read a Tanner graph as JSON, and print its automorphisms on the positions."""

from __future__ import annotations

import json
import sys

_LARGEST_BALL = 300


def main() -> None:
    # igraph would load these for drawing, which takes longer than all the rest.
    sys.modules.update(dict.fromkeys(["matplotlib", "numpy", "plotly", "cairo"]))  # type: ignore[arg-type]
    import igraph

    given = json.load(sys.stdin)
    length = given["positions"]
    graph = igraph.Graph(length + given["checks"], [(position, length + check) for check, position in given["entries"]])
    # In a regular graph BLISS would try every vertex. The sizes of balls tell most apart, by their short cycles.
    sizes = [0] * graph.vcount()
    for radius in range(2, 7):
        if sum(sizes) < _LARGEST_BALL * len(sizes):
            sizes = graph.neighborhood_size(order=radius)
    colours = [2 * size + (vertex < length) for vertex, size in enumerate(sizes)]
    json.dump([images[:length] for images in graph.automorphism_group(color=colours)], sys.stdout)


if __name__ == "__main__":
    main()
