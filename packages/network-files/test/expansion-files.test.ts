import { describe, expect, it } from 'vitest';
import { openFile, readGridExpansion, readJalTantra, readMatgas } from '../src/index.js';
import { GRID, MATGAS, VILLAGE } from './expansion-files.js';

const kindOf = (name, text) => openFile({ name, bytes: Buffer.from(text) }).kind;

describe('matgas', () => {
  it('is told from MATPOWER', () => {
    expect([kindOf('a.m', MATGAS), kindOf('pipe', MATGAS), kindOf('a.m', GRID)]).toEqual([
      'matgas',
      'matgas',
      'matpower',
    ]);
  });

  it('reads junctions, elements and candidates', () => {
    const { title, junctions, links, unread, warnings } = readMatgas(MATGAS);
    expect([title, unread, warnings]).toEqual(['small-case', [], []]);
    expect(junctions).toMatchObject([
      { fixedPressure: 5e6, inflow: 0, maxDispatch: 100, latitude: 50 },
      {},
      { name: 'Town', minPressure: 4e6, inflow: -40, maxDispatch: 0 },
    ]);
    expect(links).toMatchObject([
      { key: 'pipe 1', cost: undefined, length: 60_000, frictionFactor: 0.01 },
      { key: 'ne_pipe 7', cost: 90 },
      { key: 'ne_compressor 8', cost: 40, maxRatio: 1.2, reverse: 'blocked', maxFlow: 100 },
      { kind: 'valve' },
    ]);
  });

  it('follows named columns, added columns and bases', () => {
    const text = MATGAS.replace(
      /mgc.pipe = [^\]]*/,
      `mgc.is_per_unit = 1; mgc.base_pressure = 2; mgc.base_flow = 3; mgc.base_length = 1000;
%column_names% flow_direction age\nmgc.pipe_data = [-1 30];
% id fr_junction to_junction length diameter friction_factor\nmgc.pipe = [1 2 3 60 0.5 0.01`,
    );
    const { links, junctions, unread } = readMatgas(text);
    expect(links[0]).toMatchObject({ length: 60_000, diameter: 0.5, maxFlow: 0 });
    expect(junctions[2]).toMatchObject({ minPressure: 8e6, inflow: -120 });
    expect(unread).toEqual(['pipe.age']);
  });

  it('names what it leaves out', () => {
    const text = MATGAS.replace('1 1 2 1', '1 1 2 0').replace('1e100', '5e6').replace('end', 'mgc.storage = [1 2];');
    const { unread, warnings } = readMatgas(text);
    expect(unread).toEqual(['mgc.storage']);
    expect(warnings).toEqual([
      expect.stringContaining('"valve 1"'),
      expect.stringMatching(/power_max.*ne_compressor 8/),
    ]);
  });

  it.each([
    ['7 2 3', '7 2 9', 'line 18, ne_pipe.to_junction: there is no junction 9'],
    ['1 2 3 0.5', '1 2 3 0,5', 'line 12: this row seems to have decimal commas'],
    ['3 4000000', '3 9000000', 'line 9, junction.p_min: 9000000 is above'],
    ['2 0       8', '1 0       8', 'line 8, junction.id: there is already'],
    ["'si'", "'usc'", 'line 2, mgc.units: only "si"'],
    ['= 300', '= 300 * 2', 'line 3: cannot evaluate "*"'],
    ['1 90', '1', 'line 18, ne_pipe.construction_cost: missing'],
  ])('refuses %s changed to %s', (old, changed, message) => {
    expect(() => readMatgas(MATGAS.replace(old, changed))).toThrow(message);
  });
});

describe('a MATPOWER case with candidates', () => {
  it('reads ranges, angles and costs, by the names of the columns', () => {
    const grid = readGridExpansion(GRID.replace('angmin angmax construction_cost', 'angmin construction_cost angmax'));
    expect(grid.buses[0]).toMatchObject({ minGeneration: 0, maxGeneration: 200 });
    expect(grid.candidates[0]).toMatchObject({ line: 17, rating: 60, cost: 360, minAngle: -Infinity, maxAngle: 5 });
  });

  it('names the row of a fault', () => {
    expect(() => readGridExpansion(GRID.replace('1 3 0 0.2', '1 4 0 0.2'))).toThrow('line 18, ne_branch(2, T_BUS)');
  });
});

describe('JalTantra', () => {
  const read = (text) => readJalTantra(Buffer.from(text));

  it('reads the settings and the blocks', () => {
    expect(kindOf('a.csv', VILLAGE)).toBe('jaltantra');
    expect(read(VILLAGE)).toMatchObject({
      title: 'Hillside',
      supplyHours: 12,
      maxHeadLoss: undefined,
      source: { key: '1', name: 'Tank', elevation: 100, head: 110 },
      nodes: [{ demand: 1.5, minPressure: undefined }, { minPressure: 12 }],
      pipes: [{ diameter: 75, roughness: 120, parallel: true }, { diameter: undefined }],
      sizes: [{ diameter: 63, roughness: 140, price: 100 }, { roughness: 150 }, {}],
    });
    expect(read(VILLAGE.replaceAll(',', ';').replace(/(\d)\.(\d)/g, '$1,$2'))).toEqual(read(VILLAGE));
  });

  it('reads the map', () => {
    const map = `MAP NODE DATA\nNode Name,Node ID,Latitude,Longitude\nTank,1,20.5,73.25
MAP PIPE DATA\nOrigin ID,Destination ID,Length,Encoded Path\n2,1,5,_ibE_seK@A`;
    const { source, pipes } = read(VILLAGE + map);
    expect(source.position).toEqual([73.25, 20.5]);
    expect(pipes[0].route).toEqual([
      [2, 1],
      [2.00001, 0.99999],
    ]);
  });

  it('names the blocks, settings and columns that it does not use', () => {
    const text = VILLAGE.replace('Enabled,,,0', 'Enabled,,,1')
      .replace('per KM,,,0', 'per KM,,,2')
      .replace('63,,100', '63,,100,PVC');
    expect(read(text).warnings).toEqual([
      expect.stringMatching(/^block "ESR GENERAL DATA": not used, so/),
      'block "VALVES DATA": not used, and empty or switched off',
      'setting "Minimum Headloss per KM": not used',
      'column "D": not used in COMMERCIAL PIPE DATA',
    ]);
  });

  it.each([
    ['2,2,3,600', '2,2,4,600', 'cell C23 (End Node): "4" is neither'],
    ['90,1.5', 'high,1.5', 'cell C17 (Elevation): must be a number'],
    ['3,Market', '1,Market', 'cell A18 (Node ID): the id "1" is already taken'],
    ['Head,,,110', 'Head,,,', 'line 13, Source Head: missing'],
    ['Hours,,,12', 'Hours,,,30', 'cell D9 (Number of Supply Hours)'],
    [',Cost', ',Rate', 'line 26: COMMERCIAL PIPE DATA has no column "Cost"'],
  ])('refuses %s changed to %s', (old, changed, message) => {
    expect(() => read(VILLAGE.replace(old, changed))).toThrow(message);
  });
});
