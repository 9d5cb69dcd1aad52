// The oracle for an operator's choices at exponent 1: a linear program for each design and each choice of modes.
import loadHighs from 'highs';
import { balanceRange, flowRange, inService, listDesigns, potentialRange } from './enumerate.js';
import { scenariosOf } from './questions.js';

const highs = await loadHighs();

/** The least amount by which all laws and limits must be widened to admit a state. */
function missOf({ nodes }, edges, modes) {
  const rows = [];
  function within(terms, [low, high]) {
    const sum = terms.map(([factor, name]) => `${factor < 0 ? '-' : '+'} ${Math.abs(factor)} ${name}`).join(' ');
    if (low > -Infinity) rows.push(`${sum} + miss >= ${low}`);
    if (high < Infinity) rows.push(`${sum} - miss <= ${high}`);
  }
  for (const [key, node] of Object.entries(nodes)) {
    const meeting = edges.filter(({ source, target }) => source === key || target === key);
    within([[1, key]], potentialRange(node));
    within(
      meeting.map(({ source, edge }) => [source === key ? 1 : -1, `q${edge}`]),
      balanceRange(node),
    );
  }
  edges.forEach(({ edge, source, target, layers, law }, at) => {
    const { minGain = -Infinity, maxGain = Infinity, minRatio, maxRatio } = modes[at];
    const gain = (ratio) => [
      [1, target],
      [-ratio, source],
    ];
    within([[1, `q${edge}`]], flowRange([...layers, modes[at]]));
    within(gain(1), [minGain, maxGain]);
    if (minRatio !== undefined) within(gain(minRatio), [0, Infinity]);
    if (maxRatio !== undefined) within(gain(maxRatio), [-Infinity, 0]);
    const idle = -(law.potentialOffset ?? 0);
    if (!law.modes) within([...gain(1), [1 / law.conductance, `q${edge}`]], [idle, idle]);
  });
  const free = [...Object.keys(nodes), ...edges.map(({ edge }) => `q${edge}`)].map((name) => `${name} free`);
  const program = ['Minimize', 'miss', 'Subject To', ...rows, 'Bounds', ...free, 'End'].join('\n');
  const { Status, ObjectiveValue } = highs.solve(program, { presolve: 'off' });
  if (Status !== 'Optimal') throw new Error(`the oracle ended with ${Status}`);
  return ObjectiveValue;
}

/** As `enumerate`, without states. */
export function enumerateLinear(asked) {
  const [scenario] = scenariosOf(asked);
  let least = Infinity;
  for (const design of listDesigns(asked)) {
    const edges = inService(asked, design.sizes, scenario);
    const choices = edges.reduce(
      (before, { law }) => before.flatMap((modes) => (law.modes ?? [{}]).map((mode) => [...modes, mode])),
      [[]],
    );
    for (const modes of choices) {
      const miss = missOf(scenario, edges, modes);
      if (miss <= 1e-5) least = Math.min(least, design.cost);
      if (miss <= 1e-12) return { least, best: design };
    }
  }
  return { least, best: undefined };
}
