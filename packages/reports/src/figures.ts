import {
  formatQuantity,
  type BillLine,
  type DesignReport,
  type NodeFigure,
  type PipeFigure,
  type ReportPipe,
  type Work,
} from '@pbnd/planning';

export type Figure = PipeFigure | NodeFigure;

const FIGURE_TITLES: Readonly<Record<Figure, string>> = {
  diameter: 'Diameter',
  crossSection: 'Cross-section',
  conductance: 'Conductance',
  length: 'Length',
  flow: 'Flow',
  velocity: 'Velocity',
  currentDensity: 'Current density',
  cost: 'Cost',
  elevation: 'Elevation',
  head: 'Head',
  pressure: 'Pressure',
  voltage: 'Voltage',
  potential: 'Potential',
};

const PIPE_FIGURES = [
  'diameter',
  'crossSection',
  'conductance',
  'length',
  'flow',
  'velocity',
  'currentDensity',
  'cost',
] as const;
const NODE_FIGURES = ['elevation', 'head', 'pressure', 'voltage', 'potential'] as const;

export function pipeFigures({ units }: DesignReport): PipeFigure[] {
  return PIPE_FIGURES.filter((figure) => figure in units);
}

export function nodeFigures({ units }: DesignReport): NodeFigure[] {
  return NODE_FIGURES.filter((figure) => figure in units);
}

/** Diameter, cross-section or conductance: whichever the report has. */
export function sizeFigure({ units }: DesignReport): PipeFigure {
  return (['diameter', 'crossSection'] as const).find((figure) => figure in units) ?? 'conductance';
}

/** Pressure, voltage or potential: whichever the report has. */
export function levelFigure(report: DesignReport): NodeFigure {
  return nodeFigures(report).at(-1) ?? 'potential';
}

/** What drives the flow. For water that is the head, which includes the height. */
export function potentialFigure(report: DesignReport): NodeFigure {
  return 'head' in report.units ? 'head' : levelFigure(report);
}

/** An AC grid in DC load flow: its nodes have angles, and its circuits no size. */
export function isGrid({ medium, units }: DesignReport): boolean {
  return medium === 'dc' && 'potential' in units;
}

export function titleWithUnit(title: string, unit: string | undefined): string {
  return unit ? `${title} (${unit})` : title;
}

export function titleOf(report: DesignReport, figure: Figure): string {
  return figure === 'potential' && isGrid(report) ? 'Angle' : FIGURE_TITLES[figure];
}

export function headingOf(report: DesignReport, figure: Figure): string {
  return titleWithUnit(titleOf(report, figure), report.units[figure]);
}

export function formatFigure({ units }: DesignReport, figure: Figure, value: number | undefined): string {
  return value === undefined ? '–' : formatQuantity(value, units[figure]);
}

export function nodeNames({ nodes }: DesignReport): (key: string) => string {
  const names = new Map(nodes.map(({ key, name }) => [key, name]));
  return (key) => names.get(key) ?? key;
}

/** What a report calls the things that are built. */
export function builtNoun(report: DesignReport): string {
  const { medium } = report;
  if (isGrid(report)) return 'circuit';
  return medium === undefined ? 'edge' : medium === 'dc' ? 'line' : 'pipe';
}

const WORK_NAMES: Readonly<Record<Work, string>> = {
  new: 'new',
  parallel: 'laid beside',
  replace: 'replacement',
  reline: 'relined',
  keep: 'kept',
};

/** Such as "reused", "laid beside" or "new pump". */
export function kindOf({ kind, work, element }: Pick<BillLine, 'kind' | 'work' | 'element'>): string {
  return (work ? WORK_NAMES[work] : kind) + (element ? ` ${element}` : '');
}

interface PipeExtra {
  readonly title: string;
  readonly unit: string | undefined;
  readonly of: (pipe: ReportPipe) => number | undefined;
}

/** The figures that only some rows of a whole network have, as far as any row has them. */
export function pipeExtras({ pipes, units }: DesignReport): PipeExtra[] {
  const extras: PipeExtra[] = [
    { title: 'Loaded', unit: '%', of: ({ utilisation }) => utilisation && 100 * utilisation },
    { title: 'Lift', unit: units.head, of: ({ lift }) => lift },
    { title: 'Power', unit: 'kW', of: ({ power }) => power },
    { title: 'Energy in cost', unit: units.cost, of: ({ energyCost }) => energyCost },
  ];
  return extras.filter(({ of }) => pipes.some((pipe) => of(pipe) !== undefined));
}
