// A file system for TypeScript in which workspaces lie in memory, beside the installed packages.
import { dirname, join } from 'node:path';
import { home, ts } from './toolchain.mjs';

/** No such folder is on the disk. */
export const MEMORY = join(home, 'in-memory');

/** @type {Map<string, import('typescript').SourceFile | undefined>} */
const installed = new Map();

/**
 * Installed declarations are parsed once for all hosts, which is most of what a small compilation costs.
 * @param {Map<string, string>} files by absolute path, below `MEMORY`
 * @param {import('typescript').CompilerOptions} options
 * @returns {import('typescript').CompilerHost}
 */
export function hostOf(files, options) {
  const folders = new Set();
  for (const path of files.keys()) {
    for (let folder = dirname(path); !folders.has(folder); folder = dirname(folder)) folders.add(folder);
  }
  /** @param {string} path */
  const inMemory = (path) => path.startsWith(MEMORY);
  const disk = ts.createCompilerHost(options, true);
  return {
    ...disk,
    fileExists: (path) => (inMemory(path) ? files.has(path) : disk.fileExists(path)),
    readFile: (path) => (inMemory(path) ? files.get(path) : disk.readFile(path)),
    directoryExists: (path) => (inMemory(path) ? folders.has(path.replace(/\/$/, '')) : ts.sys.directoryExists(path)),
    realpath: (path) => path,
    getSourceFile(path, version) {
      if (inMemory(path)) {
        const text = files.get(path);
        return text === undefined ? undefined : ts.createSourceFile(path, text, version, true);
      }
      if (!installed.has(path)) installed.set(path, disk.getSourceFile(path, version));
      return installed.get(path);
    },
  };
}
