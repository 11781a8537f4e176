// Files in and out, and the clipboard.

const PIECE = 2 ** 21; // bytes in one message, well under the websocket's limit

function base64Of(blob) {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.slice(reader.result.indexOf(",") + 1));
    reader.readAsDataURL(blob);
  });
}

async function upload(input, send) {
  const blob = input.files ? (input.files[0] ?? new Blob()) : new Blob([input.value]);
  const about = { action: "upload", name: input.name, source: blob.name ?? "", size: blob.size };
  // A file past the limit is announced but never sent; the server explains.
  const size = blob.size > Number(input.dataset.most) ? 0 : blob.size;
  for (let start = 0; start === 0 || start < size; start += PIECE) {
    const data = size ? await base64Of(blob.slice(start, start + PIECE)) : "";
    send({ ...about, data, first: start === 0, last: start + PIECE >= size });
  }
}

const arrived = []; // the pieces of the file that is coming in

function download({ name, data, last }, send) {
  const letters = atob(data);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < letters.length; i++) bytes[i] = letters.charCodeAt(i);
  arrived.push(bytes);
  send("piece");
  if (!last) return;
  const href = URL.createObjectURL(new Blob(arrived.splice(0)));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function copy(field, report) {
  let copied = true;
  try {
    await navigator.clipboard.writeText(field.textContent);
  } catch {
    // The clipboard API is missing on a classroom's plain http address.
    getSelection().selectAllChildren(field);
    copied = document.execCommand("copy");
  }
  report.textContent = copied ? "Copied" : "Select it and copy";
}
