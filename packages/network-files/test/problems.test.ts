import { readKnapsack, readSteinerProblem } from '@pbnd/network-files';
import { describe, expect, it } from 'vitest';

const STP = `33D32945 STP File, STP Format Version 1.0
SECTION Comment
Name "a triangle"
END
SECTION Graph
Nodes 3
Edges 2
E 1 2 4
e 2\t3 0.5
END
Section Terminals
Terminals 2
T 1
T 3
End
SECTION Coordinates
DD 2 -1 7
END
EOF`;

describe('readSteinerProblem', () => {
  it('reads edges, terminals and coordinates', () => {
    const graph = readSteinerProblem(STP);
    expect(graph.mapEdges((key, { cost }, from, to) => [key, from, to, cost])).toEqual([
      ['1', '1', '2', 4],
      ['2', '2', '3', 0.5],
    ]);
    expect(graph.getAttribute('terminals')).toEqual(['1', '3']);
    expect(graph.getNodeAttributes('2')).toEqual({ x: -1, y: 7 });
  });

  it.each([
    ['E 1 2 4', 'E 1 9 4', 'line 8: there is no node 9'],
    ['E 1 2 4', 'E 1 2 4,5', 'line 8, cost: must be a number of at least 0, not "4,5"'],
    ['E 1 2 4', 'E 1 2', 'line 8: expected "E node node cost"'],
    ['E 1 2 4', 'A 1 2 4', 'line 8: unexpected "A"'],
    ['T 3', 'TP 3 10', 'line 14: unexpected "TP"'],
    ['Edges 2', 'Edges 3', 'Edges: 3 are announced, but 2 follow'],
    ['Nodes 3', 'Nodes 99999999999', 'above the limit'],
    ['Coordinates', 'MaximumDegrees', 'unexpected section "MaximumDegrees"'],
    ['END\nEOF', '', 'is it cut short?'],
    [STP, '', 'there is no "SECTION Graph"'],
  ])('refuses a fault (%#)', (clean, damaged, message) => {
    expect(() => readSteinerProblem(STP.replace(clean, damaged))).toThrow(message);
  });
});

describe('readKnapsack', () => {
  it.each(['2 10\n5 4\n1 1', '# two items\r\n2 10\r\n\r\n 5\t4\r\n1 1\r\n1 0\r\n'])('reads %j', (text) => {
    expect(readKnapsack(text)).toEqual({
      capacity: 10,
      items: [
        { profit: 5, weight: 4 },
        { profit: 1, weight: 1 },
      ],
    });
  });

  it.each([
    ['', 'the file is empty'],
    ['2\n10\n5 4\n1 1', 'line 1: expected "count capacity"'],
    ['3 10\n5 4\n1 1', 'line 1: 3 items are announced, but 2 follow'],
    ['3 10\n5 4\n1 1\n1 0 1', 'line 4: expected "profit weight"'],
    ['1 10\n5 -4', 'line 2, weight: must be a number of at least 0'],
  ])('refuses %j', (text, message) => expect(() => readKnapsack(text)).toThrow(message));
});
