import { extent } from 'd3-array';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box {
  readonly x: [number, number];
  readonly y: [number, number];
}

/** A part of the screen, in CSS pixels. */
export interface Rectangle {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

const BLANK_SPAN = 1000;

export function boundingBox(points: readonly Point[]): Box {
  const [left = 0, right = BLANK_SPAN] = extent(points, ({ x }) => x);
  const [bottom = 0, top = 0.6 * BLANK_SPAN] = extent(points, ({ y }) => y);
  const margin = left === right && bottom === top ? BLANK_SPAN / 2 : 0;
  return { x: [left - margin, right + margin], y: [bottom - margin, top + margin] };
}

/** From the work's coordinates to pixels. Degrees of longitude narrow towards the poles. */
export class Camera {
  constructor(
    readonly scaleX = 1,
    readonly scaleY = -1,
    readonly shiftX = 0,
    readonly shiftY = 0,
  ) {}

  static framing({ x, y }: Box, { left, top, width, height }: Rectangle, geographic: boolean): Camera {
    const [middleX, middleY] = [(x[0] + x[1]) / 2, (y[0] + y[1]) / 2];
    const squeeze = geographic ? Math.cos((Math.min(80, Math.abs(middleY)) * Math.PI) / 180) : 1;
    const scale = Math.min(width / (squeeze * (x[1] - x[0])), height / (y[1] - y[0]));
    const scaleX = scale * squeeze;
    return new Camera(scaleX, -scale, left + width / 2 - scaleX * middleX, top + height / 2 + scale * middleY);
  }

  pixelOf({ x, y }: Point): Point {
    return { x: x * this.scaleX + this.shiftX, y: y * this.scaleY + this.shiftY };
  }

  pointAt({ x, y }: Point): Point {
    return { x: (x - this.shiftX) / this.scaleX, y: (y - this.shiftY) / this.scaleY };
  }

  panned(by: Point): Camera {
    return new Camera(this.scaleX, this.scaleY, this.shiftX + by.x, this.shiftY + by.y);
  }

  zoomed(factor: number, { x, y }: Point): Camera {
    const { scaleX, scaleY, shiftX, shiftY } = this;
    return new Camera(scaleX * factor, scaleY * factor, x + factor * (shiftX - x), y + factor * (shiftY - y));
  }
}
