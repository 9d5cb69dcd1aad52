import { scaleLinear, scaleLog } from 'd3-scale';
import type { JSX } from 'preact';
import { roundTo } from './format.js';

const STEPS = 100;

export interface Range {
  readonly low: number;
  readonly high: number;
  readonly logarithmic?: boolean;
}

interface SliderProps {
  readonly label: string;
  readonly value: number;
  readonly valueText: string;
  readonly range: Range;
  readonly onInput: (value: number) => void;
}

export function Slider({ label, value, valueText, range, onInput }: SliderProps): JSX.Element {
  const ends = [range.low, range.high];
  const scale = (range.logarithmic ? scaleLog(ends, [0, STEPS]) : scaleLinear(ends, [0, STEPS])).clamp(true);

  /** The roundest number that leaves the thumb where the user put it. */
  function valueAt(step: number): number {
    const exact = scale.invert(step);
    const roundings = [2, 3, 4, 5, 6].map((digits) => roundTo(exact, digits));
    const isInRange = (rounded: number): boolean => rounded >= range.low && rounded <= range.high;
    return roundings.find((rounded) => isInRange(rounded) && Math.round(scale(rounded)) === step) ?? exact;
  }

  return (
    <input
      type="range"
      aria-label={`${label} slider`}
      aria-valuetext={valueText}
      min={0}
      max={STEPS}
      value={Math.round(scale(value))}
      onInput={(event) => onInput(valueAt(event.currentTarget.valueAsNumber))}
    />
  );
}
