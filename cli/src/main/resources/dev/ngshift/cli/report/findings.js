// The filters, and one page of findings. Only that page is in the document, however many there are.

const PAGE_SIZE = 25;
const FIRST_FILES = 3;
const FILTERS = /** @type {const} */ (['recipe', 'safety', 'reason', 'path', 'text']);

/** @param {string} name */
function filterField(name) {
  return /** @type {HTMLInputElement | HTMLSelectElement} */ (byId('filters').querySelector(`[name="${name}"]`));
}

function showFilterChoices() {
  const choices = {
    recipe: data.recipes.map((recipe) => recipe.name),
    safety: SAFETIES,
    reason: [...new Set(data.reasons.map((reason) => reason.code))].sort(),
  };
  for (const [name, values] of Object.entries(choices)) {
    fill(filterField(name), [new Option('All', ''), ...values.map((value) => new Option(value, value))]);
  }
}

/** @param {View} view */
function showFindings(view) {
  for (const name of FILTERS) {
    // Setting the value of the field that is being typed in would move its caret.
    if (filterField(name).value !== view[name]) filterField(name).value = view[name];
  }
  const findings = findingsIn(view);
  const pages = Math.max(1, Math.ceil(findings.length / PAGE_SIZE));
  const page = Math.min(pages, Math.max(1, Number.parseInt(view.page, 10) || 1));
  const limits = [
    view.project && `in project ${view.project}`,
    view.folder && `in ${view.folder}`,
    view.hand && 'review and manual only',
  ];
  byId('status').textContent = [`${figure(findings.length)} of ${counted(data.findings.length, 'finding')}`, ...limits]
    .filter(Boolean)
    .join(', ');
  fill(byId('finding-list'), findings.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map(findingCard));
  byId('pages').hidden = pages === 1;
  byId('page').textContent = `Page ${figure(page)} of ${figure(pages)}`;
  for (const [id, target] of Object.entries({ previous: page - 1, next: page + 1 })) {
    const button = /** @type {HTMLButtonElement} */ (byId(id));
    button.value = String(target);
    button.disabled = target < 1 || target > pages;
  }
}

/** @param {Finding} finding */
function findingCard(finding) {
  const { safety, fix, command, moreBlockers } = finding;
  const cause = safety === 'safe' ? finding.recipe : `${finding.recipe} · ${data.reasons[finding.reason].code}`;
  return el(
    'article',
    'card finding',
    el('div', 'head', el('span', `key ${safety}`, safety), el('h3', '', finding.symbol), el('span', 'muted', cause)),
    fix !== undefined && el('code', 'muted', placeName(finding.at)),
    el('p', '', data.texts[finding.message]),
    command && el('p', '', 'Run ', el('code', 'command', command)),
    ...(fix === undefined ? [excerpt(finding.at, '')] : diffsOf(data.fixes[fix], fileOf(finding).path)),
    ...finding.blockers.map((place) => excerpt(place, fix === undefined ? 'Blocked by ' : 'See ')),
    moreBlockers !== undefined && el('p', 'muted', `The JSON report lists ${counted(moreBlockers, 'more place')}.`),
  );
}

/**
 * The site's own file comes first. A fix of many files shows the rest on request.
 * @param {FileDiff[]} diffs
 * @param {string} own
 */
function diffsOf(diffs, own) {
  const ordered = diffs.toSorted((a, b) => Number(b.path === own) - Number(a.path === own));
  const later = ordered.splice(FIRST_FILES);
  const more = el('details', '', el('summary', 'more', counted(later.length, 'more file')));
  more.addEventListener('toggle', () => more.append(...later.map(diffListing)), { once: true });
  return [...ordered.map(diffListing), later.length > 0 && more];
}
