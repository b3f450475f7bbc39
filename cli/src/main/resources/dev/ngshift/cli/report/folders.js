// The map of projects and folders: a treemap to see, and the same as a table to read and tab through.

const MOST_CELLS = 60;
const MOST_FOLDER_ROWS = 200;
const LARGEST_SHARE = 1 / 4;
const FEWEST_TO_OPEN = 10;
const MAP = { x: 0, y: 0, width: 200, height: 100 };

/** @param {View} view */
function showFolders(view) {
  const { project, hand } = view;
  const findings = findingsIn({ ...EVERYTHING, project, hand, folder: view.folder });
  const folder = sharedFolder(findings, view.folder);
  const children = partsOf(findings, folder, findings.length * LARGEST_SHARE)
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([path, sites]) => {
      const isFile = fileOf(sites[0]).path === path;
      const name = path.slice(folder === '' ? 0 : folder.length + 1) + (isFile ? '' : '/');
      const target = { project, hand, folder: path };
      return { name, sites, target, link: linkTo(target, isFile ? 'findings' : 'folders', '', name) };
    });
  /** @type {HTMLInputElement} */ (byId('by-hand')).checked = hand !== '';
  showTrail(view, folder);
  showProjects(view);
  const rows = children
    .slice(0, MOST_FOLDER_ROWS)
    .map(({ name, sites, target, link }) => el('tr', '', rowHeader(link), ...countCells(sites, target, name)));
  if (children.length > rows.length) {
    const rest = el('td', 'muted', `and ${figure(children.length - rows.length)} smaller ones`);
    rest.colSpan = 1 + SAFETIES.length;
    rows.push(el('tr', '', rest));
  }
  fill(byId('folder-rows'), rows);
  const largest = children.slice(0, MOST_CELLS);
  const boxes = partition(
    largest.map((child) => child.sites.length),
    MAP,
  );
  fill(
    byId('treemap'),
    largest.map(({ name, sites, link }, index) => mapCell(name, sites, boxes[index], link)),
  );
}

/**
 * What a folder holds. A subfolder with many sites and folders of its own gives way to its parts:
 * a map of one cell says nothing.
 * @param {Finding[]} findings
 * @param {string} folder
 * @param {number} many
 * @returns {[string, Finding[]][]}
 */
function partsOf(findings, folder, many) {
  const depth = folder === '' ? 0 : folder.split('/').length;
  return ranked(findings, (finding) =>
    fileOf(finding)
      .path.split('/', depth + 1)
      .join('/'),
  ).flatMap(([path, sites]) =>
    sites.length > Math.max(many, FEWEST_TO_OPEN) &&
    sites.some((site) => fileOf(site).path.includes('/', path.length + 1))
      ? partsOf(sites, path, many)
      : [[path, sites]],
  );
}

/**
 * The deepest folder that holds all the findings, so that nobody clicks through src/ and app/.
 * @param {Finding[]} findings
 * @param {string} fallback
 */
function sharedFolder(findings, fallback) {
  if (findings.length === 0) return fallback;
  const paths = [...new Set(findings.map((finding) => fileOf(finding).path))];
  const parts = paths[0].split('/').slice(0, -1);
  while (!paths.every((path) => isWithin(path, parts.join('/')))) parts.pop();
  return parts.join('/');
}

/**
 * @param {View} view
 * @param {string} folder
 */
function showTrail({ project, hand }, folder) {
  const parts = folder === '' ? [] : folder.split('/');
  fill(byId('trail'), [
    linkTo({ hand }, 'folders', '', data.workspace),
    ...parts.flatMap((part, index) => [
      ' / ',
      linkTo({ project, hand, folder: parts.slice(0, index + 1).join('/') }, 'folders', '', part),
    ]),
  ]);
}

/** @param {View} view */
function showProjects({ project, hand }) {
  const projects = ranked(findingsIn({ ...EVERYTHING, hand }), (finding) => fileOf(finding).project).filter(
    ([name]) => name,
  );
  byId('projects').hidden = projects.length < 2;
  fill(
    byId('projects'),
    projects.map(([name, sites]) => {
      const chip = linkTo(
        { hand, project: name === project ? '' : name },
        'folders',
        'chip',
        `${name} `,
        el('span', 'muted', figure(sites.length)),
      );
      chip.setAttribute('aria-current', String(name === project));
      return chip;
    }),
  );
}

/**
 * Its area is the number of sites; the more of them need a person, the redder it is.
 * @param {string} name
 * @param {Finding[]} sites
 * @param {Box} box
 * @param {HTMLElement} link
 */
function mapCell(name, sites, box, link) {
  const counts = countsOf(sites);
  const byHand = sites.length - counts.safe;
  const size = counted(sites.length, 'site') + (byHand > 0 && counts.safe > 0 ? `, ${figure(byHand)} by hand` : '');
  const cell = el(
    'div',
    'cell',
    el('strong', 'label', name.match(/[^/]+\/?$/)?.[0]),
    el('span', 'label', size),
    bar(counts),
  );
  cell.title = `${name} ${size}`;
  cell.style.setProperty('--by-hand', String(byHand / sites.length));
  cell.style.left = `${(100 * box.x) / MAP.width}%`;
  cell.style.top = `${(100 * box.y) / MAP.height}%`;
  cell.style.width = `${(100 * box.width) / MAP.width}%`;
  cell.style.height = `${(100 * box.height) / MAP.height}%`;
  cell.addEventListener('click', () => link.click());
  return cell;
}

/**
 * Divides a box in proportion to sizes, by halving its longer side again and again.
 * @param {number[]} sizes from the largest down
 * @param {Box} box
 * @returns {Box[]}
 */
function partition(sizes, box) {
  if (sizes.length < 2) return sizes.map(() => box);
  const total = sizes.reduce((sum, size) => sum + size);
  let count = 1;
  let first = sizes[0];
  while (count < sizes.length - 1 && first + sizes[count] / 2 < total / 2) first += sizes[count++];
  const [start, length] =
    box.width > box.height ? /** @type {const} */ (['x', 'width']) : /** @type {const} */ (['y', 'height']);
  const cut = (box[length] * first) / total;
  return [
    ...partition(sizes.slice(0, count), { ...box, [length]: cut }),
    ...partition(sizes.slice(count), { ...box, [start]: box[start] + cut, [length]: box[length] - cut }),
  ];
}
