// The data that HtmlData.java writes into the page. Numbers in a finding are indexes into its tables.

type Safety = 'safe' | 'review' | 'manual';
type Counts = Record<Safety, number>;
type Place = [file: number, line: number, column: number];

interface Finding {
  recipe: string;
  at: Place;
  symbol: string;
  safety: Safety;
  reason: number;
  message: number;
  blockers: Place[];
  moreBlockers?: number;
  fix?: number;
  needs?: string;
  command?: string;
}

interface FileDiff {
  path: string;
  kind: 'changed' | 'created' | 'deleted';
  hunks: string;
}

interface Share {
  modern: number;
  total: number;
}

interface Cause {
  name: string;
  reason: string;
  message: string;
  file: string;
  line: number;
  frees: number;
  holds: Record<string, number>;
}

interface ReportData {
  workspace: string;
  angular: string;
  tool: string;
  analysed: number;
  changed: number;
  written: boolean;
  verifiedBy?: string;
  verdict?: string;
  next?: string;
  standing: { key: string; label: string; before: Share; after: Share }[];
  sites: Record<'application' | 'cosmetic' | 'tests', Counts>;
  causes: Cause[];
  recipes: { name: string; title: string; modern: number }[];
  applications: {
    name: string;
    file: string;
    summary: string;
    blockers: number;
    files: { file: string; blockers: number; reasons: string[] }[];
  }[];
  problems: { file: string; message: string }[];
  findings: Finding[];
  files: { path: string; project: string; lines: Record<number, string> }[];
  texts: string[];
  reasons: { code: string; summary: string; advice: string }[];
  fixes: FileDiff[][];
}

/** What the address holds. An empty value means no limit. */
type View = Record<'recipe' | 'safety' | 'reason' | 'path' | 'text' | 'project' | 'folder' | 'hand' | 'page', string>;

type Child = Node | string | false | undefined;

interface CodeLine {
  kind: 'same' | 'added' | 'removed' | 'marked' | 'gap';
  number?: number;
  text: string;
}

interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}
