/** Showing the server's HTML by changing only what differs, so focus, scrolling and typing survive. */

/** Fields whose contents are the user's alone. The server never sets them. */
const USER_INPUT = "textarea:not([data-action]), [type=file], [type=search]";

/**
 * Make an element's contents match some HTML.
 * @param {Element} element
 * @param {string} html
 */
export function showRegion(element, html) {
  const template = document.createElement("template");
  template.innerHTML = html.trim();
  patchChildren(element, template.content);
}

/**
 * Make the children of `parent` match those of `source`, pairing them by position.
 * @param {ParentNode} parent
 * @param {ParentNode} source
 */
function patchChildren(parent, source) {
  const shownNodes = [...parent.childNodes];
  const wantedNodes = [...source.childNodes];
  for (const [i, wanted] of wantedNodes.entries()) {
    const shown = shownNodes[i];
    if (!shown) {
      parent.append(wanted);
    } else if (kindOf(shown) !== kindOf(wanted)) {
      shown.replaceWith(wanted);
    } else if (shown.nodeType === Node.ELEMENT_NODE) {
      patchElement(asField(shown), asField(wanted));
    } else if (shown.nodeValue !== wanted.nodeValue) {
      shown.nodeValue = wanted.nodeValue;
    }
  }
  for (const surplus of shownNodes.slice(wantedNodes.length)) surplus.remove();
}

/**
 * Return a node typed as an input. On any other node an input's properties read as undefined.
 * @param {Node} node
 */
function asField(node) {
  return /** @type {HTMLInputElement} */ (node);
}

/**
 * Return text that two nodes share if one can be patched into the other.
 * @param {Node} node
 */
function kindOf(node) {
  const { nodeName, dataset, type } = asField(node);
  return `${nodeName} ${dataset?.key} ${type}`;
}

/**
 * Make an element match another, but leave alone what the user is typing or dragging.
 * @param {HTMLInputElement} shown
 * @param {HTMLInputElement} wanted
 */
function patchElement(shown, wanted) {
  const valueLastSent = shown.getAttribute("value");
  patchAttributes(shown, wanted);
  if (shown.matches(USER_INPUT)) return;
  if (shown.type === "range" && shown.matches(":active")) return;

  const value = wanted.value; // read first, since patching may take a menu's options from it
  patchChildren(shown, wanted);
  if (shown.type === "checkbox") {
    shown.checked = wanted.checked;
  } else if (shown.localName === "select") {
    shown.value = value;
  } else if (shown.localName === "textarea") {
    if (!shown.matches(":focus")) shown.value = value;
  } else if (shown.localName === "input") {
    if (value !== valueLastSent || !shown.matches(":focus")) shown.value = value;
  }
}

/**
 * Give an element the attributes of another. A fold that the user has opened stays open.
 * @param {Element} shown
 * @param {Element} wanted
 */
function patchAttributes(shown, wanted) {
  for (const { name } of [...shown.attributes]) {
    if (!wanted.hasAttribute(name) && name !== "open") shown.removeAttribute(name);
  }
  for (const { name, value } of wanted.attributes) {
    if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
  }
}
