import type { DesignReport, Position } from '@pbnd/planning';

/** The width of a schematic, and the most between two nodes of a column, in the same unit. */
const [SPAN, MOST_SPACING] = [100, 25];
const ARC_POINTS = 12;

/** For each node, the most pipes on a way to it from the source. */
function findColumns({ nodes, pipes }: DesignReport): Map<string, number> {
  const columns = new Map(nodes.map(({ key }) => [key, 0]));
  const waiting = new Map(nodes.map(({ key }) => [key, 0]));
  const onward = new Map(nodes.map(({ key }): [string, string[]] => [key, []]));
  for (const { from, to } of pipes) {
    onward.get(from)?.push(to);
    waiting.set(to, (waiting.get(to) ?? 0) + 1);
  }
  const ready = nodes.map(({ key }) => key).filter((key) => waiting.get(key) === 0);
  for (const key of ready) {
    for (const next of onward.get(key) ?? []) {
      columns.set(next, Math.max(columns.get(next) ?? 0, (columns.get(key) ?? 0) + 1));
      waiting.set(next, (waiting.get(next) ?? 0) - 1);
      if (waiting.get(next) === 0) ready.push(next);
    }
  }
  return columns;
}

/** A pipe that passes a column bows, so as not to run through its nodes. */
function arc([x1, y1]: Position, [x2, y2]: Position, bow: number): Position[] {
  return Array.from({ length: ARC_POINTS + 1 }, (_, step): Position => {
    const share = step / ARC_POINTS;
    return [x1 + share * (x2 - x1), y1 + share * (y2 - y1) + 4 * share * (1 - share) * bow];
  });
}

/** The report with its nodes in columns from the source on the left to the sink on the right. */
export function asSchematic(report: DesignReport): DesignReport {
  const columnOf = findColumns(report);
  if (report.pipes.length === 0) columnOf.set(report.sink, 1);
  const columns: string[][] = [];
  for (const [key, column] of columnOf) (columns[column] ??= []).push(key);
  const feeders = new Map(report.pipes.map(({ from, to }) => [to, from]));
  const positions = new Map<string, Position>();
  const feederHeight = (key: string): number => positions.get(feeders.get(key) ?? key)?.[1] ?? 0;
  const step = SPAN / Math.max(1, columns.length - 1);
  columns.forEach((keys, column) => {
    const spacing = Math.min(MOST_SPACING, SPAN / keys.length);
    keys.sort((a, b) => feederHeight(a) - feederHeight(b));
    keys.forEach((key, row) => positions.set(key, [column * step, (row - (keys.length - 1) / 2) * spacing]));
  });
  const pipes = report.pipes.map((pipe) => {
    const [from = [0, 0] as const, to = from] = [positions.get(pipe.from), positions.get(pipe.to)];
    const width = Math.abs(to[0] - from[0]);
    return {
      ...pipe,
      route: width > 1.5 * step ? arc(from, to, (from[1] + to[1] < 0 ? -0.2 : 0.2) * width) : [from, to],
    };
  });
  const nodes = report.nodes.map((node) => ({ ...node, position: positions.get(node.key) }));
  return { ...report, pipes, nodes, geographic: false, backdrop: { routes: [], landmarks: [] } };
}
