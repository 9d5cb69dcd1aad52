// The design as it is shown: in the chosen loading, and by node and edge.
import { inLoading, type DesignReport, type ReportLimit, type ReportNode, type ReportPipe } from '@pbnd/planning';
import { computed, signal } from '@preact/signals';
import { group } from 'd3-array';
import { answer } from './solving.js';

/** Until the user chooses, the loading in which a least pressure binds is shown. */
export const chosenLoading = signal<string | undefined>(undefined);

function loadingOf({ loadings = [], limits = [] }: DesignReport): string | undefined {
  const known = new Set(loadings.flatMap(({ name, state, demand }) => (state && demand > 0 ? name : [])));
  if (loadings.some(({ name, state }) => state && name === chosenLoading.value)) return chosenLoading.value;
  const binding = limits.filter(({ loading }) => known.has(loading));
  return (binding.find(({ limit }) => limit === 'minPressure') ?? binding.at(0))?.loading;
}

export const report = computed(() => {
  const whole = answer.value?.report;
  const loading = whole && loadingOf(whole);
  return whole && loading !== undefined && loading !== whole.loading ? inLoading(whole, loading) : whole;
});

export const pipesByEdge = computed<ReadonlyMap<string, readonly ReportPipe[]>>(() =>
  group(report.value?.pipes ?? [], ({ corridor }) => corridor),
);

export const builtNodes = computed<ReadonlyMap<string, ReportNode>>(
  () => new Map(report.value?.cost === undefined ? [] : report.value.nodes.map((node) => [node.key, node])),
);

/** A search for one source and one sink limits only the sink, so water elsewhere may be under suction. */
export const nodesUnderSuction = computed(() => {
  const { medium, nodes = [] } = report.value ?? {};
  return medium === 'water' ? nodes.filter(({ pressure = 0, least = 0 }) => pressure < Math.min(0, least) - 1e-3) : [];
});

/** What is missed or, in the loading shown, binds. */
export const limitsShown = computed<readonly ReportLimit[]>(() => {
  const { shortfalls, limits = [], loading } = report.value ?? {};
  return shortfalls ?? limits.filter((limit) => limit.loading === loading);
});
