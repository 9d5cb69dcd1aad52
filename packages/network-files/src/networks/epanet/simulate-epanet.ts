import { InputError, requireNumber } from '@pbnd/graph';
import type { NetworkFlow } from '../simulation/network-flow.js';
import { Engine } from './engine.js';
import { readEpanet } from './read-epanet.js';
import { simulateWater } from './simulate-water.js';

/** The state of a model `time` seconds after its start. */
export type TimedFlow = NetworkFlow & { readonly time: number };

/** The engine stops when its flows no longer change, even if they break a valve's law or a junction's balance. */
const GREATEST_RESIDUAL = 1e-2;

/** Such as `6:30` or `30:00:05`. */
function clockText(seconds: number): string {
  const parts = [Math.floor(seconds / 60) % 60, ...(seconds % 60 > 0 ? [seconds % 60] : [])];
  return [Math.floor(seconds / 3600), ...parts.map((part) => String(part).padStart(2, '0'))].join(':');
}

/**
 * Runs an `.inp` file over its whole period in EPANET's engine, with its rules, controls and tanks, and yields the state
 * at each hydraulic step. It ends after a step that has not converged. `accuracy` replaces the file's.
 */
export async function* simulateEpanetPeriod(
  text: string,
  { accuracy }: { readonly accuracy?: number } = {},
): AsyncGenerator<TimedFlow, void> {
  const engine = await Engine.open(text, accuracy);
  try {
    do {
      const time = engine.solve();
      const state = engine.read();
      yield { time, ...state };
      if (state.status !== 'converged') return;
    } while (engine.advance());
  } finally {
    engine.close();
  }
}

async function runEngineTo(text: string, time: number, why: string): Promise<NetworkFlow> {
  const engine = await Engine.open(text);
  try {
    if (time > engine.duration) {
      throw new InputError(
        `${clockText(time)} is after the end of the model, whose Duration is ${clockText(engine.duration)}`,
      );
    }
    let now = engine.solve();
    while (now < time && engine.isBalanced && engine.advance(time - now)) now = engine.solve();
    const state = engine.read();
    return { ...state, notes: [`EPANET's engine computed this state at ${clockText(now)}${why}`, ...state.notes] };
  } finally {
    engine.close();
  }
}

/** What EPANET makes of a model that `simulateWater` cannot solve; undefined if it fails too. */
async function askEngine(text: string, objection: string): Promise<NetworkFlow | undefined> {
  try {
    const state = await runEngineTo(text, 0, `, as pbnd's own simulator cannot (${objection})`);
    const residual = Math.max(state.lawResidual, state.conservationResidual);
    return state.status === 'converged' && residual <= GREATEST_RESIDUAL ? state : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * The state of an `.inp` file `time` seconds after its start. Time 0 goes to `simulateWater`. EPANET's engine is loaded
 * only for a later time, and for the rare input that it alone takes; the result then has `engine` and a note.
 */
export async function simulateEpanet(
  text: string,
  { time = 0 }: { readonly time?: number } = {},
): Promise<NetworkFlow> {
  if (requireNumber(time, 'nonNegative', { field: 'time' }) > 0) return runEngineTo(text, Math.round(time), '');
  let result: NetworkFlow;
  try {
    result = simulateWater(readEpanet(text));
  } catch (error) {
    // Where no steady state exists, the engine would only give heads of minus millions.
    if (!(error instanceof InputError) || (error.place.line ?? error.place.field) === undefined) throw error;
    const answer = await askEngine(text, error.message);
    if (answer === undefined) throw error;
    return answer;
  }
  if (result.status === 'converged') return result;
  return (await askEngine(text, result.unsettled ? 'its statuses do not settle' : 'it does not converge')) ?? result;
}
