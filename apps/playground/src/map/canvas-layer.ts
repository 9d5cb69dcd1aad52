/** A 2D canvas that covers the map, under or over sigma's own. */
export class CanvasLayer {
  private readonly canvas = document.createElement('canvas');

  constructor(container: HTMLElement, side: 'under' | 'over') {
    this.canvas.className = 'map-layer';
    if (side === 'under') container.prepend(this.canvas);
    else container.append(this.canvas);
  }

  /** A blank context whose unit is the CSS pixel. */
  clear(width: number, height: number): CanvasRenderingContext2D {
    // Setting the size also wipes the canvas and its state.
    this.canvas.width = width * devicePixelRatio;
    this.canvas.height = height * devicePixelRatio;
    const context = this.canvas.getContext('2d') as CanvasRenderingContext2D;
    context.scale(devicePixelRatio, devicePixelRatio);
    return context;
  }
}
