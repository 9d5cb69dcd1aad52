import type { AbstractGraph } from 'graphology-types';
import Sigma from 'sigma';
import {
  extremityArrow,
  layerFill,
  layerPlain,
  pathCurved,
  pathLine,
  pathLoop,
  sdfCircle,
  sdfDiamond,
  sdfSquare,
  type FragmentLayer,
} from 'sigma/rendering';

/** An outline, so that the lightest and darkest potentials stand out from either background. */
const ring: FragmentLayer = {
  name: 'ring',
  uniforms: [],
  attributes: [
    { name: 'ringColor', size: 4, type: WebGL2RenderingContext.UNSIGNED_BYTE, normalized: true, source: 'ringColor' },
  ],
  glsl: `
    vec4 layer_ring(vec4 ringColor) {
      float inner = -2.2 * context.pixelToUV;
      return vec4(ringColor.rgb, smoothstep(inner - context.aaWidth, inner + context.aaWidth, context.sdf));
    }`,
};

/** Styles that are read from the attributes of the same names. */
const fromAttributes = (...names: string[]): Record<string, { attribute: string }> =>
  Object.fromEntries(names.map((attribute) => [attribute, { attribute }]));

export function createRenderer(graph: AbstractGraph, container: HTMLElement): Sigma {
  return new Sigma(graph, container, {
    primitives: {
      nodes: {
        shapes: [sdfCircle(), sdfSquare(), sdfDiamond()],
        variables: { ringColor: { type: 'color', default: '#000000' } },
        layers: [layerFill(), ring],
      },
      edges: {
        // The curvature is set by `bends.ts`, whose fans stay narrow however many edges they have.
        paths: [pathLine(), { ...pathCurved({ segments: 12 }), spread: undefined }, pathLoop({ segments: 8 })],
        extremities: [extremityArrow({ lengthRatio: 2, widthRatio: 2.3 })],
        layers: [layerPlain()],
      },
    },
    styles: {
      nodes: {
        ...fromAttributes('x', 'y', 'size', 'shape', 'color', 'ringColor', 'depth'),
        cursor: 'pointer',
      },
      edges: {
        ...fromAttributes('size', 'color', 'head', 'tail', 'depth', 'path', 'curvature'),
        selfLoopPath: 'loop',
        cursor: 'pointer',
      },
    },
    settings: {
      allowInvalidContainer: true,
      enableEdgeEvents: true,
      enableCameraRotation: false,
      itemSizesReference: 'screen',
      zoomToSizeRatioFunction: () => 1,
      minEdgeThickness: 1,
      nodePickingPadding: 4,
      stagePadding: 44,
      renderLabels: false,
    },
  });
}
