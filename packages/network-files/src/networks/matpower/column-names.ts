/** The names in the comment above the table that begins on `line`. They are `declared` if it begins `%column_names%`. */
export function columnNamesAbove(lines: readonly string[], line: number): { names: string[]; declared: boolean } {
  const comments: string[] = [];
  for (let at = line - 2; at >= 0 && /^\s*(%|$)/.test(lines[at]); at--) if (lines[at].trim()) comments.push(lines[at]);
  const declaration = comments.find((comment) => comment.includes('%column_names%'));
  const words = (declaration ?? comments.at(0) ?? '').replace('%column_names%', '').split(/[\s%,]+/);
  return { names: words.filter((word) => word !== ''), declared: declaration !== undefined };
}
