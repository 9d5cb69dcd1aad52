/** The keys of a JSON text's outermost object, without parsing it. Of broken JSON, those that can be made out. */
export function topLevelKeys(text: string): Set<string> {
  const keys = new Set<string>();
  let [depth, start, end] = [0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const letter = text[at];
    if (letter === '"') {
      start = at + 1;
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
      end = at;
    } else if (letter === '{' || letter === '[') depth++;
    else if (letter === '}' || letter === ']') depth--;
    else if (letter === ':' && depth === 1) keys.add(text.slice(start, end));
  }
  return keys;
}
