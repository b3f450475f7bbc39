// Shows source code and diffs. Colouring goes line by line, since an excerpt starts anywhere.

const FIRST_LINES = 40;
const SIGNS = { same: '', added: '+', removed: '−', marked: '›', gap: '' };
const KEYWORDS =
  'as|async|await|class|const|constructor|else|export|extends|for|from|function|if|implements|import|interface|let|new|of|override|private|protected|public|readonly|return|static|super|this';
const SCRIPT_TOKENS = new RegExp(
  `(?<comment>//.*|/\\*.*?(?:\\*/|$)|^\\s*\\*(?: .*|/|$))|(?<string>'[^']*'|"[^"]*")|(?<tag>@\\w+)|(?<keyword>(?<![.\\w])(?:${KEYWORDS})\\b)`,
  'g',
);
const MARKUP_TOKENS =
  /(?<comment><!\x2d-.*?(?:-->|$))|(?<string>"[^"]*")|(?<tag><\/?[\w-]+)|(?<keyword>@(?:else if|\w+)|\*\w+)/g;

/**
 * @param {string} text
 * @param {string} path
 */
function coloured(text, path) {
  const code = el('code', 'source');
  let at = 0;
  for (const token of text.matchAll(path.endsWith('ts') ? SCRIPT_TOKENS : MARKUP_TOKENS)) {
    const kind = Object.entries(token.groups ?? {}).find(([, found]) => found)?.[0];
    code.append(text.slice(at, token.index), el('span', kind ?? '', token[0]));
    at = token.index + token[0].length;
  }
  code.append(text.slice(at));
  return code;
}

/**
 * Long code shows its start, and the rest on request.
 * @param {string} caption
 * @param {string} path
 * @param {CodeLine[]} lines
 */
function listing(caption, path, lines) {
  /** @param {CodeLine} line */
  const row = (line) =>
    el(
      'div',
      `line ${line.kind}`,
      el('span', 'gutter', String(line.number ?? '')),
      el('span', 'sign', SIGNS[line.kind]),
      coloured(line.text, path),
    );
  const shown = lines.length > FIRST_LINES * 1.5 ? FIRST_LINES : lines.length;
  const block = el('figure', '', el('figcaption', '', caption), ...lines.slice(0, shown).map(row));
  if (shown < lines.length) {
    const more = el('button', '', `Show ${counted(lines.length - shown, 'more line')}`);
    more.addEventListener('click', () => {
      for (const line of lines.slice(shown)) block.append(row(line));
      block.tabIndex = -1;
      block.focus({ preventScroll: true });
      more.remove();
    });
    block.append(more);
  }
  return block;
}

/** @param {Place} place */
function placeName([file, line, column]) {
  return `${data.files[file].path}:${line}:${column}`;
}

/**
 * The lines around a place.
 * @param {Place} place
 * @param {string} role
 */
function excerpt(place, role) {
  const [file, line] = place;
  const { path, lines } = data.files[file];
  const numbers = [-2, -1, 0, 1, 2].map((step) => line + step).filter((number) => number in lines);
  return listing(
    `${role}${placeName(place)}`,
    path,
    numbers.map((number) => ({ kind: number === line ? 'marked' : 'same', number, text: lines[number] })),
  );
}

/** @param {FileDiff} diff */
function diffListing(diff) {
  /** @type {CodeLine[]} */
  const lines = [];
  let number = 0;
  for (const line of diff.hunks.split('\n')) {
    const text = line.slice(1);
    if (line.startsWith('@@')) {
      number = Number.parseInt(line.slice('@@ -'.length), 10);
      if (lines.length > 0) lines.push({ kind: 'gap', text: '' });
    } else if (line.startsWith('+')) {
      lines.push({ kind: 'added', text });
    } else if (!line.startsWith('\\')) {
      lines.push({ kind: line.startsWith('-') ? 'removed' : 'same', number: number++, text });
    }
  }
  return listing(diff.kind === 'changed' ? diff.path : `${diff.path} (${diff.kind})`, diff.path, lines);
}
