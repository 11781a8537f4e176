"""A sheet as short, readable TikZ: one named style for each layer, and loops over its points."""

import itertools
import math
import re
import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np

from core.errors import InputError
from explorer.renderers.latex import escape, typeset
from explorer.renderers.placing import DASHES, Placed, outline_widths, polylines
from explorer.renderers.sheet import POINTS_PER_PIXEL, Sheet
from explorer.scenes.scene import Areas, Array, Labels, Lines, Marks

MAX_MARKS = 6_000  # well inside TeX's memory, and a few seconds of pdflatex
_ANCHORS = {"left": "mid west", "center": "mid", "right": "mid east"}


def render(
    sheet: Sheet,
    *,
    link: str,
    standalone: bool,
    transparent: bool,
    room: tuple[float, float] | None,
) -> bytes:
    """A fragment that is larger than `room` is scaled down to it."""
    count = sum(len(item.points) for group in sheet.groups for item in group.items)
    if count > MAX_MARKS:
        raise InputError(
            f"This figure has {count:,} marks, and TikZ is limited to {MAX_MARKS:,}. Export a PDF "
            "and use \\includegraphics, or zoom in, or show the quotient or a neighbourhood."
        )
    writer = _Writer(sheet)
    box = f"(0,0) rectangle {_point((sheet.width, sheet.height))}"
    plain = transparent or sheet.palette.hex["background"] == "#ffffff"
    body = [rf"\useasboundingbox {box};"]
    body += [] if plain else [rf"\fill[{writer.colour(0)}] {box};"]
    for group in sheet.groups:
        body += ["", f"% {group.name}", r"\begin{scope}"]
        if group.clip:
            body.append(rf"  \clip {_point(group.clip[:2])} rectangle {_point(group.clip[2:])};")
        for item in group.items:
            for command in writer.commands(item):
                body += _wrapped(command)
        body.append(r"\end{scope}")
    lines = [
        *(
            rf"\definecolor{{{name}}}{{HTML}}{{{value}}}%"
            for name, value in sorted(writer.colours.items())
        ),
        r"\begin{tikzpicture}[x=1bp, y=1bp, line join=round,",
        "  every node/.style={inner sep=0pt, outer sep=0pt},",
        *(f"  {name}/.style={{{style}}}," for name, style in writer.styles.items()),
        "]",
        *body,
        r"\end{tikzpicture}%",
    ]
    scale = min(room[0] / sheet.width, room[1] / sheet.height) if room else 1
    if scale < 1 and not standalone:
        lines = [rf"\scalebox{{{math.floor(100 * scale) / 100}}}{{%", *lines, "}%"]
    if standalone:  # not the standalone class, which a basic TeX installation lacks
        paper = f"paperwidth={_number(sheet.width)}bp, paperheight={_number(sheet.height)}bp"
        lines = [
            r"\RequirePackage{fix-cm}",
            r"\documentclass{article}",
            rf"\usepackage[{paper}, margin=0pt]{{geometry}}",
            r"\usepackage{tikz}",
            r"\pagestyle{empty}",
            r"\begin{document}\noindent",
            *lines,
            r"\end{document}",
        ]
    head = ["% Made by Balanced Product Explorer; it needs only \\usepackage{tikz}.", f"% {link}"]
    return "\n".join([*head, *lines, ""]).encode()


def _wrapped(command: str) -> list[str]:
    """Break between points, never inside a style or a label."""
    glued = re.sub(
        r"\\(?:node|draw|fill)\[[^]]*\]( at .*)?", lambda m: m[0].replace(" ", "\0"), command
    )
    lines = textwrap.wrap(
        glued,
        120,
        initial_indent="  ",
        subsequent_indent="      ",
        break_long_words=False,
        break_on_hyphens=False,
    )
    return [line.replace("\0", " ") for line in lines]


def _number(pixels: float) -> str:
    return f"{round(float(pixels) * POINTS_PER_PIXEL, 1) + 0:g}"


def _point(point: Iterable[float]) -> str:
    return f"({','.join(map(_number, point))})"


class _Writer:
    """Collects the colours and styles that its commands use."""

    def __init__(self, sheet: Sheet) -> None:
        self._palette = sheet.palette
        self.colours: dict[str, str] = {}
        self.styles: dict[str, str] = {}

    def colour(self, code: int, fade: float = 0) -> str:
        role = self._palette.names[code]
        name = "bp" + "".join(part[0].upper() + part[1:] for part in role.split("_"))
        self.colours[name] = self._palette.hex[role][1:].upper()
        return f"{name}!{round(100 - 100 * fade)}!{self.colour(0)}" if fade and code else name

    def _style(self, item: Placed, options: list[str]) -> str:
        base, style = re.sub(r"(-\d+)?-", " ", item.layer.name), ", ".join(options)
        names = (base if i == 1 else f"{base} {i}" for i in range(1, 10**4))
        name = next(n for n in (f"bp {n}" for n in names) if self.styles.get(n, style) == style)
        self.styles[name] = style
        return name

    def commands(self, item: Placed) -> Iterator[str]:
        layer = item.layer
        if isinstance(layer, Marks | Labels):
            yield from self._nodes(item, layer)
        else:
            yield from (self._paths(part, layer) for part in item.by_colour())

    def _paths(self, item: Placed, layer: Areas | Lines) -> str:
        assert item.colours is not None
        options = [self.colour(item.colours[0], item.fade)]
        if layer.opacity < 1:
            options.append(f"opacity={layer.opacity:.2f}")
        if isinstance(layer, Areas):
            paths = (f"{_path(corners)} -- cycle" for corners in item.points)
            return rf"\fill[{self._style(item, options)}] {' '.join(paths)};"
        options.append(f"line width={_number(item.sizes[0])}bp")
        if layer.joined:
            options.append("line cap=round")
        if layer.dashed:
            options.append("dash pattern=on {}bp off {}bp".format(*map(_number, DASHES)))
        if item.points.shape[1] == 4:
            paths = ("{} .. controls {} and {} .. {}".format(*map(_point, p)) for p in item.points)
        else:
            paths = (_path(run) for run in polylines(item.points))
        return rf"\draw[{self._style(item, options)}] {' '.join(paths)};"

    def _nodes(self, item: Placed, layer: Marks | Labels) -> Iterator[str]:
        """One loop for each size and colour. A colour that varies is set on the node."""
        parts = [
            ("text" if isinstance(layer, Labels) else "fill", item.colours),
            ("draw", item.outlines),
        ]
        painted = [(key, codes) for key, codes in parts if codes is not None]
        loops: dict[tuple[str, str], list[str]] = defaultdict(list)
        for i, (point, size) in enumerate(zip(item.points, item.sizes, strict=True)):
            options, own = [], ""
            for key, codes in painted:
                setting = f"{key}={self.colour(codes[i], item.fade)}"
                if (codes == codes[0]).all():
                    options.append(setting)
                else:
                    own += f", {setting}"
            if isinstance(layer, Labels):
                font = rf"\fontsize{{{_number(size)}bp}}{{0}}\sffamily"
                font += r"\bfseries" if layer.bold else ""
                options += [rf"font={font}\selectfont", f"anchor={_ANCHORS[layer.align]}"]
                if layer.angle:
                    options.append(f"rotate={layer.angle:g}")
                x, y = point[0] + size * layer.offset[0], point[1] + size * (layer.offset[1] - 0.11)
                written = (typeset if layer.math else escape)(item.text[i])
                entry = f"{_number(x)}/{_number(y)}/{{{written}}}"
            else:
                side = size / 2**0.5 if layer.shape == "diamond" else size
                options += [
                    "circle" if layer.shape == "circle" else "rectangle",
                    f"minimum size={_number(side)}bp",
                ]
                if layer.shape == "diamond":
                    options.append("rotate=45")
                if item.outlines is not None:
                    options.append(f"line width={_number(outline_widths(item)[i])}bp")
                entry = "/".join(map(_number, point))
            loops[self._style(item, options), own].append(entry)
        for (style, own), entries in loops.items():
            if len(entries) == 1 or (
                isinstance(layer, Labels) and not all(t.isdigit() for t in item.text)
            ):
                for entry in entries:
                    x, y, *text = entry.split("/", 2)
                    yield rf"\node[{style}{own}] at ({x},{y}) {''.join(text) or '{}'};"
            elif isinstance(layer, Labels):
                listed = ", ".join(entries).replace("{", "").replace("}", "")
                yield rf"\foreach \x/\y/\n in {{{listed}}} \node[{style}{own}] at (\x,\y) {{\n}};"
            else:
                yield (
                    rf"\foreach \x/\y in {{{', '.join(entries)}}} \node[{style}{own}] at (\x,\y)"
                    r" {};"
                )


def _path(points: Array) -> str:
    """Without the points that lie on a straight run."""
    steps = np.diff(points, axis=0)
    headings = np.arctan2(steps[:, 1], steps[:, 0])
    corners = points[[True, *(np.abs(np.diff(headings)) > 1e-6), True]]
    return " -- ".join(point for point, _ in itertools.groupby(map(_point, corners)))
