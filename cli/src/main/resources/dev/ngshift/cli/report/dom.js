// Builds elements. Strings always become text nodes, so nothing from a workspace is read as markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} classes
 * @param {Child[]} children
 */
function el(tag, classes, ...children) {
  const element = document.createElement(tag);
  if (classes) element.className = classes;
  fill(element, children);
  return element;
}

/**
 * @param {Element} element
 * @param {Child[]} children
 */
function fill(element, children) {
  element.replaceChildren();
  for (const child of children) {
    if (child) element.append(child);
  }
}

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {number} value */
function figure(value) {
  return value.toLocaleString('en');
}

/**
 * @param {number} value
 * @param {string} noun
 */
function counted(value, noun) {
  return `${figure(value)} ${noun}${value === 1 ? '' : 's'}`;
}

/**
 * A stacked bar. It is decoration: its numbers always stand beside it.
 * @param {Record<string, number>} parts the size of each kind
 */
function bar(parts) {
  const whole = el('span', 'bar');
  whole.setAttribute('aria-hidden', 'true');
  for (const [kind, size] of Object.entries(parts).filter(([, size]) => size > 0)) {
    const part = el('span', kind);
    part.style.flexGrow = String(size);
    part.title = `${figure(size)} ${kind}`;
    whole.append(part);
  }
  return whole;
}

/** @param {Child[]} children */
function rowHeader(...children) {
  const cell = el('th', '', ...children);
  cell.scope = 'row';
  return cell;
}
