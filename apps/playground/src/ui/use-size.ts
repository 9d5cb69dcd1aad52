import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

export interface BoxSize {
  readonly width: number;
  readonly height: number;
}

/** The element's size in CSS pixels, kept up to date. */
export function useSize(element: RefObject<HTMLElement | null>): BoxSize {
  const [size, setSize] = useState<BoxSize>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: contentRect.width, height: contentRect.height }),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return size;
}
