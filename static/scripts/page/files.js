/** Files in and out, and the clipboard. */

/** @import { FilePiece, Send } from "./types.d.ts" */

const PIECE_SIZE = 2 ** 21; // bytes in one message, well under the websocket's limit
const SAVING_TIME = 60_000; // milliseconds that a download is kept for the browser to save it

/** @type {BlobPart[]} The pieces so far of the file that is coming in. */
const receivedPieces = [];

/**
 * Return the contents of a file, or of part of one, in base 64.
 * @param {Blob} blob
 * @returns {Promise<string>}
 */
export function base64Of(blob) {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => {
      const dataUrl = String(reader.result);
      resolve(dataUrl.slice(dataUrl.indexOf(",") + 1));
    };
    reader.readAsDataURL(blob);
  });
}

/**
 * Send the file that was chosen in an input, or the text of a text area, in pieces.
 * A file past the input's limit is announced but never sent; the server explains.
 * @param {HTMLInputElement} input
 * @param {Send} send
 */
export async function upload(input, send) {
  const blob = contentsOf(input);
  const source = blob instanceof File ? blob.name : "";
  const announcement = { action: "upload", name: input.name, source, size: blob.size };
  if (blob.size === 0 || blob.size > Number(input.dataset.most)) {
    send({ ...announcement, data: "", first: true, last: true });
    return;
  }
  for (let start = 0; start < blob.size; start += PIECE_SIZE) {
    const end = start + PIECE_SIZE;
    const data = await base64Of(blob.slice(start, end));
    send({ ...announcement, data, first: start === 0, last: end >= blob.size });
  }
}

/**
 * Return what a file input or a text area holds.
 * @param {HTMLInputElement} input
 * @returns {Blob}
 */
function contentsOf(input) {
  if (!input.files) return new Blob([input.value]);
  return input.files[0] ?? new Blob();
}

/**
 * Keep a piece of a download and ask for the next. After the last, save the file.
 * @param {FilePiece} piece
 * @param {Send} send
 */
export function receivePiece({ name, data, last }, send) {
  // An indexed loop, since `Uint8Array.from` with a function crashes Chromium on large files.
  const letters = atob(data);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < letters.length; i++) bytes[i] = letters.charCodeAt(i);
  receivedPieces.push(bytes);
  send("piece");
  if (!last) return;

  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob(receivedPieces.splice(0)));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), SAVING_TIME);
}

/**
 * Copy an element's text to the clipboard, and say on the button whether that worked.
 * @param {HTMLElement} field
 * @param {HTMLElement} button
 */
export async function copyText(field, button) {
  let copied = true;
  try {
    await navigator.clipboard.writeText(field.textContent);
  } catch {
    // The clipboard API is missing on a classroom's plain http address.
    getSelection()?.selectAllChildren(field);
    copied = document.execCommand("copy");
  }
  button.textContent = copied ? "Copied" : "Select it and copy";
}
