// Lists what some packages of the current folder export, with the members of each export, by their typings.
// Usage: list-exports.mjs TYPESCRIPT ANSWER MODULE... A module that is not installed is left out of the answer.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

const [typescript, answer, ...modules] = process.argv.slice(2);
/** @type {typeof import('typescript')} */
const ts = createRequire(import.meta.url)(typescript);
const options = { moduleResolution: ts.ModuleResolutionKind.Bundler, target: ts.ScriptTarget.ES2022, types: [] };
const entries = modules.flatMap((name) => {
  const { resolvedModule } = ts.resolveModuleName(name, resolve('index.ts'), options, ts.sys);
  return resolvedModule ? [{ name, path: resolvedModule.resolvedFileName }] : [];
});
const program = ts.createProgram(
  entries.map(({ path }) => path),
  options,
);
const checker = program.getTypeChecker();

/**
 * Static and instance members, and those of what a function or a constructor gives.
 * @param {import('typescript').Symbol} exported
 */
function describe(exported) {
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  const value = checker.getTypeOfSymbol(symbol);
  const results = [...value.getCallSignatures(), ...value.getConstructSignatures()].map((it) => it.getReturnType());
  const members = [checker.getDeclaredTypeOfSymbol(symbol), value, ...results]
    .flatMap((type) => (type.isUnion() ? type.types : [type]))
    .flatMap((type) => checker.getPropertiesOfType(type).map(({ name }) => name));
  return { runnable: results.length > 0, members: [...new Set(members)] };
}

const exports = entries.map(({ name, path }) => {
  const file = program.getSourceFile(path);
  const module = file && checker.getSymbolAtLocation(file);
  return [
    name,
    Object.fromEntries((module ? checker.getExportsOfModule(module) : []).map((it) => [it.name, describe(it)])),
  ];
});
writeFileSync(answer, JSON.stringify(Object.fromEntries(exports)));
