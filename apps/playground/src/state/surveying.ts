import { batch, computed, effect, signal, untracked } from '@preact/signals';
import { Runner } from '../engine/runner.js';
import { EMPTY_SURVEY, surveyInstance, type Fault, type Survey, type SurveyEdge } from '../work/survey.js';
import { question, sheet, work } from './history.js';
import { fault } from './solving.js';

/** The worker remembers what it has read, so it is not ended lightly. */
const runner = new Runner(10_000);
const latest = signal({ sheet: 0, question: '', survey: EMPTY_SURVEY });

/** The open work's network. After an edit of a study it is the one before, for a moment. */
export const survey = computed<Survey>(() => {
  const current = work.value;
  if (current.kind === 'instance') return surveyInstance(current);
  return latest.value.sheet === sheet.value ? latest.value.survey : EMPTY_SURVEY;
});
export const isSurveying = computed(() => work.value.kind === 'study' && latest.value.question !== question.value);

export const nodesByKey = computed(() => new Map(survey.value.nodes.map((node) => [node.key, node])));
export const edgesByKey = computed(() => new Map(survey.value.edges.map((edge) => [edge.key, edge])));
export const nodeName = (key: string): string => nodesByKey.value.get(key)?.label ?? key;
export const edgeName = ({ source, target }: SurveyEdge): string => `${nodeName(source)} – ${nodeName(target)}`;

/** All that is wrong with the inputs, what stops the solver first. */
export const faults = computed<readonly Fault[]>(() => {
  const first = fault.value;
  const others = survey.value.faults.filter(({ message }) => message !== first?.message);
  return first ? [first, ...others] : others;
});

function refresh(): void {
  const [current, asked] = [work.value, { sheet: sheet.value, question: question.value }];
  if (current.kind !== 'study') return;
  runner.run('survey', current, (reply) => {
    if (asked.sheet !== sheet.value) return;
    // A fault in one setting should not cost the user the map.
    const found = reply.fault ? { ...survey.value, faults: [reply.fault] } : reply.output;
    batch(() => (latest.value = { ...asked, survey: found }));
  });
}

export function surveyOnChange(): void {
  effect(() => {
    if (sheet.value > 0 && question.value !== '') untracked(refresh);
  });
}
