function simplify(name: string): string {
  return name
    .normalize('NFD')
    .replace(/[\p{M}\s_-]/gu, '')
    .toLowerCase();
}

/** Insertions, deletions, substitutions and swaps of neighbours that turn one text into the other. */
function editDistance(first: string, second: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: second.length + 1 }, (_, column) => column);
  for (let row = 1; row <= first.length; row++) {
    const current = [row];
    for (let column = 1; column <= second.length; column++) {
      const change = first[row - 1] === second[column - 1] ? 0 : 1;
      let best = Math.min(previous[column] + 1, current[column - 1] + 1, previous[column - 1] + change);
      if (row > 1 && column > 1 && first[row - 1] === second[column - 2] && first[row - 2] === second[column - 1]) {
        best = Math.min(best, older[column - 2] + 1);
      }
      current.push(best);
    }
    older = previous;
    previous = current;
  }
  return previous[second.length];
}

const LONGEST_NAME = 200;

/** The candidate that `name` most likely misspells, ignoring case, accents and spacing; undefined if none is near. */
export function closestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const wanted = simplify(name);
  let allowed = wanted.length < 4 ? 0 : wanted.length < 7 ? 1 : 2;
  let closest: string | undefined;
  for (const candidate of candidates) {
    const simple = simplify(candidate);
    if (Math.abs(simple.length - wanted.length) > allowed) continue;
    const distance = editDistance(wanted, simple);
    if (distance > allowed) continue;
    if (distance === 0) return candidate;
    closest = candidate;
    allowed = distance - 1;
  }
  return closest;
}
