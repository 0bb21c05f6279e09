"""Draws the figures, with matplotlib."""

from pathlib import Path
from typing import Any, Callable, Optional

import matplotlib
from matplotlib.figure import Figure

from measure import Entry
from tables import Measured, speed_up, title

METRICS: dict[str, Callable[[Entry], Optional[float]]] = {
    "ms per basis element": lambda e: 1000 * e.median("seconds") / e.median("basis_elements"),
    "peak memory, MB": lambda e: e.megabytes,
    "reduction steps": lambda e: e.median("reduction_steps"),
}


def save(figure: Any, path: Path) -> None:
    """Text stays text and names are fixed, so that the file is small and repeatable."""
    path.parent.mkdir(exist_ok=True)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "m5gb"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})


def speed_ups(measured: Measured, path: Path) -> bool:
    bars = [(f"{title(result.system)} / {', '.join(peer.name for peer in case.peers)}", found)
            for case, result in measured if (found := speed_up(case, result))]
    if not bars:
        return False
    figure = Figure(figsize=(9, 1 + 0.25 * len(bars)), layout="constrained")
    axes = figure.subplots()
    drawn = axes.barh([label for label, _ in bars], [found.ratio - 1 for _, found in bars], left=1,
                      color=["C0" if found.ratio >= 1 else "C3" for _, found in bars])
    axes.bar_label(drawn, [str(found) for _, found in bars], padding=3)
    ratios = [1, *(found.ratio for _, found in bars)]
    axes.set(xscale="log", xlim=(min(ratios) / 5, max(ratios) * 4),
             xlabel="speed-up over the best peer")
    axes.axvline(1, color="black", linewidth=0.8)
    axes.invert_yaxis()
    save(figure, path)
    return True


def series(measured: Measured, size_index: int, label: str, path: Path) -> None:
    """The paper's three metrics against one of the two sizes in the system's name."""
    curves: dict[str, list[tuple[int, Entry]]] = {}
    for _, result in measured:
        for entry in result.entries:
            if entry.state == "finished" and entry.statistics:
                size = int(result.system.split("-")[size_index])
                curves.setdefault(entry.name, []).append((size, entry))
    figure = Figure(figsize=(10, 3.2), layout="constrained")
    for axes, (metric, value) in zip(figure.subplots(1, len(METRICS)), METRICS.items()):
        for name, points in curves.items():
            axes.plot([size for size, _ in points], [value(entry) for _, entry in points], "o-",
                      label=name, markersize=3)
        axes.set(yscale="log", xlabel=label, ylabel=metric)
    figure.axes[0].legend(fontsize="small")
    save(figure, path)
