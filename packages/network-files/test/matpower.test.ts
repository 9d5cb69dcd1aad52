import { readMatpower, simulatePower } from '@pbnd/network-files';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const base = `function mpc = tiny
mpc.baseMVA = 100;
mpc.bus = [
  1 3 0 0 0 0 1 1 10 20;
  2 1 90 0 10 0 1 1 0 20;
];
mpc.gen = [1 0 0 Inf -Inf 1 100 1];
mpc.branch = [
  1 2 0 0.1 0 0 0 0 0 0 1
  1 2 0 0.4 0 0 0 0 0 0 1
];
`;
const simulate = (extra) => simulatePower(readMatpower(base + extra));
const near = (values) => values.map((value) => expect.closeTo(value, 9));

test('the reference keeps its angle and supplies load and shunt', () => {
  const { nodes } = simulate('');
  expect(nodes.map(({ potential }) => potential)).toEqual(near([10, 10 - (0.08 * 180) / Math.PI]));
  expect(nodes[0].balance).toBeCloseTo(100, 9);
});

test.each([
  ['', [80, 20]],
  ['mpc.branch(2, 11) = 0;', [100, 0]],
  ['mpc.branch(1, :) = [];', [100]],
  ['mpc.branch(1, 4) = 0', [100, 0]],
  ['mpc.branch(2, 4) = -0.2', [200, -100]],
  ['define_constants; mpc.branch(1, TAP) = 4;', [50, 50]],
  ['mpc.branch(2, 10) = 0.05 * 180 / pi;', [90, 10]],
  [
    '[PQ, PV, REF, NONE, BUS_I, ...\n BUS_TYPE, PD, QD, GS] = idx_bus;\nmpc.bus(:, [PD, GS]) = mpc.bus(:, [PD GS]) / 1e1;',
    [8, 2],
  ],
  ['pf = 0.6; mpc.bus(:, 3:5) = mpc.bus(:, 3:5) .* sin(acos(pf));', [64, 16]],
  ['mpc.branch(:, 4) = [3 - 2, -2^2+5];', [50, 50]],
  ['mpc.branch(:, 4) = [2^-1 +2];', [80, 20]],
  ['mpc.gen = [1 0 0 0 0 1 100 1; 2 50 0 0 0 1 100 1; 2 30 0 0 0 1 100 0];', [40, 10]],
  ['%{\nmpc.branch(2, 11) = 0;\n%}\n% mpc.bus = [];', [80, 20]],
  ["mpc.gencost(:, 5) = rand(1)'; mpc.note = 'it''s 100 % [ok';", [80, 20]],
  ['off = 0;\nif off\nk = find(x(end) > 1);\nfor j = k, y; end\nend\nmpc.branch(2, 11) = 0;', [100, 0]],
  ['n = 2; if n == 1, x; elseif (n >= 2 && ~false) || n < 0, mpc.branch(2, 11) = 0; else y; end', [100, 0]],
  ['if nargin > 0\nx\nelse\nif 1, mpc.branch(1, 11) = 0; end\nend\nmpc.bus(2, 3) = 0;', [0, 10]],
  ["while false\nx\nend\nfor k = 1:0\nx\nend\nlabel = 'tiny'; disp(label)", [80, 20]],
  ['return\nmpc.branch(2, 11) = 0;', [80, 20]],
])('the flows after %j', (extra, flows) => {
  expect(simulate(extra).edges.map(({ flow }) => flow)).toEqual(near(flows));
});

test.each([
  ['mpc = scale_load(2, mpc);', 'line 12: cannot evaluate the statement that begins with "mpc"'],
  ['if exist(1)\nmpc.bus(2, 3) = 0;\nend', 'line 12: cannot evaluate "exist"'],
  ['if 0\nmpc.bus(2, 3) = 0;', 'a block has no "end"'],
  ['for k = 1:2, mpc.bus(k, 3) = 0; end', 'begins with "for"'],
  ['other_case', 'begins with "other_case"'],
  ['mpc.bus(2, 3) = rand(1);', 'line 12: cannot evaluate "rand"'],
  ['mpc.bus(2, 3) += 1;', 'line 12: cannot evaluate'],
  ['mpc.bus(6) = 1;', 'line 12: cannot evaluate'],
  ['mpc.bus(3, 3) = 1;', 'line 12: the index 3 is not between 1 and 2'],
  ['mpc.bus(mpc.bus(:, 2) == 1, 3) = 0;', 'line 12: cannot evaluate "=="'],
  ["mpc.bus = mpc.bus';", 'line 12: cannot evaluate'],
  ['mpc.bus = mpc.bus * mpc.bus;', 'line 12: cannot evaluate "*" on whole matrices'],
  ['mpc.gen = [1 2\n3];', 'line 13: this row has 1 columns, but the first has 2'],
  ['mpc.gen = [1 0,5 0 0 0 1 100 1];', 'line 12: this row seems to have decimal commas'],
  ['mpc.gen = [1 1.2.3 0 0 0 1 100 1];', 'line 12: cannot evaluate "1.2.3"'],
  ['mpc.gen = [1 0 0', 'the file ends in the middle'],
  ['mpc.gen = [7 0 0 0 0 1 100 1];', 'line 12, gen(1, GEN_BUS): there is no bus 7'],
  ['mpc.bus(2, 3) = NaN;', 'bus(2, PD): must be a finite number'],
  [`x = ${'('.repeat(9999)}`, 'nested more than'],
  ['mpc.branch(:, 11) = 0;', '"2"'],
])('%j is refused', (extra, message) => {
  expect(() => simulate(extra)).toThrow(message);
});

test('an isolated bus takes no part', () => {
  const { nodes, edges } = simulate('mpc.bus(2, 2) = 4;');
  expect([nodes[1].potential, edges[0].flow]).toEqual([null, 0]);
});

test('a generator bus stands in for a reference without a generator', () => {
  const { nodes, notes } = simulate('mpc.bus(2, 2) = 2; mpc.gen(1, 1) = 2; mpc.dcline = [1 2 1];');
  expect(nodes.map(({ potential }) => potential)).toEqual(near([0, 0]));
  expect(notes).toEqual([expect.stringContaining('dcline'), expect.stringContaining('bus 2 is the reference')]);
});

test.each([
  [
    'mpc.bus(2, 2) = 3; mpc.gen = [1 0 0 0 0 1 100 1; 2 0 0 0 0 1 100 1];',
    ['one island has 2 reference buses "1", "2"'],
  ],
  ['mpc.bus(2, 2) = 3; mpc.gen = [1 0 0 0 0 1 100 1; 2 0 0 0 0 1 100 1]; mpc.branch(:, 11) = 0;', []],
  ['mpc.bus(2, 2) = 3;', ['bus 2 has no generator in service']],
  ['mpc.bus(2, 2) = 4;', ['ignored at isolated bus "2"']],
  ['mpc.branch(:, 6) = 50;', ['exceeds RATE_A on branch "1"']],
  ["mpc.Branch = [1 2]; mpc.version = '2'; mpc.gencost = [];", ['mpc.Branch is ignored']],
])('the notes after %j', (extra, notes) => {
  expect(simulate(extra).notes).toEqual(notes.map((note) => expect.stringContaining(note)));
});

test('names, version 1 and another name for the case are read', () => {
  const { buses } = readMatpower(`${base}mpc.bus_name = {\n'O''Hare ';\n'50 % ; }'};`);
  expect(buses.map(({ name }) => name)).toEqual(["O'Hare", '50 % ; }']);
  expect(readMatpower(base.replaceAll('mpc', 'grid'))).toEqual(readMatpower(base));
  expect(readMatpower(base.replaceAll('mpc.', '').replace('mpc', '[baseMVA, bus, gen, branch]'))).toEqual(
    readMatpower(base),
  );
});

test('a table is the same in any layout', () => {
  const values = fc.array(fc.double({ min: -1e9, max: 1e9, noNaN: true }), { minLength: 1, maxLength: 5 });
  const gap = fc.constantFrom(' ', '\t', ',', ', ', ' , ', ' ... more\n ');
  const end = fc.constantFrom(';', '\n', ';\r\n', " % it's ] 1\n", ',;\n\n');
  fc.assert(
    fc.property(values, gap, end, (reactances, between, after) => {
      const rows = reactances.map((x, at) =>
        [1, 2, 0, at % 2 ? x : x.toExponential(), 0, 0, 0, 0, 0, 0, 1].join(between),
      );
      const { branches } = readMatpower(`${base}mpc.branch = [${rows.join(after)}];`);
      expect(branches.map(({ reactance }) => reactance + 0)).toEqual(reactances.map((x) => x + 0));
    }),
  );
});
