import { quote } from '@pbnd/graph';
import type { DesignFault, DesignFaultKind } from './verification.js';

type Subject = Pick<DesignFault, 'edge' | 'node'>;

export function figure(value: number): string {
  return String(Number(value.toPrecision(12)));
}

export function fault(kind: DesignFaultKind, reason: string, subject: Subject = {}): DesignFault {
  const [noun, key] = subject.edge === undefined ? ['node', subject.node] : ['edge', subject.edge];
  return { kind, message: key === undefined ? reason : `${noun} ${quote(key)}: ${reason}`, ...subject };
}

/** Whether a stored figure is present and further from the computed one than `allowed`. */
export function differs(stored: number | undefined, computed: number, allowed: number): stored is number {
  if (stored === undefined || stored === computed) return false;
  return !(Math.abs(stored - computed) <= allowed && Number.isFinite(computed));
}

export function disagreement(name: string, stored: number, computed: number): string {
  return `${name} is given as ${figure(stored)}, but is ${figure(computed)}`;
}
