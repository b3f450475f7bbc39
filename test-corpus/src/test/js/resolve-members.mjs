// Asks the TypeScript of the workspace in the current folder what some member accesses mean.
// Usage: resolve-members.mjs QUESTIONS ANSWERS. Each answer lists declarations as `file#owner`.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';

const root = process.cwd();
/** @type {typeof import('typescript')} */
const ts = createRequire(join(root, 'package.json'))('typescript');
/** @type {{ path: string, end: number }[]} `end` is where the member's name ends */
const questions = JSON.parse(readFileSync(process.argv[2], 'utf8'));

const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const roots = [...new Set(questions.map(({ path }) => join(root, path)))];
const program = ts.createProgram(roots, options);
const checker = program.getTypeChecker();

/**
 * @param {import('typescript').Node} node
 * @param {number} end
 * @returns {import('typescript').Node}
 */
function innermost(node, end) {
  const child = ts.forEachChild(node, (it) => (it.pos < end && end <= it.end ? it : undefined));
  return child ? innermost(child, end) : node;
}

/** @param {import('typescript').Declaration} member */
function describe(member) {
  const owner = ts.isParameter(member) ? member.parent.parent : member.parent;
  const named = ts.isClassLike(owner) || ts.isInterfaceDeclaration(owner) || ts.isEnumDeclaration(owner);
  const name = named ? owner.name?.text : undefined;
  return `${relative(root, member.getSourceFile().fileName)}#${name ?? ''}`;
}

const answers = questions.map(({ path, end }) => {
  const file = program.getSourceFile(join(root, path));
  const symbol = file && checker.getSymbolAtLocation(innermost(file, end));
  return (symbol?.declarations ?? []).map(describe);
});
writeFileSync(process.argv[3], JSON.stringify(answers));
