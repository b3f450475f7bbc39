// The parts that describe the whole run, whatever the filters say.

const EXAMPLES_OF_A_REASON = 3;

function showHeadline() {
  const total = data.findings.length;
  const counts = countsOf(data.findings);
  const modern = data.recipes.reduce((sum, recipe) => sum + recipe.modern, 0);
  /** @type {(sites: Counts) => number} */
  const sum = (sites) => sites.safe + sites.review + sites.manual;
  const { application, cosmetic, tests } = data.sites;
  // Rounded down, so that 100% means all.
  const share = Math.floor((100 * application.safe) / sum(application));
  const automatic = sum(application) > 0 ? `, ${share}% ${data.written ? 'converted' : 'convert'} automatically` : '';
  const apart = [
    sum(cosmetic) > 0 && `${figure(sum(cosmetic))} cosmetic`,
    sum(tests) > 0 && `${figure(sum(tests))} in specs and test doubles`,
  ].filter(Boolean);
  document.title = `${data.workspace}: ngshift report`;
  byId('about').textContent =
    `${data.workspace} · Angular ${data.angular} · ${counted(data.analysed, 'TypeScript file')}`;
  byId('about').title = `Made by ngshift ${data.tool}`;
  byId('headline').textContent =
    data.verdict ?? (total === 0 ? 'No legacy code was found' : `${counted(sum(application), 'legacy site')}${automatic}`);
  const byHand = new Set(data.findings.filter((finding) => finding.safety !== 'safe').map(fileOf));
  fill(byId('lead'), [
    !data.verdict && apart.length > 0 && `Apart from these, ${apart.join(' and ')}. `,
    `${counted(data.changed, 'file')} ${data.written ? 'changed' : 'would change'}`,
    data.next && ' with ',
    data.next && el('code', 'command', data.next),
    data.verifiedBy && `, verified with ${data.verifiedBy}`,
    byHand.size > 0 ? `. The hand work lies in ${counted(byHand.size, 'file')}.` : '.',
  ]);
  /** @type {(label: string, count: number, meaning: string) => Child[]} */
  const tile = (label, count, meaning) => [
    el('span', 'key', label),
    el('strong', '', figure(count)),
    el('span', 'muted', meaning),
  ];
  fill(byId('tiles'), [
    linkTo({ safety: 'safe' }, 'findings', 'tile safe', ...tile('Safe', counts.safe, 'Same build, same behaviour')),
    linkTo(
      { safety: 'review' },
      'findings',
      'tile review',
      ...tile('Review', counts.review, 'Has a fix that a person should read'),
    ),
    linkTo(
      { safety: 'manual' },
      'findings',
      'tile manual',
      ...tile('Manual', counts.manual, 'Has no fix, and says why'),
    ),
    !data.verdict && el('div', 'tile modern', ...tile('Already modern', modern, 'Nothing to do')),
  ]);
}

function showStanding() {
  byId('standing').hidden = data.standing.length === 0;
  fill(
    byId('standing'),
    data.standing.map(({ label, before, after }) =>
      el(
        'div',
        'tile',
        el('span', '', label),
        el('strong', '', `${figure(before.modern)} → ${figure(after.modern)}`),
        bar({ modern: before.modern, safe: after.modern - before.modern, left: after.total - after.modern }),
        el('span', 'muted', `of ${figure(after.total)}`),
      ),
    ),
  );
}

function showCauses() {
  byId('causes').hidden = data.causes.length === 0;
  fill(
    byId('cause-rows'),
    data.causes.map(({ name, reason, message, frees, holds }) =>
      el(
        'tr',
        '',
        el('td', 'number', el('strong', '', figure(frees))),
        rowHeader(el('span', 'name', name), el('small', '', message)),
        el('td', '', linkTo({ reason }, 'findings', '', reason)),
        el(
          'td',
          'muted',
          Object.entries(holds)
            .map(([recipe, sites]) => `${recipe} ${figure(sites)}`)
            .join(', '),
        ),
      ),
    ),
  );
}

/** @param {ReportData['applications'][number]} application */
function verdictOn(application) {
  const files = application.files.map(({ file, blockers, reasons }) =>
    el(
      'li',
      '',
      linkTo({ path: file }, 'findings', '', el('code', '', file)),
      `: ${figure(blockers)} `,
      el('span', 'muted', `(${reasons.join(', ')})`),
    ),
  );
  const count = `${counted(application.blockers, 'blocker')} in ${counted(files.length, 'file')}`;
  return el(
    'li',
    '',
    el('strong', '', application.name),
    ` (${application.file}): ${application.summary}`,
    files.length > 0 && el('details', '', el('summary', '', count), el('ul', '', ...files)),
  );
}

function showNotices() {
  byId('applications').hidden = data.applications.length === 0;
  fill(byId('application-list'), data.applications.map(verdictOn));
  byId('problems').hidden = data.problems.length === 0;
  fill(
    byId('problem-list'),
    data.problems.map((problem) => el('li', '', el('code', '', problem.file), `: ${problem.message}`)),
  );
  const waiting = data.findings.filter((finding) => finding.needs);
  const versions = ranked(waiting, (finding) => finding.needs ?? '').sort(([a], [b]) =>
    a.localeCompare(b, 'en', { numeric: true }),
  );
  byId('upgrades').hidden = waiting.length === 0;
  fill(
    byId('upgrade-list'),
    versions.map(([version, findings]) => {
      const recipes = ranked(findings, (finding) => finding.recipe).map(
        ([name, sites]) => `${name} ${figure(sites.length)}`,
      );
      return el(
        'li',
        '',
        el('strong', '', `Angular ${version}`),
        `: ${counted(findings.length, 'site')} `,
        el('span', 'muted', `(${recipes.join(', ')})`),
      );
    }),
  );
}

function showRecipes() {
  const byRecipe = Map.groupBy(data.findings, (finding) => finding.recipe);
  const idle = data.recipes.filter(({ name, modern }) => modern === 0 && !byRecipe.has(name));
  const shown = data.recipes.filter((recipe) => !idle.includes(recipe));
  byId('idle-recipes').hidden = idle.length === 0;
  byId('idle-recipes').textContent = `Found no site: ${idle.map(({ name }) => name).join(', ')}.`;
  fill(
    byId('recipe-rows'),
    shown.map(({ name, title, modern }) => {
      const findings = byRecipe.get(name) ?? [];
      return el(
        'tr',
        '',
        rowHeader(linkTo({ recipe: name }, 'findings', 'name', name), el('small', '', title)),
        el('td', 'share', bar({ modern, ...countsOf(findings) })),
        el('td', 'number muted', figure(modern)),
        ...countCells(findings, { recipe: name }, name),
      );
    }),
  );
}

function showReasons() {
  const groups = ranked(
    data.findings.filter((finding) => finding.safety !== 'safe'),
    (finding) => `${finding.reason} ${finding.recipe}`,
  ).map(([, findings]) => findings);
  fill(
    byId('reason-list'),
    groups.length === 0
      ? [el('p', 'empty', 'Nothing needs a person.')]
      : groups.map((findings) => reasonRow(findings, groups[0].length)),
  );
}

/**
 * @param {Finding[]} findings those of one reason and recipe
 * @param {number} most the size of the largest group
 */
function reasonRow(findings, most) {
  const { recipe } = findings[0];
  const { code, summary, advice } = data.reasons[findings[0].reason];
  const share = bar(countsOf(findings));
  share.style.width = `${Math.max(4, (100 * findings.length) / most)}%`;
  const safeties = SAFETIES.filter((safety) => findings.some((finding) => finding.safety === safety)).join(' and ');
  const words = el(
    'span',
    '',
    el('span', 'name', code),
    el('span', 'muted', ` · ${recipe} · ${safeties}`),
    el('small', 'muted', summary),
  );
  const row = el('details', 'reason', el('summary', '', el('strong', 'count', figure(findings.length)), share, words));
  const showBody = () => {
    const examples = findings.flatMap((finding) =>
      finding.blockers[0] ? [finding.blockers[0]] : finding.fix === undefined ? [finding.at] : [],
    );
    const distinct = new Map(examples.map((place) => [placeName(place), place]));
    row.append(
      el(
        'div',
        'body',
        el('p', '', el('strong', '', 'What to do: '), advice),
        ...[...distinct.values()].slice(0, EXAMPLES_OF_A_REASON).map((place) => excerpt(place, '')),
        el('p', '', linkTo({ recipe, reason: code }, 'findings', '', `Show ${counted(findings.length, 'site')}`)),
      ),
    );
  };
  row.addEventListener('toggle', showBody, { once: true });
  return row;
}
