// Show server-made HTML by changing only what differs, so focus, scrolling and typing survive.

function patchElement(old, fresh) {
  const before = old.getAttribute("value");
  for (const { name } of [...old.attributes]) {
    if (!fresh.hasAttribute(name) && name !== "open") old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  if (old.matches("textarea:not([data-action]), [type=file], [type=search]")) return; // these hold the user's input
  if (old.type === "range" && old.matches(":active")) return;
  const chosen = fresh.value;
  patchChildren(old, fresh);
  if (old.type === "checkbox") old.checked = fresh.checked;
  else if (old.localName === "select") old.value = chosen;
  else if (old.localName === "textarea" && !old.matches(":focus")) old.value = chosen;
  else if (old.localName === "input" && (before !== chosen || !old.matches(":focus"))) old.value = chosen;
}

function patchChildren(parent, source) {
  const olds = [...parent.childNodes];
  const wanted = [...source.childNodes];
  const kind = (node) => `${node.nodeName} ${node.dataset?.key} ${node.type}`;
  wanted.forEach((fresh, i) => {
    const old = olds[i];
    if (!old) parent.append(fresh);
    else if (kind(old) !== kind(fresh)) old.replaceWith(fresh);
    else if (old.nodeType !== Node.ELEMENT_NODE) {
      if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    } else patchElement(old, fresh);
  });
  olds.slice(wanted.length).forEach((old) => old.remove());
}

function showRegion(element, html) {
  const template = document.createElement("template");
  template.innerHTML = html.trim();
  patchChildren(element, template.content);
}
