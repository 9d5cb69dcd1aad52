import type { Constraint, Program, Term, Variable } from './program.js';

/** Readers limit the length of a line. */
const TERMS_PER_LINE = 4;

function sum(terms: readonly Term[]): string {
  const words = terms.map(([coefficient, variable, second], index) => {
    const size = Math.abs(coefficient) === 1 ? '' : `${Math.abs(coefficient)} `;
    const product = second === undefined ? '' : second === variable ? '^2' : ` * ${second}`;
    const gap = index > 0 && index % TERMS_PER_LINE === 0 ? '\n   ' : '';
    return `${gap} ${coefficient < 0 ? '- ' : index > 0 ? '+ ' : ''}${size}${variable}${product}`;
  });
  return words.join('');
}

function constraintLine({ name, terms, sense, limit }: Constraint): string {
  const linear = sum(terms.filter((term) => term[2] === undefined));
  const products = sum(terms.filter((term) => term[2] !== undefined));
  return ` ${name}:${linear}${products && `${linear && ' +'} [${products} ]`} ${sense} ${limit}`;
}

function boundLine({ name, lower, upper }: Variable): string {
  if (upper === Infinity) return ` ${name} >= ${lower}`;
  return lower === upper ? ` ${name} = ${lower}` : ` ${lower} <= ${name} <= ${upper}`;
}

/** The LP file format of CPLEX, as SCIP and Gurobi read it. */
export function writeLp({ remarks, variables, constraints }: Program): string {
  // The first variable is always listed, so that the objective is never empty.
  const costs = variables.filter(({ cost }, index) => cost !== 0 || index === 0);
  const binaries = variables.filter(({ binary }) => binary).map(({ name }) => ` ${name}`);
  return [
    remarks.map((remark) => `\\ ${remark}`),
    ['Minimize', ` cost:${sum(costs.map(({ cost, name }) => [cost, name]))}`, 'Subject To'],
    constraints.map(constraintLine),
    'Bounds',
    variables.filter(({ binary }) => !binary).map(boundLine),
    binaries.length > 0 ? 'Binaries' : [],
    binaries,
    'End\n',
  ]
    .flat()
    .join('\n');
}
