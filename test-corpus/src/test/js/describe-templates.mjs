// Lists what Angular's compiler, installed in the current directory, makes of templates: a line for each node,
// attribute, binding, expression, variable and selector match. TemplateFacts.java writes the same lines for our parser.
// Usage: describe-templates.mjs IN OUT, where IN holds {templates, selectors} and OUT gets [{errors, facts}].
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

/** @typedef {any} AngularNode The compiler is loaded at run time, so its types are not at hand. */

const ng = await import(pathToFileURL(createRequire(resolve('package.json')).resolve('@angular/compiler')).href);
const OPTIONS = { preserveWhitespaces: true, preserveLineEndings: true, leadingTriviaChars: [], tokenizeExpansionForms: true };
const [input, output] = process.argv.slice(2);
/** @type {{templates: string[], selectors: string[]}} */
const { templates, selectors } = JSON.parse(readFileSync(input, 'utf8'));
const matcher = new ng.SelectorMatcher();
selectors.forEach((selector, index) => matcher.addSelectables(ng.CssSelector.parse(selector), index));

/** @param {AngularNode} span */
const range = (span) => (span ? `${span.start.offset ?? span.start}-${span.end.offset ?? span.end}` : 'none');
/** @param {string} name */
const plain = (name) => name.replace(/^:/, '');

class Description {
  /** @type {string[]} */
  facts = [];
  /** The offset of the node that declares each variable. */
  owners = new Map();

  /** @param {string} template @param {AngularNode[]} nodes @param {AngularNode} bound */
  constructor(template, nodes, bound) {
    // Angular counts the offsets of an expression in its decoded text, so a character reference shifts them.
    this.exact = !/&#?\w+;/.test(template);
    this.bound = bound;
    this.markup(new ng.HtmlParser().parse(template, '', OPTIONS).rootNodes, 0);
    /** @type {AngularNode[]} */
    this.expressions = [];
    nodes.forEach((node) => this.meaning(node));
    for (const root of this.expressions) this.facts.push(`expression ${this.tree(root)}`);
  }

  /** @param {AngularNode[]} nodes @param {number} depth */
  markup(nodes, depth) {
    /** @param {unknown[]} words */
    const say = (...words) => this.facts.push([depth, ...words].join(' '));
    for (const node of nodes) {
      if (node instanceof ng.Element) {
        const end = node.isSelfClosing ? 'none' : range(node.endSourceSpan);
        say('element', plain(node.name), range(node.startSourceSpan), end);
        for (const { name, sourceSpan, value } of node.attrs) say('attribute', plain(name), range(sourceSpan), value);
      } else if (node instanceof ng.Block) {
        say('block', node.name, range(node.startSourceSpan), node.sourceSpan.end.offset);
      } else if (node instanceof ng.Expansion) {
        say('message', node.type.trim(), range(node.sourceSpan));
        for (const { value, sourceSpan, expression } of node.cases) {
          say('case', value, range(sourceSpan));
          this.markup(expression, depth + 1);
        }
      } else if (node instanceof ng.Text) {
        const text = node.sourceSpan.toString();
        const start = node.sourceSpan.start.offset + text.length - text.trimStart().length;
        if (text.trim()) say('text', start, start + text.trim().length);
      } else if (node instanceof ng.Comment) {
        say('comment', range(node.sourceSpan));
      }
      // Angular's parser leaves a void element open until a message after it has been read.
      this.markup(node.children ?? [], node.isVoid ? depth : depth + 1);
    }
  }

  /** @param {AngularNode} node */
  meaning(node) {
    const at = (node.startSourceSpan ?? node.sourceSpan).start.offset;
    const starred = node.templateAttrs?.length > 0;
    if (node instanceof ng.TmplAstElement || node instanceof ng.TmplAstTemplate) this.element(node, at, starred);

    const variables = [node.variables, node.references, node.item, node.contextVariables, node.expressionAlias];
    for (const variable of variables.flat().filter(Boolean)) {
      this.owners.set(variable, at);
      const sort = node.expressionAlias ? 'as' : variable.value || (node.references?.includes(variable) ? '' : '$implicit');
      this.facts.push(`variable ${at} ${variable.name} ${node instanceof ng.TmplAstContentBlock ? '$implicit' : sort}`);
    }
    if (node instanceof ng.TmplAstLetDeclaration) {
      this.owners.set(node, at);
      this.facts.push(`variable ${at} ${node.name} `);
    }

    const triggers = [node.triggers, node.prefetchTriggers, node.hydrateTriggers].map((set) => set?.when?.value);
    [node.value, node.expression, node.trackBy, ...triggers].forEach((value) => this.bind(value));
    // Angular keeps one of each distinct expression of a message, and no true offsets.
    if (node instanceof ng.TmplAstIcu) return;
    const parts = ['children', 'branches', 'groups', 'cases', 'exhaustiveCheck', 'errorBlocks', 'empty', 'placeholder', 'loading', 'error'];
    parts.flatMap((part) => node[part] ?? []).forEach((child) => this.meaning(child));
  }

  /** @param {AngularNode} node @param {number} at @param {boolean} starred */
  element(node, at, starred) {
    /** @type {number[]} */
    const matches = [];
    matcher.match(ng.createCssSelectorFromNode(node), (/** @type {unknown} */ _, /** @type {number} */ index) => matches.push(index));
    if (node.name !== 'ng-content') {
      for (const index of matches) this.facts.push(`match ${at} ${starred ? '*' : ''}${selectors[index]}`);
    }

    // The template of a starred attribute repeats the bindings of its element.
    for (const binding of starred ? node.templateAttrs : [...node.inputs, ...node.outputs]) {
      if (starred) this.facts.push(`input ${at} ${binding.name} ${binding instanceof ng.TmplAstBoundAttribute}`);
      if (binding.handler && binding.type === ng.ParsedEventType.TwoWay) continue;
      // Angular makes up a value for an animation trigger that has none.
      if (binding.type === ng.BindingType.LegacyAnimation && !binding.valueSpan?.toString()) continue;
      this.bind(binding.handler ?? binding.value);
    }
  }

  /** @param {AngularNode} value */
  bind(value) {
    const root = value instanceof ng.ASTWithSource ? value.ast : value;
    if (root instanceof ng.Interpolation) this.expressions.push(...root.expressions);
    else if (root instanceof ng.AST && !(root instanceof ng.EmptyExpr)) this.expressions.push(root);
  }

  /** @param {AngularNode} node @returns {string} */
  tree(node) {
    const [label, ...children] = this.shape(node);
    // Angular gives a regular expression offsets that leave out where its interpolation starts.
    const where = this.exact && !(node instanceof ng.RegularExpressionLiteral) ? ` ${range(node.sourceSpan)}` : '';
    return `(${label}${where}${children.map((child) => ` ${this.tree(child)}`).join('')})`;
  }

  /** @param {AngularNode} node @returns {[string, ...AngularNode[]]} */
  shape(node) {
    const safe = node.constructor.name.startsWith('Safe') ? '?' : '';
    if (node instanceof ng.PropertyRead || node instanceof ng.SafePropertyRead) {
      if (!(node.receiver instanceof ng.ImplicitReceiver)) return [`${safe}.${node.name}`, node.receiver];
      const owner = this.owners.get(this.bound.getExpressionTarget(node));
      return [owner === undefined ? node.name : `${node.name}@${owner}`];
    }
    if (node instanceof ng.KeyedRead || node instanceof ng.SafeKeyedRead) return [`${safe}[]`, node.receiver, node.key];
    if (node instanceof ng.Call || node instanceof ng.SafeCall) return [`${safe}call`, node.receiver, ...node.args];
    if (node instanceof ng.ThisReceiver) return ['this'];
    if (node instanceof ng.LiteralPrimitive) return [typeof node.value === 'string' ? `'${node.value}'` : 'literal'];
    if (node instanceof ng.RegularExpressionLiteral) return ['regex'];
    if (node instanceof ng.BindingPipe) return [`|${node.name}`, node.exp, ...node.args];
    // Unary extends Binary.
    if (node instanceof ng.Unary) return [node.operator, node.expr];
    if (node instanceof ng.Binary) return [node.operation, node.left, node.right];
    if (node instanceof ng.PrefixNot) return ['!', node.expression];
    if (node instanceof ng.TypeofExpression) return ['typeof', node.expression];
    if (node instanceof ng.VoidExpression) return ['void', node.expression];
    if (node instanceof ng.SpreadElement) return ['...', node.expression];
    if (node instanceof ng.Conditional) return ['?:', node.condition, node.trueExp, node.falseExp];
    if (node instanceof ng.NonNullAssert) return ['non-null', node.expression];
    if (node instanceof ng.ParenthesizedExpression) return ['()', node.expression];
    if (node instanceof ng.LiteralArray) return ['list', ...node.expressions];
    if (node instanceof ng.LiteralMap) return [`{${node.keys.map((/** @type {AngularNode} */ key) => key.key ?? '')}}`, ...node.values];
    if (node instanceof ng.TemplateLiteral) return ['``', ...node.expressions];
    if (node instanceof ng.TaggedTemplateLiteral) return ['``', node.tag, ...node.template.expressions];
    if (node instanceof ng.ArrowFunction) return [`${node.parameters.map((/** @type {AngularNode} */ it) => it.name)}=>`, node.body];
    if (node instanceof ng.Chain) return [';', ...node.expressions];
    return [node.constructor.name];
  }
}

/** @param {string} template */
function describe(template) {
  let parsed, bound;
  try {
    parsed = ng.parseTemplate(template, '', OPTIONS);
    if (parsed.errors) return { errors: parsed.errors.map((/** @type {AngularNode} */ error) => error.msg), facts: [] };
    bound = new ng.R3TargetBinder(null).bind({ template: parsed.nodes });
  } catch (error) {
    return { errors: [`The compiler threw: ${error}`], facts: [] };
  }
  return { errors: [], facts: new Description(template, parsed.nodes, bound).facts };
}

writeFileSync(output, JSON.stringify(templates.map(describe)));
