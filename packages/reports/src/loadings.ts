import { inLoading, type DesignReport } from '@pbnd/planning';

export function hasSeveralLoadings({ loadings = [] }: DesignReport): boolean {
  return loadings.length > 1;
}

/** The report in the loading that comes nearest a least pressure or, where there is none, any limit. */
export function inCriticalLoading(report: DesignReport): DesignReport {
  const { limits = [], loadings = [] } = report;
  const stated = new Set(loadings.filter(({ state, demand }) => state && demand > 0).map(({ name }) => name));
  const known = limits.filter(({ loading }) => stated.has(loading));
  const critical = known.find(({ limit }) => limit === 'minPressure') ?? known.at(0);
  return critical && critical.loading !== report.loading ? inLoading(report, critical.loading) : report;
}

/** A title that names the loading shown, if there are others. */
export function titleInLoading(title: string, report: DesignReport): string {
  return hasSeveralLoadings(report) ? `${title}, in the loading “${report.loading ?? ''}”` : title;
}
