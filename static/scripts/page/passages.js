/** Drawing a passage, which is one layer's journey between two pictures, part of the way along. */

/** @import { LabelsPassage, MarksPassage, Passage, PathsPassage } from "./types.d.ts" */

const TINY_MARK = 4.5; // pixels; a smaller mark moves as a plain square, which is much quicker
const TINY_SIDE = 0.8; // the side of that square, as a share of the mark's size
const DASHES = [4, 3]; // pixels on and off
const BEZIER_CORNERS = 4; // a line with this many points is a cubic curve

/**
 * Draw a passage at a `progress` between 0, its start, and 1, its end.
 * @param {CanvasRenderingContext2D} pen
 * @param {Passage} passage
 * @param {number} progress
 * @param {number} height The canvas's, from which y is measured downwards.
 * @param {string} fontFamily
 */
export function drawPassage(pen, passage, progress, height, fontFamily) {
  const [start, end] = passage.ends;
  const points = start.points.map((value, i) => {
    const coordinate = mix(value, end.points[i], progress);
    const isY = i % 2 === 1;
    return isY ? height - coordinate : coordinate;
  });
  pen.globalAlpha = mix(start.alpha, end.alpha, progress);
  if (passage.kind === "Labels") drawLabels(pen, passage, points, progress, fontFamily);
  else if (passage.kind === "Marks") drawMarks(pen, passage, points, progress);
  else drawPaths(pen, passage, points, progress);
}

/**
 * Return the number that is `progress` of the way from `start` to `end`.
 * @param {number} start
 * @param {number} end
 * @param {number} progress
 */
function mix(start, end, progress) {
  return start + (end - start) * progress;
}

/**
 * Return the size of item `i`: a mark's diameter, a font's height or a line's width.
 * @param {Passage} passage
 * @param {number} i
 * @param {number} progress
 */
function sizeOf({ ends: [start, end] }, i, progress) {
  return mix(start.sizes[i], end.sizes[i], progress);
}

/**
 * Return the CSS colour of the fill or outline of item `i`, or empty text if it has none.
 * @param {Passage} passage
 * @param {"fills" | "outlines"} part
 * @param {number} i
 * @param {number} progress
 */
function colourOf({ ends: [start, end] }, part, i, progress) {
  const from = start[part];
  const to = end[part];
  if (!from || !to) return "";
  /** @param {number} shift */
  const channel = (shift) =>
    Math.round(mix((from[i] >> shift) & 255, (to[i] >> shift) & 255, progress));
  return `rgb(${channel(16)},${channel(8)},${channel(0)})`;
}

/**
 * Write each label at its point.
 * @param {CanvasRenderingContext2D} pen
 * @param {LabelsPassage} passage
 * @param {number[]} points
 * @param {number} progress
 * @param {string} fontFamily
 */
function drawLabels(pen, passage, points, progress, fontFamily) {
  const weight = passage.bold ? "bold " : "";
  const [right, up] = passage.offset;
  for (let i = 0; i < passage.ends[0].sizes.length; i++) {
    const size = sizeOf(passage, i, progress);
    pen.save();
    pen.font = `${weight}${Math.round(size)}px ${fontFamily}`;
    pen.fillStyle = colourOf(passage, "fills", i, progress);
    pen.textAlign = passage.align;
    pen.textBaseline = "middle";
    pen.translate(points[2 * i] + size * right, points[2 * i + 1] - size * up);
    pen.rotate((-passage.angle * Math.PI) / 180);
    pen.fillText(passage.text[i], 0, 0);
    pen.restore();
  }
}

/**
 * Draw a circle, square or diamond at each point.
 * @param {CanvasRenderingContext2D} pen
 * @param {MarksPassage} passage
 * @param {number[]} points
 * @param {number} progress
 */
function drawMarks(pen, passage, points, progress) {
  pen.lineCap = "butt";
  pen.setLineDash([]);
  for (let i = 0; i < passage.ends[0].sizes.length; i++) {
    const x = points[2 * i];
    const y = points[2 * i + 1];
    const size = sizeOf(passage, i, progress);
    const fill = colourOf(passage, "fills", i, progress);
    const outline = colourOf(passage, "outlines", i, progress);
    if (size < TINY_MARK) {
      const side = TINY_SIDE * size;
      pen.fillStyle = outline || fill;
      pen.fillRect(x - side / 2, y - side / 2, side, side);
      continue;
    }
    traceMark(pen, passage.shape, x, y, size / 2);
    if (fill) {
      pen.fillStyle = fill;
      pen.fill();
    }
    if (outline) {
      pen.strokeStyle = outline;
      pen.lineWidth = passage.outline[i];
      pen.stroke();
    }
  }
}

/**
 * Make a mark's edge the pen's path.
 * @param {CanvasRenderingContext2D} pen
 * @param {string} shape
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 */
function traceMark(pen, shape, x, y, radius) {
  pen.beginPath();
  if (shape === "circle") {
    pen.arc(x, y, radius, 0, 2 * Math.PI);
  } else if (shape === "square") {
    pen.rect(x - radius, y - radius, 2 * radius, 2 * radius);
  } else {
    pen.moveTo(x, y - radius);
    pen.lineTo(x + radius, y);
    pen.lineTo(x, y + radius);
    pen.lineTo(x - radius, y);
    pen.closePath();
  }
}

/**
 * Stroke lines, or fill areas.
 * A run of one colour is one path, which is quicker, and no darker where it overlaps itself.
 * @param {CanvasRenderingContext2D} pen
 * @param {PathsPassage} passage
 * @param {number[]} points
 * @param {number} progress
 */
function drawPaths(pen, passage, points, progress) {
  pen.lineCap = passage.round ? "round" : "butt";
  pen.setLineDash(passage.dashed ? DASHES : []);
  for (let i = 0; i < passage.ends[0].sizes.length; i++) {
    const first = 2 * passage.corners * i;
    const x = points[first];
    const y = points[first + 1];
    const continuesRun = haveOneColour(passage, i, i - 1);
    const startsAtLastEnd = x === points[first - 2] && y === points[first - 1];
    if (!continuesRun) pen.beginPath();
    if (!(passage.round && continuesRun && startsAtLastEnd)) pen.moveTo(x, y);
    traceOnwards(pen, passage, points.slice(first + 2, first + 2 * passage.corners));
    if (haveOneColour(passage, i, i + 1)) continue;

    const colour = colourOf(passage, "fills", i, progress);
    if (passage.kind === "Areas") {
      pen.fillStyle = colour;
      pen.fill();
    } else {
      pen.strokeStyle = colour;
      pen.lineWidth = sizeOf(passage, i, progress);
      pen.lineJoin = "round";
      pen.stroke();
    }
  }
}

/**
 * Return whether items `i` and `j` both exist and share a colour all the way.
 * @param {PathsPassage} passage
 * @param {number} i
 * @param {number} j
 */
function haveOneColour({ ends: [start, end] }, i, j) {
  return start.fills?.[i] === start.fills?.[j] && end.fills?.[i] === end.fills?.[j];
}

/**
 * Continue the pen's path through an item's points after its first.
 * @param {CanvasRenderingContext2D} pen
 * @param {PathsPassage} passage
 * @param {number[]} rest As x, y, x, y, …
 */
function traceOnwards(pen, passage, rest) {
  if (passage.kind === "Lines" && passage.corners === BEZIER_CORNERS) {
    pen.bezierCurveTo(rest[0], rest[1], rest[2], rest[3], rest[4], rest[5]);
    return;
  }
  for (let j = 0; j < rest.length; j += 2) pen.lineTo(rest[j], rest[j + 1]);
}
