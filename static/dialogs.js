// The one dialog, and the catalogue's search in it.

function searchCatalogue(dialog) {
  const plain = (text) => text.normalize("NFKD").toLowerCase().replace(/(?<=\d),(?=\d{3})/g, "");
  const wanted = plain(dialog.querySelector("[type=search]")?.value ?? "").match(/[\p{L}\d.]+/gu) ?? [];
  for (const entry of dialog.querySelectorAll(".entry")) {
    const words = plain(`${entry.textContent} ${entry.dataset.words}`);
    entry.hidden = !wanted.every((word) => (/^\d+$/.test(word) ? words.match(/[\d.]*\d/g)?.includes(word) : words.includes(word)));
  }
  for (const shelf of dialog.querySelectorAll(".shelves section")) shelf.hidden = !shelf.querySelector(".entry:not([hidden])");
  dialog.querySelector(".none")?.toggleAttribute("hidden", Boolean(dialog.querySelector(".entry:not([hidden])")));
}

function showDialog(dialog) {
  searchCatalogue(dialog);
  const wanted = dialog.childElementCount > 0;
  if (wanted && !dialog.open) {
    dialog.showModal();
    dialog.querySelector(".address + .copy")?.click();
  } else if (!wanted && dialog.open) dialog.close();
}

function watchDialog(dialog, send) {
  dialog.addEventListener("cancel", (event) => {
    event.preventDefault();
    if (event.target === dialog) send({ action: "dialog", value: "" });
  });
  dialog.addEventListener("keydown", (event) => {
    if (event.key !== "Tab") return;
    const stops = [...dialog.querySelectorAll("a, button, input, select, textarea, [tabindex]")].filter((e) => !e.disabled && e.checkVisibility());
    const [last, first] = event.shiftKey ? [stops[0], stops.at(-1)] : [stops.at(-1), stops[0]];
    if (event.target !== last) return;
    event.preventDefault();
    first.focus();
  });
}
