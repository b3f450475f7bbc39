// Wires the page up. The address is the only state, so links, reloads and Back all work.

function showView() {
  const view = currentView();
  showFolders(view);
  showFindings(view);
}

/**
 * @param {string} address
 * @param {'pushState' | 'replaceState'} how typing replaces the entry, so that Back skips keystrokes
 */
function navigate(address, how = 'pushState') {
  history[how](null, '', address);
  showView();
}

/** @param {string} id */
function goToSection(id) {
  byId(id).focus({ preventScroll: true });
  byId(id).scrollIntoView({ block: id === 'findings' ? 'start' : 'nearest' });
}

/** @param {MouseEvent} event */
function followLink(event) {
  const source = /** @type {Element} */ (event.target).closest('[data-next], [data-section]');
  if (!(source instanceof HTMLElement) || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (source instanceof HTMLAnchorElement) {
    event.preventDefault();
    navigate(source.hash || '#');
  }
  goToSection(source.dataset.next ?? source.dataset.section ?? '');
}

function wireFilters() {
  byId('filters').addEventListener('submit', (event) => event.preventDefault());
  byId('filters').addEventListener('input', (event) => {
    const field = /** @type {HTMLInputElement} */ (event.target);
    navigate(addressOf({ ...currentView(), [field.name]: field.value, page: '' }), 'replaceState');
  });
  byId('clear').addEventListener('click', () => navigate('#'));
  byId('by-hand').addEventListener('change', () => {
    const view = currentView();
    navigate(addressOf({ ...view, hand: view.hand ? '' : '1', safety: '', page: '' }));
  });
  byId('pages').addEventListener('click', ({ target }) => {
    if (!(target instanceof HTMLButtonElement)) return;
    navigate(addressOf({ ...currentView(), page: target.value }));
    goToSection('findings');
  });
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    filterField('text').focus();
  });
}

function wireTheme() {
  const button = byId('theme');
  button.ariaPressed = String(matchMedia('(prefers-color-scheme: dark)').matches);
  button.addEventListener('click', () => {
    const dark = button.ariaPressed !== 'true';
    button.ariaPressed = String(dark);
    document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  });
}

showHeadline();
showStanding();
showCauses();
showNotices();
showRecipes();
showReasons();
showFilterChoices();
showView();
wireFilters();
wireTheme();
byId('folders').hidden = data.findings.length === 0;
document.addEventListener('click', followLink);
window.addEventListener('popstate', showView);
if (location.hash.length > 1) goToSection('findings');
