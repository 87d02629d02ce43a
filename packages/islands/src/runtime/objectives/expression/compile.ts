import type { Objective } from '@skerry/core';
import type jsep from 'jsep';
import { LIMITS } from '../../../common/limits.ts';
import { suggestion } from '../../../common/nearest-name.ts';
import { faultAt, type Node, parseExpression } from './parse.ts';
import { CONSTANTS, FUNCTIONS } from './vocabulary.ts';

const ARITHMETIC = ['+', '-', '*', '/', '%'];
const INEQUALITIES = ['<', '<=', '>', '>='];
const LOGIC = ['==', '!=', '&&', '||'];

const isBinary = (node: Node): node is Node & jsep.BinaryExpression => node.type === 'BinaryExpression';
const isUnary = (node: Node): node is Node & jsep.UnaryExpression => node.type === 'UnaryExpression';
const isInequality = (node: Node): node is Node & jsep.BinaryExpression =>
  isBinary(node) && INEQUALITIES.includes(node.operator);

/** Throws a SyntaxError that points at the fault. */
export function compileExpression(text: string, names: readonly string[]): Objective {
  const program = new Program(text, names);
  return program.returning(program.emit(parseExpression(text)));
}

/** The function gives 0 where the inequality holds, and otherwise by how much it fails. */
export function compileConstraint(text: string, names: readonly string[]): Objective {
  const program = new Program(text, names);
  const root = parseExpression(text);
  if (!isInequality(root)) {
    const advice = 'Write an equality as a narrow band: abs(a - b) <= 1e-6.';
    throw new SyntaxError(`expected an inequality with <=, >=, < or >, such as "x1 + x2 <= 3". ${advice}`);
  }
  const violations = program.chain(root).map(([left, operator, right]) => {
    return `(${left} ${operator} ${right} ? 0 : Math.max(Math.abs(${left} - ${right}), Number.MIN_VALUE))`;
  });
  return program.returning(violations.join(' + '));
}

/**
 * Writes a syntax tree as JavaScript, one operation a line, so that it runs as fast as a module. No piece of the
 * user's text gets into the code: only numbers, indices, and operators and functions from the fixed lists.
 */
class Program {
  private readonly lines: string[] = [];
  private readonly indices: Map<string, number>;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly names: readonly string[],
  ) {
    this.indices = new Map([
      ...names.map((_, i) => [`x${i + 1}`, i] as const),
      ...names.map((name, i) => [name, i] as const),
    ]);
  }

  returning(value: string): Objective {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval
    return new Function('x', `${this.lines.join('\n')}\nreturn ${value};`) as Objective;
  }

  emit(node: Node): string {
    if (++this.depth > LIMITS.expressionChain) {
      throw new SyntaxError(`it has over ${LIMITS.expressionChain} operations in a row; group them in brackets.`);
    }
    const value = this.translate(node);
    this.depth--;
    return value;
  }

  /** `0 <= a <= 1` is two comparisons, as in mathematics. */
  chain(last: Node & jsep.BinaryExpression): [string, string, string][] {
    const links = [last];
    for (let left: Node = last.left; isInequality(left) && !left.bracketed; left = left.left) links.push(left);
    links.reverse();
    const terms = [links[0].left, ...links.map(({ right }) => right)].map((term) => this.emit(term));
    return links.map(({ operator }, i) => [terms[i], operator, terms[i + 1]]);
  }

  private translate(node: Node): string {
    if (isBinary(node)) return this.binary(node);
    if (isUnary(node)) return this.unary(node.operator, this.emit(node.argument));
    if (node.type === 'Literal' && typeof node.value === 'number') return String(node.value);
    if (node.type === 'Identifier') return this.variable(node as jsep.Identifier);
    if (node.type === 'CallExpression') return this.call(node as jsep.CallExpression);
    if (node.type === 'ConditionalExpression') {
      const { test, consequent, alternate } = node as jsep.ConditionalExpression;
      return this.store(`${this.emit(test)} ? ${this.emit(consequent)} : ${this.emit(alternate)}`);
    }
    if (node.type === 'MemberExpression')
      throw this.fault(node, 'unexpected "." or "["', ' Write sin(x1), not Math.sin(x[0]).');
    if (node.type === 'Compound' || node.type === 'SequenceExpression') {
      throw faultAt(
        this.text,
        Math.max(this.text.indexOf(',', node.at), 0),
        'expected one formula',
        ' Decimals take a point.',
      );
    }
    throw this.fault(node, 'expected a number, a variable or a function');
  }

  private unary(operator: string, value: string): string {
    return operator === '+' ? value : this.store(operator === '-' ? `-${value}` : `+!${value}`);
  }

  private binary(node: Node & jsep.BinaryExpression): string {
    if (node.operator === '^' || node.operator === '**') return this.power(node.left, node.right);
    if (INEQUALITIES.includes(node.operator))
      return this.store(
        `+(${this.chain(node)
          .flatMap((link) => link.join(' '))
          .join(' && ')})`,
      );
    const operation = `${this.emit(node.left)} ${node.operator} ${this.emit(node.right)}`;
    if (ARITHMETIC.includes(node.operator)) return this.store(operation);
    if (LOGIC.includes(node.operator)) return this.store(`+!!(${operation})`);
    throw faultAt(this.text, this.text.indexOf(node.operator), `unexpected "${node.operator}"`);
  }

  /** jsep binds a sign more tightly than a power, but −x² is negative. */
  private power(base: Node, exponent: Node): string {
    if (isUnary(base) && !base.bracketed) return this.unary(base.operator, this.power(base.argument, exponent));
    const [a, b] = [this.emit(base), this.emit(exponent)];
    return this.store(b === '2' ? `${a} * ${a}` : `Math.pow(${a}, ${b})`);
  }

  private variable(node: Node & jsep.Identifier): string {
    const index = this.indices.get(node.name);
    if (index !== undefined) return `x[${index}]`;
    const constant = CONSTANTS.get(node.name.toLowerCase());
    if (constant !== undefined) return String(constant);
    const { names } = this;
    const listed = names.length > 6 ? `${names[0]} … ${names.at(-1)}` : names.join(', ');
    const near = /^x\d+$/.test(node.name) || node.name.length < 2 ? '' : suggestion(node.name, names);
    const more = names[0] === 'x1' && /^x[1-9]\d*$/.test(node.name) ? ' For more, give `dim` or more `bounds`.' : '';
    throw this.fault(node, `unknown name "${node.name}"`, `${near} The variables are ${listed}.${more}`);
  }

  private call(node: Node & jsep.CallExpression): string {
    if (node.callee.type === 'MemberExpression') return this.emit(node.callee);
    const name = node.callee.type === 'Identifier' ? (node.callee as jsep.Identifier).name : '';
    const known = FUNCTIONS.get(name.toLowerCase());
    if (!known) {
      if (!name || this.indices.has(name)) throw this.fault(node, 'expected a function', ' Write * to multiply.');
      throw this.fault(node, `unknown function "${name}"`, suggestion(name, [...FUNCTIONS.keys()]));
    }
    const count = node.arguments.length;
    if (count < known.fewest || count > known.most) {
      const wanted = known.fewest === known.most ? known.most : `${known.fewest} to ${known.most}`;
      throw this.fault(node, `${name} takes ${wanted} argument${known.most > 1 ? 's' : ''}, not ${count},`);
    }
    return this.store(`Math.${known.name}(${node.arguments.map((argument) => this.emit(argument)).join(', ')})`);
  }

  private store(code: string): string {
    const name = `t${this.lines.length}`;
    this.lines.push(`const ${name} = ${code};`);
    return name;
  }

  private fault(node: Node, reason: string, hint = ''): SyntaxError {
    return faultAt(this.text, node.at ?? 0, reason, hint);
  }
}
