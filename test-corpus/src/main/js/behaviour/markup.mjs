// What a user could tell of a page, as text.

const ELEMENT = 1;
const TEXT = 3;

/**
 * Comments, the order of attributes, classes and styles, and the length of white space make no difference.
 * @param {any} node
 * @returns {string}
 */
export function markupOf(node) {
  let text = '';
  for (let child = node.firstChild; child; child = child.nextSibling) {
    if (child.nodeType === TEXT) text += child.data;
    if (child.nodeType === ELEMENT)
      text += `<${[child.localName, ...attributesOf(child)].join(' ')}>${markupOf(child)}</>`;
  }
  return text.replace(/\s+/g, ' ');
}

/** @param {any} element */
function attributesOf(element) {
  /** @type {string[]} */
  const names = element.getAttributeNames();
  const attributes = names.sort().flatMap((name) => {
    const separator = name === 'class' ? ' ' : name === 'style' ? ';' : undefined;
    /** @type {string} */
    const value = element.getAttribute(name);
    if (!separator) return [`${name}="${value}"`];
    const parts = value
      .split(separator)
      .map((part) => part.trim())
      .filter(Boolean);
    return parts.length ? [`${name}="${parts.sort().join(separator)}"`] : [];
  });
  return element.localName === 'input' ? [...attributes, `.value="${element.value}"`] : attributes;
}
