"""A sheet as short, readable TikZ: one named style for each layer, and loops over its points."""

import itertools
import math
import re
import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from core.errors import InputError
from explorer.renderers.latex import escape, typeset
from explorer.renderers.palette import BACKGROUND, Palette
from explorer.renderers.placing import DASHES, Placed, outline_widths, polylines
from explorer.renderers.sheet import POINTS_PER_PIXEL, Group, Sheet
from explorer.scenes.scene import Areas, Array, Labels, Lines, Marks

MAX_MARKS = 6_000  # well inside TeX's memory, and a few seconds of pdflatex
LINE_LENGTH = 120
_ANCHORS = {"left": "mid west", "center": "mid", "right": "mid east"}
_MID_DROP = 0.11  # from the middle of a digit to TikZ's `mid`, as a share of the font's size
_LEAST_BEND = 1e-6  # radians; a point at which a path turns less is left out
_UNBREAKABLE = re.compile(r"\\(?:node|draw|fill)\[[^]]*\]( at .*)?")  # a style, or a whole node


def render(
    sheet: Sheet,
    *,
    link: str,
    standalone: bool,
    transparent: bool,
    room: tuple[float, float] | None,
) -> bytes:
    """Return a sheet as a whole document, or as a fragment that is scaled down to fit `room`."""
    count = sum(len(item.points) for group in sheet.groups for item in group.items)
    if count > MAX_MARKS:
        raise InputError(
            f"This figure has {count:,} marks, and TikZ is limited to {MAX_MARKS:,}. Export a PDF "
            "and use \\includegraphics, or zoom in, or show the quotient or a neighbourhood."
        )
    lines = _picture(sheet, transparent=transparent)
    if standalone:
        lines = _in_document(lines, sheet)
    elif room:
        lines = _scaled_to_fit(lines, sheet, room)
    head = ["% Made by Balanced Product Explorer; it needs only \\usepackage{tikz}.", f"% {link}"]
    return "\n".join([*head, *lines, ""]).encode()


def _picture(sheet: Sheet, *, transparent: bool) -> list[str]:
    """Return the lines of the `tikzpicture`, after those that define its colours."""
    writer = _Writer(sheet.palette)
    whole_sheet = f"(0,0) rectangle {_point((sheet.width, sheet.height))}"
    body = [rf"\useasboundingbox {whole_sheet};"]
    if not transparent and sheet.palette.hex["background"] != "#ffffff":
        body.append(rf"\fill[{writer.colour(BACKGROUND)}] {whole_sheet};")
    for group in sheet.groups:
        body += writer.scope(group)
    colours = sorted(writer.colours.items())
    return [
        *(rf"\definecolor{{{name}}}{{HTML}}{{{value}}}%" for name, value in colours),
        r"\begin{tikzpicture}[x=1bp, y=1bp, line join=round,",
        "  every node/.style={inner sep=0pt, outer sep=0pt},",
        *(f"  {name}/.style={{{style}}}," for name, style in writer.styles.items()),
        "]",
        *body,
        r"\end{tikzpicture}%",
    ]


def _scaled_to_fit(picture: list[str], sheet: Sheet, room: tuple[float, float]) -> list[str]:
    """Return a picture's lines, inside a `\\scalebox` if it is larger than the room."""
    width, height = room
    scale = min(width / sheet.width, height / sheet.height)
    if scale >= 1:
        return picture
    return [rf"\scalebox{{{math.floor(100 * scale) / 100}}}{{%", *picture, "}%"]


def _in_document(picture: list[str], sheet: Sheet) -> list[str]:
    """Return a picture's lines in an article of its size. Basic TeX has no `standalone` class."""
    paper = f"paperwidth={_number(sheet.width)}bp, paperheight={_number(sheet.height)}bp"
    return [
        r"\RequirePackage{fix-cm}",
        r"\documentclass{article}",
        rf"\usepackage[{paper}, margin=0pt]{{geometry}}",
        r"\usepackage{tikz}",
        r"\pagestyle{empty}",
        r"\begin{document}\noindent",
        *picture,
        r"\end{document}",
    ]


class _Node(NamedTuple):
    """A mark or a label, as it is written. A mark's text is empty."""

    x: str
    y: str
    text: str


class _Writer:
    """Writes commands, and collects the colours and styles that they use."""

    def __init__(self, palette: Palette) -> None:
        self._palette = palette
        self.colours: dict[str, str] = {}
        self.styles: dict[str, str] = {}

    def scope(self, group: Group) -> list[str]:
        """Return the lines that draw a group, under a comment with its name."""
        lines = ["", f"% {group.name}", r"\begin{scope}"]
        if group.clip:
            lines.append(rf"  \clip {_point(group.clip[:2])} rectangle {_point(group.clip[2:])};")
        for item in group.items:
            if isinstance(item.layer, Marks | Labels):
                commands = self._node_commands(item, item.layer)
            else:
                commands = [self._path_command(part, item.layer) for part in item.by_colour()]
            for command in commands:
                lines += _wrapped(command)
        lines.append(r"\end{scope}")
        return lines

    def colour(self, code: int, fade: float = 0) -> str:
        """Return a colour's name, such as bpOnPauli, mixed with the background if it is faded."""
        role = self._palette.names[code]
        name = "bp" + "".join(part[0].upper() + part[1:] for part in role.split("_"))
        self.colours[name] = self._palette.hex[role].removeprefix("#").upper()
        if not fade or code == BACKGROUND:
            return name
        return f"{name}!{round(100 - 100 * fade)}!{self.colour(BACKGROUND)}"

    def _style(self, item: Placed, options: list[str]) -> str:
        """Return the name of a style with these options: the layer's, numbered if that is taken."""
        style = ", ".join(options)
        stem = "bp " + re.sub(r"(-\d+)?-", " ", item.layer.name)
        name = stem
        number = 1
        while self.styles.setdefault(name, style) != style:
            number += 1
            name = f"{stem} {number}"
        return name

    def _path_command(self, item: Placed, layer: Areas | Lines) -> str:
        """Return the command that draws areas or lines of one colour."""
        assert item.colours is not None
        options = [self.colour(item.colours[0], item.fade)]
        if layer.opacity < 1:
            options.append(f"opacity={layer.opacity:.2f}")
        if isinstance(layer, Areas):
            paths = [f"{_polyline(corners)} -- cycle" for corners in item.points]
            return rf"\fill[{self._style(item, options)}] {' '.join(paths)};"

        options.append(f"line width={_number(item.sizes[0])}bp")
        if layer.joined:
            options.append("line cap=round")
        if layer.dashed:
            on, off = DASHES
            options.append(f"dash pattern=on {_number(on)}bp off {_number(off)}bp")
        if item.are_curves:
            paths = [_curve(points) for points in item.points]
        else:
            paths = [_polyline(run) for run in polylines(item.points)]
        return rf"\draw[{self._style(item, options)}] {' '.join(paths)};"

    def _node_commands(self, item: Placed, layer: Marks | Labels) -> list[str]:
        """Return the commands that draw marks or labels, grouped by size and colour."""
        nodes_by_options: dict[str, list[_Node]] = defaultdict(list)
        for i in range(len(item.points)):
            shared_colours, varying_colours = self._colour_options(item, i)
            if isinstance(layer, Labels):
                options = _label_options(layer, item.sizes[i])
                node = _label_node(layer, item, i)
            else:
                options = _mark_options(layer, item, i)
                x, y = item.points[i]
                node = _Node(_number(x), _number(y), "")
            style = self._style(item, shared_colours + options)
            nodes_by_options[", ".join([style, *varying_colours])].append(node)

        # `\foreach` is given only digits, which it cannot misread.
        can_loop = all(text.isdigit() for text in item.text)
        commands: list[str] = []
        for options_text, nodes in nodes_by_options.items():
            if can_loop and len(nodes) > 1:
                commands.append(_loop(options_text, nodes, with_text=isinstance(layer, Labels)))
            else:
                commands += _single_nodes(options_text, nodes)
        return commands

    def _colour_options(self, item: Placed, i: int) -> tuple[list[str], list[str]]:
        """Return the colours of node i that its whole layer shares, and then those that vary."""
        shared = []
        varying = []
        body = "text" if isinstance(item.layer, Labels) else "fill"
        for key, codes in ((body, item.colours), ("draw", item.outlines)):
            if codes is None:
                continue
            option = f"{key}={self.colour(codes[i], item.fade)}"
            if (codes == codes[0]).all():
                shared.append(option)
            else:
                varying.append(option)
        return shared, varying


def _label_options(layer: Labels, size: float) -> list[str]:
    """Return the options for a label's font, anchor and angle."""
    weight = r"\bfseries" if layer.bold else ""
    options = [
        rf"font=\fontsize{{{_number(size)}bp}}{{0}}\sffamily{weight}\selectfont",
        f"anchor={_ANCHORS[layer.align]}",
    ]
    if layer.angle:
        options.append(f"rotate={layer.angle:g}")
    return options


def _label_node(layer: Labels, item: Placed, i: int) -> _Node:
    """Return label i, with its text made safe."""
    x, y = item.points[i]
    size = item.sizes[i]
    right, up = layer.offset
    text = typeset(item.text[i]) if layer.math else escape(item.text[i])
    return _Node(_number(x + size * right), _number(y + size * (up - _MID_DROP)), text)


def _mark_options(layer: Marks, item: Placed, i: int) -> list[str]:
    """Return the options for the shape, size and outline of mark i."""
    size = item.sizes[i]
    if layer.shape == "diamond":
        options = ["rectangle", f"minimum size={_number(size / 2**0.5)}bp", "rotate=45"]
    else:
        shape = "circle" if layer.shape == "circle" else "rectangle"
        options = [shape, f"minimum size={_number(size)}bp"]
    if item.outlines is not None:
        options.append(f"line width={_number(outline_widths(item)[i])}bp")
    return options


def _single_nodes(options: str, nodes: list[_Node]) -> Iterator[str]:
    """Yield a `\\node` command for each node."""
    for x, y, text in nodes:
        yield rf"\node[{options}] at ({x},{y}) {{{text}}};"


def _loop(options: str, nodes: list[_Node], *, with_text: bool) -> str:
    """Return one `\\foreach` command for all the nodes."""
    if with_text:
        listed = ", ".join(f"{x}/{y}/{text}" for x, y, text in nodes)
        listed = listed.replace("{", "").replace("}", "")  # from a raised or lowered digit
        return rf"\foreach \x/\y/\n in {{{listed}}} \node[{options}] at (\x,\y) {{\n}};"
    listed = ", ".join(f"{x}/{y}" for x, y, _ in nodes)
    return rf"\foreach \x/\y in {{{listed}}} \node[{options}] at (\x,\y) {{}};"


def _wrapped(command: str) -> list[str]:
    """Return a command as lines that break between points, never inside a style or a label."""
    protected = _UNBREAKABLE.sub(lambda match: match[0].replace(" ", "\0"), command)
    lines = textwrap.wrap(
        protected,
        LINE_LENGTH,
        initial_indent="  ",
        subsequent_indent="      ",
        break_long_words=False,
        break_on_hyphens=False,
    )
    return [line.replace("\0", " ") for line in lines]


def _number(pixels: float) -> str:
    """Return a length in TeX's big points, to one decimal place."""
    rounded = round(float(pixels) * POINTS_PER_PIXEL, 1)
    return f"{rounded + 0:g}"  # adding 0 turns -0.0 into 0.0


def _point(point: Iterable[float]) -> str:
    """Return a position as (x,y)."""
    return f"({','.join(map(_number, point))})"


def _curve(points: Array) -> str:
    """Return the path of a Bézier curve."""
    start, first_control, second_control, end = map(_point, points)
    return f"{start} .. controls {first_control} and {second_control} .. {end}"


def _polyline(points: Array) -> str:
    """Return the path through some points, without those that repeat or lie on a straight run."""
    steps = np.diff(points, axis=0)
    headings = np.arctan2(steps[:, 1], steps[:, 0])
    bends = np.abs(np.diff(headings)) > _LEAST_BEND
    corners = points[[True, *bends, True]]
    return " -- ".join(point for point, _ in itertools.groupby(map(_point, corners)))
