import { useRef } from 'preact/hooks';
import type { Range } from '../ui/slider.js';
import { dialRange, readDial, type Dial } from '../work/dials.js';
import type { Terms } from '../work/work.js';

/** A range around the dial's value that stays put until the value leaves it or takes another unit. */
export function useRange(terms: Terms, dial: Dial, around: typeof dialRange = dialRange): Range {
  const { value, unit } = readDial(terms, dial);
  const scale = `${dial} ${unit}`;
  const kept = useRef<{ scale: string; range: Range } | undefined>(undefined);
  if (kept.current?.scale !== scale || value < kept.current.range.low || value > kept.current.range.high) {
    kept.current = { scale, range: around(terms, dial) };
  }
  return kept.current.range;
}
