import { InputError, quote } from '@pbnd/graph';

export interface Projection {
  readonly name: string;
  /** To longitude, latitude and, if there is a third coordinate, metres. */
  readonly toGlobe: (point: readonly number[]) => number[];
  /** What a height of 1 is taken for, in metres. */
  readonly heightUnit: number;
}

/** The last unit in a `.prj` is that of its heights, or for lack of those, of its eastings. */
function heightUnitOf(wkt: string): number {
  if (!/PROJC|VERT_?C/i.test(wkt)) return 1;
  return Number(Array.from(wkt.matchAll(/UNIT\s*\[\s*"[^"]*"\s*,\s*([\d.e+-]+)/gi)).at(-1)?.[1] ?? 1);
}

/** What a `.prj` says; undefined for a local grid, which has no place on the globe. Loads proj4. */
export async function readProjection(wkt: string): Promise<Projection | undefined> {
  if (/^(LOCAL_CS|ENGCRS|$)/i.test(wkt)) return undefined;
  const { default: proj4 } = await import('proj4');
  const name = /"([^"]*)"/.exec(wkt)?.[1] ?? wkt;
  const heightUnit = heightUnitOf(wkt);
  let forward: (point: number[]) => number[];
  try {
    const converter = proj4(
      wkt.replace(/,\s*VERTCS\[.*$/s, (rest) => (wkt.startsWith('COMP') ? rest : '')),
      'WGS84',
    );
    forward = (point) => converter.forward(point);
  } catch {
    throw new InputError(`the .prj names ${quote(name)}, which is not known; export the layer in WGS 84`);
  }
  const toGlobe = ([x, y, ...height]: readonly number[]): number[] => {
    let point = [NaN, NaN];
    try {
      point = forward([x, y]);
    } catch {
      // Refused below.
    }
    if (Math.abs(point[0]) <= 360 && Math.abs(point[1]) <= 90) return [...point, ...height.map((z) => z * heightUnit)];
    throw new InputError(`the point ${x}, ${y} is not on the globe in ${quote(name)}; the .prj does not fit the layer`);
  };
  return { name, toGlobe, heightUnit };
}
