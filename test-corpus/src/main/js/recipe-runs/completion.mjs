// Supplies what a terse test input leaves out: imports, ambient names, members that only a template uses, packages.
// It learns from the input's errors alone, so it cannot hide what only the output lacks.
import { dirname, join } from 'node:path';
import { hostOf, MEMORY } from '../compiler/host.mjs';
import { ts } from '../compiler/toolchain.mjs';

/** @import { CompileError, Files } from '../compiler/compile.mjs' */

const PACKAGES = [
  ...['core', 'common', 'common/http', 'forms', 'router', 'platform-browser', 'core/rxjs-interop'].map(
    (it) => `@angular/${it}`,
  ),
  ...['core', 'common/http', 'router'].map((it) => `@angular/${it}/testing`),
  'rxjs',
];
/** What a stricter option adds: fields and variables that are not assigned, and implicit `any`. */
const STRICTNESS = ['TS2454', 'TS2564', 'TS7006', 'TS7008', 'TS7031', 'TS7053'];
const PACKAGE_OF = packagesByExport();

export class Completion {
  /** @type {Set<string>} */
  #names = new Set();
  /** @type {Set<string>} each as `Owner.member` */
  #members = new Set();
  /** @type {Map<string, Set<string>>} the exports of each missing file */
  #modules = new Map();
  /** @type {Set<string>} the messages of the input's lapses from strictness */
  #excused = new Set();

  /**
   * @param {Files} input
   * @param {CompileError[]} errors
   * @returns {boolean} whether there is more to supply now
   */
  learn(input, errors) {
    const size = () => this.#names.size + this.#members.size + this.#modules.size;
    const before = size();
    for (const { file, code, message } of errors) {
      if (STRICTNESS.includes(code)) this.#excused.add(message);
      const name = /^(?:Cannot find name|No value exists in scope for the shorthand property) '([\w$]+)'/.exec(message);
      const member = /^Property '([\w$]+)' does not exist on type '(\w+)(<.*>)?'/.exec(message);
      const module = /^Cannot find module '(.+?)'/.exec(message);
      if (name) this.#names.add(name[1]);
      if (member && Object.values(input).some((text) => classIn(text, member[2])))
        this.#members.add(`${member[2]}.${member[1]}`);
      if (module) {
        const path = module[1].startsWith('.')
          ? join(dirname(file), `${module[1]}.d.ts`)
          : `node_modules/${module[1]}/index.d.ts`;
        this.#modules.set(path, new Set([...(this.#modules.get(path) ?? []), ...importedFrom(input[file], module[1])]));
      }
    }
    return size() > before;
  }

  /** @param {CompileError[]} errors */
  unexcused(errors) {
    return errors.filter(({ message }) => !this.#excused.has(message));
  }

  /**
   * Declarations go to the end of a file, so that its lines keep their numbers.
   * @param {Files} files
   * @returns {Files}
   */
  apply(files) {
    const all = Object.values(files).join('\n');
    const sources = Object.entries(files).map(([path, text]) => [
      path,
      /^(?!node_modules).*\.ts$/.test(path)
        ? [text, ...this.#missingNames(text), ...this.#missingMembers(text)].join('\n')
        : text,
    ]);
    const modules = [...this.#modules].map(([path, names]) => [
      path,
      [...names]
        .flatMap((name) => declarations(name, all))
        .map((it) => `export ${it}\n`)
        .join('') + 'export {};',
    ]);
    return Object.fromEntries([...modules, ...sources]);
  }

  /** @param {string} text */
  #missingNames(text) {
    const declared = this.#names.size ? topLevelNames(text) : [];
    return [...this.#names]
      .filter((name) => text.includes(name) && !declared.includes(name))
      .flatMap((name) =>
        PACKAGE_OF.has(name) ? [`import { ${name} } from '${PACKAGE_OF.get(name)}';`] : declarations(name, text),
      );
  }

  /** @param {string} text */
  #missingMembers(text) {
    return [...this.#members].flatMap((it) => {
      const [owner, member] = it.split('.');
      const found = classIn(text, owner);
      return found ? [`${found[1] ?? ''}interface ${owner}${found[2] ?? ''} { ${member}: any }`] : [];
    });
  }
}

/**
 * @param {string} text
 * @param {string} name
 */
const classIn = (text, name) => new RegExp(`(export )?(?:abstract )?class ${name}\\b(<[^>]*>)?`).exec(text);

/**
 * Injection needs a class; a name that is called, or is not spelt as a class is, may stand for anything.
 * @param {string} name
 * @param {string} code
 */
const declarations = (name, code) =>
  /^[A-Z].*[a-z]/.test(name) && !new RegExp(`(?<!new )\\b${name}\\(`).test(code)
    ? [`declare class ${name}<T = any> { constructor(...args: any[]); [key: string]: any; static [key: string]: any }`]
    : [`declare let ${name}: any;`, `type ${name} = any;`];

/** @param {string} text */
const statementsOf = (text) => [...ts.createSourceFile('file.ts', text, ts.ScriptTarget.Latest).statements];

/** @param {import('typescript').Statement} statement */
function specifiersOf(statement) {
  const bindings = ts.isImportDeclaration(statement) ? statement.importClause?.namedBindings : undefined;
  return bindings && ts.isNamedImports(bindings) ? [...bindings.elements] : [];
}

/**
 * @param {string} text
 * @param {string} module
 */
const importedFrom = (text, module) =>
  statementsOf(text)
    .filter(
      (it) =>
        ts.isImportDeclaration(it) && ts.isStringLiteral(it.moduleSpecifier) && it.moduleSpecifier.text === module,
    )
    .flatMap(specifiersOf)
    .map((it) => (it.propertyName ?? it.name).text);

/** @param {string} text */
const topLevelNames = (text) =>
  statementsOf(text)
    .flatMap((it) => [it, ...specifiersOf(it), ...(ts.isVariableStatement(it) ? it.declarationList.declarations : [])])
    .map((it) => /** @type {{name?: {text?: string}}} */ (it).name?.text);

function packagesByExport() {
  const index = join(MEMORY, 'index.ts');
  const options = {
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    module: ts.ModuleKind.ES2022,
    target: ts.ScriptTarget.ES2022,
    types: [],
  };
  const text = PACKAGES.map((name) => `import {} from '${name}';`).join('\n');
  const program = ts.createProgram([index], options, hostOf(new Map([[index, text]]), options));
  const checker = program.getTypeChecker();
  /** @type {Map<string, string>} */
  const found = new Map();
  program
    .getSourceFile(index)
    ?.statements.filter(ts.isImportDeclaration)
    .forEach(({ moduleSpecifier }, i) => {
      const module = checker.getSymbolAtLocation(moduleSpecifier);
      for (const { name } of module ? checker.getExportsOfModule(module) : []) {
        if (!found.has(name)) found.set(name, PACKAGES[i]);
      }
    });
  return found;
}
