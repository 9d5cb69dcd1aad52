import type { DesignReport, ReportNode, ReportPipe } from '@pbnd/planning';
import { COLOURS } from '../markup.js';
import { lineSample, nodeSymbol, raisesPressure, SAMPLE_SPOT, stationSymbol } from './symbols.js';
import { hasRealName, type LegendEntry, type NodeMark, type PipeMark } from './theme.js';

/** Up to so many nodes, there is room for all labels. */
export const FEW_NODES = 35;
/** Up to so many, even a node that has only a number shows it. */
const SOME_NODES = 80;
/** With more nodes a map is crowded: it shows the pipes' colours, and labels little. */
export const MANY_NODES = 200;
/** More supplies than this are labelled only where there is room. */
const MOST_KEY_SUPPLIES = 8;

/** What the maps of a whole network share: symbols shrink and labels go as it grows. */
export class NetworkMarks {
  readonly isCrowded: boolean;
  /** From 1 for a small network down to about a third. */
  readonly scale: number;
  private readonly report: DesignReport;
  private readonly supplies: number;

  constructor(report: DesignReport) {
    this.report = report;
    this.isCrowded = report.nodes.length > MANY_NODES;
    this.scale = Math.max(0.35, Math.min(1, (100 / report.nodes.length) ** 0.25));
    this.supplies = report.nodes.filter(({ role }) => role === 'supply').length;
  }

  line(pipe: ReportPipe, colour: string, weight: number): PipeMark {
    if (pipe.kind === 'connection') return { colour: COLOURS.connection, width: 1.4, dotted: !this.isCrowded };
    return { colour, width: this.width(weight) };
  }

  width(weight: number): number {
    return 2 * this.scale + 5 * Math.sqrt(this.scale) * weight;
  }

  /** A supply is a square, and always named. */
  node(node: ReportNode, look: Pick<NodeMark, 'radius' | 'fill' | 'value' | 'ring'>, isKey = false): NodeMark {
    const { nodes, geographic } = this.report;
    const name = node.name ?? node.key;
    if (node.role === 'supply') {
      const rank = isKey || this.supplies <= MOST_KEY_SUPPLIES ? 'key' : 'named';
      return { ...look, radius: Math.max(4, 6 * this.scale), outline: 1.5, square: true, rank, name };
    }
    const outline = this.isCrowded ? 0.4 : 1.1;
    if (isKey) return { ...look, radius: Math.max(4, look.radius), outline: 1.1, rank: 'key', name };
    const isNamed = hasRealName(node) && (!this.isCrowded || node.role === 'demand');
    if (isNamed) return { ...look, outline, rank: 'named', name };
    // A number says little, so such a node comes after the pipes unless there is room for all.
    const rank = look.ring || nodes.length <= FEW_NODES ? 'named' : 'other';
    const isNumbered = nodes.length <= SOME_NODES && (!geographic || node.role === 'demand');
    const hasValue = !this.isCrowded && (nodes.length <= SOME_NODES || node.role === 'demand');
    return { ...look, outline, rank, name: isNumbered ? name : '', value: hasValue ? look.value : '' };
  }

  /** Connections, candidates, stations and supplies, as far as there are any. */
  legend(supplyFill: string, stationColour: (station: ReportPipe) => string | undefined): LegendEntry[] {
    const { pipes, backdrop } = this.report;
    const entries: LegendEntry[] = [];
    if (pipes.some(({ kind }) => kind === 'connection')) {
      entries.push([lineSample(COLOURS.connection, 1.4, !this.isCrowded), 'Connection, not priced']);
    }
    if (backdrop.routes.length > 0) {
      entries.push([lineSample(COLOURS.unused, 1), pipes.length > 0 ? 'Corridor, not used' : 'Corridor']);
    }
    const stations = new Map<string, string>();
    for (const pipe of pipes) {
      const colour = pipe.element && stationColour(pipe);
      const name = `${pipe.kind === 'new' ? 'New' : 'Existing'} ${pipe.element ?? ''}`;
      if (colour) stations.set(name, stationSymbol(SAMPLE_SPOT, 0, raisesPressure(pipe.element), colour));
    }
    for (const [name, symbol] of stations) entries.push([symbol, name]);
    return [
      ...entries,
      [nodeSymbol(SAMPLE_SPOT, { radius: 5.5, fill: supplyFill, outline: 1.5, square: true }), 'Supply'],
    ];
  }

  /** A crowd of existing valves would hide the pipes. */
  showsStation({ kind, element }: ReportPipe): boolean {
    return kind === 'new' || !this.isCrowded || raisesPressure(element);
  }
}
