/** Finding elements and the targets of events, in a way that the type checker can follow. */

/**
 * Return the first match of a selector, which must exist and be of the given class.
 * @template {Element} T
 * @param {new () => T} elementClass
 * @param {ParentNode} parent
 * @param {string} selector
 */
export function findAs(elementClass, parent, selector) {
  const element = parent.querySelector(selector);
  if (!(element instanceof elementClass)) {
    throw new Error(`The page has no ${elementClass.name} that matches ${selector}`);
  }
  return element;
}

/**
 * Return the first HTML element that matches a selector, which must exist.
 * @param {ParentNode} parent
 * @param {string} selector
 */
export function find(parent, selector) {
  return findAs(HTMLElement, parent, selector);
}

/**
 * Return all the HTML elements that match a selector, as an array.
 * @param {ParentNode} parent
 * @param {string} selector
 */
export function findAll(parent, selector) {
  return /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(selector)]);
}

/**
 * Return the element that an event happened on, or its nearest ancestor, that matches a selector.
 * @param {Event} event
 * @param {string} selector
 * @returns {HTMLElement | null}
 */
export function closestTo(event, selector) {
  return event.target instanceof Element ? event.target.closest(selector) : null;
}

/**
 * Return the form control that an `input` or `change` event happened on.
 * Menus and text areas have the properties of an input that these scripts read.
 * @param {Event} event
 */
export function controlOf(event) {
  return /** @type {HTMLInputElement} */ (event.target);
}
