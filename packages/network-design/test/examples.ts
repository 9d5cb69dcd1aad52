import { dice, question } from './questions.js';

/** The second size of e1 is needed, for the peak in which e0 is out. */
export function town() {
  const scenarios = [{ name: 'usual' }, { name: 'peak', nodes: [{ key: 'town', balance: -5 }], outages: ['e0'] }];
  return question(
    { exponent: 2, scenarios },
    { plant: { fixedPotential: 10 }, town: { balance: -3, minPotential: 4 } },
    [
      ['plant', 'town', { conductance: 1 }],
      [
        'plant',
        'town',
        {
          sizes: [
            { conductance: 2, cost: 5 },
            { conductance: 3, cost: 7, capacity: 6 },
          ],
        },
      ],
    ],
  );
}

/** A square mesh that is fed from a corner. From a side of 6, proving its optimum takes far longer than any test. */
export function mesh(side) {
  const { real } = dice(side);
  const nodes = {};
  const edges = [];
  for (let node = 0; node < side * side; node++) {
    nodes[node] = node === 0 ? { fixedPotential: 50 } : { balance: -real(5, 15) / side ** 2, minPotential: 30 };
    for (const before of [node % side > 0 ? node - 1 : -1, node - side].filter((other) => other >= 0)) {
      const length = real(1, 3);
      const sizes = [0.2, 0.5, 1.2, 3, 7].map((width) => ({
        conductance: width / length ** 0.5,
        cost: length * width ** 0.6,
      }));
      edges.push([String(before), String(node), { sizes, required: true }]);
    }
  }
  return question({ exponent: 2 }, nodes, edges);
}
