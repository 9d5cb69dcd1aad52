import { useRef } from 'preact/hooks';
import type { Range } from '../ui/slider.js';
import { dialRange, readDial, type Dial } from '../work/dials.js';
import type { Work } from '../work/work.js';

/** A range around the dial's value that stays put until the value leaves it or takes another unit. */
export function useRange(work: Work, dial: Dial, around: typeof dialRange = dialRange): Range {
  const { value, unit } = readDial(work, dial);
  const scale = `${dial} ${unit}`;
  const kept = useRef<{ scale: string; range: Range } | undefined>(undefined);
  if (
    kept.current?.scale !== scale ||
    Number.isNaN(kept.current.range.low) ||
    value < kept.current.range.low ||
    value > kept.current.range.high
  ) {
    kept.current = { scale, range: around(work, dial) };
  }
  return kept.current.range;
}
