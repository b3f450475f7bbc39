// Asks the TypeScript in the current folder where some imports lead.
// Usage: resolve-modules.mjs QUESTIONS ANSWERS. Each answer is a path in its workspace, empty, or ?.
import { existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';

/** @type {typeof import('typescript')} */
const ts = createRequire(join(process.cwd(), 'package.json'))('typescript');
/** @type {{ root: string, imports: { from: string, module: string }[] }[]} */
const layouts = JSON.parse(readFileSync(process.argv[2], 'utf8'));

const answers = layouts.map(({ root, imports }) => {
  const configFile = join(root, 'tsconfig.json');
  const { config } = ts.readConfigFile(configFile, ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root, undefined, configFile);
  const targets = imports.map(({ from, module }) => {
    const file = join(root, from);
    const mode =
      options.moduleResolution === ts.ModuleResolutionKind.NodeNext
        ? ts.getImpliedNodeFormatForFile(file, undefined, ts.sys, options)
        : undefined;
    const found = ts.resolveModuleName(module, file, options, ts.sys, undefined, undefined, mode).resolvedModule;
    if (!found) return '';
    // For a manifest's target, TypeScript tests for the file with a suffix but names the one without.
    return existsSync(found.resolvedFileName) ? relative(root, realpathSync(found.resolvedFileName)) : '?';
  });
  return { targets, roots: fileNames.map((name) => relative(root, name)) };
});
writeFileSync(process.argv[3], JSON.stringify(answers));
