// The report's data, and the view of it that the address describes.

/** @type {ReportData} */
const data = JSON.parse(byId('data').textContent ?? '');

/** @type {Safety[]} */
const SAFETIES = ['safe', 'review', 'manual'];

/** @type {View} */
const EVERYTHING = {
  recipe: '',
  safety: '',
  reason: '',
  path: '',
  text: '',
  project: '',
  folder: '',
  hand: '',
  page: '',
};

/** @param {Finding} finding */
function fileOf(finding) {
  return data.files[finding.at[0]];
}

/** @param {Finding[]} findings */
function countsOf(findings) {
  /** @type {Counts} */
  const counts = { safe: 0, review: 0, manual: 0 };
  for (const finding of findings) counts[finding.safety]++;
  return counts;
}

/**
 * The findings by some key, the largest group first.
 * @param {Finding[]} findings
 * @param {(finding: Finding) => string} keyOf
 */
function ranked(findings, keyOf) {
  return [...Map.groupBy(findings, keyOf)].sort(([, a], [, b]) => b.length - a.length);
}

/** @returns {View} */
function currentView() {
  const given = [...new URLSearchParams(location.hash.slice(1))];
  return { ...EVERYTHING, ...Object.fromEntries(given.filter(([key]) => Object.hasOwn(EVERYTHING, key))) };
}

/** @param {Partial<View>} view */
function addressOf(view) {
  return `#${new URLSearchParams(Object.entries(view).filter(([, value]) => value))}`;
}

/**
 * A link to another view.
 * @param {Partial<View>} view
 * @param {'findings' | 'folders'} section where the reader goes on
 * @param {string} classes
 * @param {Child[]} children
 */
function linkTo(view, section, classes, ...children) {
  const link = el('a', classes, ...children);
  link.href = addressOf(view);
  link.dataset.next = section;
  return link;
}

/**
 * A cell for each safety, whose count leads to those findings.
 * @param {Finding[]} findings
 * @param {Partial<View>} view
 * @param {string} subject
 */
function countCells(findings, view, subject) {
  const counts = countsOf(findings);
  return SAFETIES.map((safety) => {
    if (counts[safety] === 0) return el('td', 'number muted', '0');
    const link = linkTo({ ...view, safety }, 'findings', '', figure(counts[safety]));
    link.setAttribute('aria-label', `${figure(counts[safety])} ${safety} in ${subject}`);
    return el('td', 'number', link);
  });
}

/**
 * @param {string} path
 * @param {string} folder
 */
function isWithin(path, folder) {
  return folder === '' || path === folder || path.startsWith(`${folder}/`);
}

/** @param {View} view */
function findingsIn(view) {
  const path = view.path.trim().toLowerCase();
  const text = view.text.trim().toLowerCase();
  /** @param {string} candidate */
  const hasText = (candidate) => candidate.toLowerCase().includes(text);
  // Findings share files, messages and fixes, so each of those is searched once.
  const files = data.files.map(
    (file) =>
      isWithin(file.path, view.folder) &&
      file.path.toLowerCase().includes(path) &&
      (!view.project || file.project === view.project),
  );
  const messages = text ? data.texts.map(hasText) : [];
  const fixes = text ? data.fixes.map((diffs) => diffs.some((diff) => hasText(diff.hunks))) : [];
  return data.findings.filter(
    (finding) =>
      files[finding.at[0]] &&
      (!view.recipe || finding.recipe === view.recipe) &&
      (!view.safety || finding.safety === view.safety) &&
      (!view.hand || finding.safety !== 'safe') &&
      (!view.reason || data.reasons[finding.reason].code === view.reason) &&
      (!text ||
        messages[finding.message] ||
        hasText(finding.symbol) ||
        (finding.fix === undefined ? hasText(fileOf(finding).lines[finding.at[1]] ?? '') : fixes[finding.fix])),
  );
}
