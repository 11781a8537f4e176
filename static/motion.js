// Marks on their way from one picture to the next, drawn on a canvas that hides the plot meanwhile.

const TINY = 4.5; // pixels; a smaller mark moves as a plain square, which is much quicker to draw
const motions = new Map(); // by pane: the request for its next frame

const mix = (a, b, t) => a + (b - a) * t;

function mixColour(a, b, t) {
  const channel = (shift) => Math.round(mix((a >> shift) & 255, (b >> shift) & 255, t));
  return `rgb(${channel(16)},${channel(8)},${channel(0)})`;
}

function traceMark(pen, shape, x, y, r) {
  if (shape === "circle") return pen.arc(x, y, r, 0, 2 * Math.PI);
  if (shape === "square") return pen.rect(x - r, y - r, 2 * r, 2 * r);
  pen.moveTo(x, y - r);
  for (const [dx, dy] of [[r, 0], [0, r], [-r, 0]]) pen.lineTo(x + dx, y + dy);
  pen.closePath();
}

function drawPassage(pen, passage, t, height, family) {
  const { kind, corners, ends: [a, b] } = passage;
  const p = a.points.map((value, i) => (i % 2 ? height - mix(value, b.points[i], t) : mix(value, b.points[i], t)));
  const colourOf = (part, i) => a[part] && b[part] && mixColour(a[part][i], b[part][i], t);
  pen.globalAlpha = mix(a.alpha, b.alpha, t);
  pen.lineCap = passage.round ? "round" : "butt";
  pen.setLineDash(passage.dashed ? [4, 3] : []);
  const count = a.sizes.length;
  for (let i = 0; i < count; i++) {
    const at = 2 * corners * i, size = mix(a.sizes[i], b.sizes[i], t), colour = colourOf("fills", i);
    const [x, y] = [p[at], p[at + 1]];
    if (kind === "Labels") {
      pen.save();
      pen.font = `${passage.bold ? "bold " : ""}${Math.round(size)}px ${family}`;
      Object.assign(pen, { fillStyle: colour, textAlign: passage.align, textBaseline: "middle" });
      pen.translate(x + size * passage.offset[0], y - size * passage.offset[1]);
      pen.rotate((-passage.angle * Math.PI) / 180);
      pen.fillText(passage.text[i], 0, 0);
      pen.restore();
    } else if (kind === "Marks" && size < TINY) {
      pen.fillStyle = colourOf("outlines", i) ?? colour;
      pen.fillRect(x - 0.4 * size, y - 0.4 * size, 0.8 * size, 0.8 * size);
    } else if (kind === "Marks") {
      pen.beginPath();
      traceMark(pen, passage.shape, x, y, size / 2);
      if (colour) Object.assign(pen, { fillStyle: colour }).fill();
      const outline = colourOf("outlines", i);
      if (outline) Object.assign(pen, { strokeStyle: outline, lineWidth: passage.outline[i] }).stroke();
    } else {
      // A run of one colour is one path, which is quicker, and no darker where it overlaps itself.
      const alike = (j) => a.fills[j] === a.fills[i] && b.fills[j] === b.fills[i];
      if (!alike(i - 1)) pen.beginPath();
      if (!passage.round || !alike(i - 1) || x !== p[at - 2] || y !== p[at - 1]) pen.moveTo(x, y);
      if (kind === "Lines" && corners === 4) pen.bezierCurveTo(...p.slice(at + 2, at + 8));
      else for (let j = 1; j < corners; j++) pen.lineTo(p[at + 2 * j], p[at + 2 * j + 1]);
      if (alike(i + 1)) continue;
      if (kind === "Areas") Object.assign(pen, { fillStyle: colour }).fill();
      else Object.assign(pen, { strokeStyle: colour, lineWidth: size, lineJoin: "round" }).stroke();
    }
  }
}

function stopMotion(canvas) {
  cancelAnimationFrame(motions.get(canvas));
  canvas.hidden = true;
}

function playMotion(canvas, film) {
  stopMotion(canvas);
  if (!film || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const { legs, time, width, height } = JSON.parse(film);
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio, hidden: false });
  const pen = canvas.getContext("2d"), family = getComputedStyle(canvas).fontFamily;
  pen.scale(devicePixelRatio, devicePixelRatio);
  let frames = 0, began;
  const draw = (share) => {
    const along = share * share * (3 - 2 * share) * legs.length, leg = Math.min(Math.floor(along), legs.length - 1);
    pen.clearRect(0, 0, width, height);
    for (const passage of legs[leg]) drawPassage(pen, passage, along - leg, height, family);
  };
  const frame = (now) => {
    // The plot underneath is painted in the first frames, so the clock starts after them.
    if (++frames <= 2) began = now;
    if (now - began >= time) {
      Object.assign(canvas.dataset, { frames: frames - 2, time: now - began });
      return stopMotion(canvas);
    }
    draw((now - began) / time);
    motions.set(canvas, requestAnimationFrame(frame));
  };
  draw(0);
  motions.set(canvas, requestAnimationFrame(frame));
}
