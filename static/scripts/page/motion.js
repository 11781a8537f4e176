/** Playing a motion from one picture to the next, on a canvas that hides the plot meanwhile. */

/** @import { Film } from "./types.d.ts" */
import { drawPassage } from "./passages.js";

/** The plot underneath is painted in the first frames, so the clock starts after them. */
const UNTIMED_FRAMES = 2;

/** @type {Map<HTMLElement, number>} The request for each canvas's next frame. */
const frameRequests = new Map();

/**
 * End the motion on a canvas, if there is one, and uncover the plot.
 * @param {HTMLElement} canvas
 */
export function stopMotion(canvas) {
  cancelAnimationFrame(frameRequests.get(canvas) ?? 0);
  canvas.hidden = true;
}

/**
 * Play a film, given as JSON, in place of any that is playing. Empty text only ends that one.
 * @param {HTMLCanvasElement} canvas
 * @param {string} json
 */
export function playMotion(canvas, json) {
  stopMotion(canvas);
  if (!json || matchMedia("(prefers-reduced-motion: reduce)").matches) return;

  /** @type {Film} */
  const film = JSON.parse(json);
  canvas.width = film.width * devicePixelRatio;
  canvas.height = film.height * devicePixelRatio;
  canvas.hidden = false;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(devicePixelRatio, devicePixelRatio);
  const fontFamily = getComputedStyle(canvas).fontFamily;
  let frameCount = 0;
  let startTime = 0;

  /** @param {number} now */
  function nextFrame(now) {
    frameCount += 1;
    if (frameCount <= UNTIMED_FRAMES) startTime = now;
    const elapsed = now - startTime;
    if (elapsed < film.time) {
      drawFrame(pen, film, elapsed / film.time, fontFamily);
      frameRequests.set(canvas, requestAnimationFrame(nextFrame));
    } else {
      // The tests and benchmarks read how smooth it was from these.
      canvas.dataset.frames = String(frameCount - UNTIMED_FRAMES);
      canvas.dataset.time = String(elapsed);
      stopMotion(canvas);
    }
  }

  drawFrame(pen, film, 0, fontFamily);
  frameRequests.set(canvas, requestAnimationFrame(nextFrame));
}

/**
 * Draw a film as it is after a share of its time, from 0 to 1. It starts and ends slowly.
 * @param {CanvasRenderingContext2D} pen
 * @param {Film} film
 * @param {number} share
 * @param {string} fontFamily
 */
function drawFrame(pen, film, share, fontFamily) {
  const eased = share * share * (3 - 2 * share);
  const legsCovered = eased * film.legs.length;
  const leg = Math.min(Math.floor(legsCovered), film.legs.length - 1);
  pen.clearRect(0, 0, film.width, film.height);
  for (const passage of film.legs[leg]) {
    drawPassage(pen, passage, legsCovered - leg, film.height, fontFamily);
  }
}
