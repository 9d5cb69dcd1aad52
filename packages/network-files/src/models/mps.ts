import type { Constraint, Program, Variable } from './program.js';

function columnLines({ variables, constraints }: Program): string[] {
  const columns = new Map(variables.map(({ name, cost }) => [name, [`    ${name}  cost  ${cost}`]]));
  for (const { name, terms } of constraints) {
    for (const [coefficient, variable, second] of terms) {
      if (second === undefined) columns.get(variable)?.push(`    ${variable}  ${name}  ${coefficient}`);
    }
  }
  return [...columns.values()].flat();
}

function boundLines({ name, lower, upper, binary }: Variable): string[] {
  if (binary) return [` BV bounds  ${name}`];
  if (lower === upper) return [` FX bounds  ${name}  ${lower}`];
  return [
    ...(lower === 0 ? [] : [` LO bounds  ${name}  ${lower}`]),
    ...(upper === Infinity ? [] : [` UP bounds  ${name}  ${upper}`]),
  ];
}

/** The matrix is symmetric, so a product of two variables is listed twice, by halves. */
function matrixLines({ name, terms }: Constraint): string[] {
  const entries = terms.flatMap(([coefficient, first, second]) => {
    if (second === undefined) return [];
    if (second === first) return `    ${first}  ${first}  ${coefficient}`;
    return [`    ${first}  ${second}  ${coefficient / 2}`, `    ${second}  ${first}  ${coefficient / 2}`];
  });
  return entries.length > 0 ? [`QCMATRIX   ${name}`, ...entries] : [];
}

/** Free MPS with quadratic constraints, as SCIP and Gurobi read it. */
export function writeMps(program: Program): string {
  const { remarks, variables, constraints } = program;
  return [
    remarks.map((remark) => `* ${remark}`),
    ['NAME pbnd', 'ROWS', ' N  cost'],
    constraints.map(({ name, sense }) => ` ${sense === '=' ? 'E' : 'L'}  ${name}`),
    'COLUMNS',
    columnLines(program),
    'RHS',
    constraints.filter(({ limit }) => limit !== 0).map(({ name, limit }) => `    limits  ${name}  ${limit}`),
    'BOUNDS',
    variables.flatMap(boundLines),
    constraints.flatMap(matrixLines),
    'ENDATA\n',
  ]
    .flat()
    .join('\n');
}
