const WORD = /"[^"]*"|[^ \t\0]+/gu;
const LONGEST_STEM = 26;

interface Line {
  text: string;
  readonly ending: string;
  readonly added: string[];
}

interface Section {
  /** The line after which new rows go. */
  last: Line;
  readonly rows: Map<string, Line[]>;
}

type Cell = string | number;

function wordOf(cell: Cell): string {
  if (typeof cell === 'number') return String(Number(cell.toPrecision(12)));
  return /[ \t]/u.test(cell) ? `"${cell}"` : cell;
}

function wordsOf({ text }: Line): RegExpExecArray[] {
  return [...text.split(';', 1)[0].matchAll(WORD)];
}

/** The text of an EPANET file, in which single words can be changed and rows added. All else stays as it is. */
export class ModelText {
  private readonly lines: Line[];
  private readonly sections = new Map<string, Section>();
  private readonly ids = new Set<string>();

  constructor(text: string) {
    const pieces = text.split(/(\r\n?|\n)/u);
    this.lines = pieces.flatMap((piece, at) =>
      at % 2 ? [] : { text: piece, ending: pieces.at(at + 1) ?? '', added: [] },
    );
    let section: Section | undefined;
    for (const line of this.lines) {
      const name = /^\s*\[([^\]]*)\]/u.exec(line.text)?.[1].trim().toUpperCase();
      if (name === 'END') break;
      if (name !== undefined) {
        section = this.sections.get(name) ?? { last: line, rows: new Map() };
        this.sections.set(name, section);
      }
      if (section === undefined || line.text.replaceAll('\0', '').trim() === '') continue;
      section.last = line;
      const id = name === undefined ? wordsOf(line).at(0)?.[0].replaceAll('"', '') : undefined;
      if (id === undefined) continue;
      if (!section.rows.get(id)?.push(line)) section.rows.set(id, [line]);
      this.ids.add(id);
    }
  }

  /** In the file's order. */
  idsIn(section: string): string[] {
    return [...(this.sections.get(section)?.rows.keys() ?? [])];
  }

  /** The words of each row that begins with `id`. */
  rows(section: string, id: string): string[][] {
    return (this.sections.get(section)?.rows.get(id) ?? []).map((line) => wordsOf(line).map(([word]) => word));
  }

  /** A legal ID that nothing has yet. */
  freshId(wanted: string): string {
    const letters = wanted.normalize('NFD').replace(/\p{M}/gu, '');
    const stem = letters.replace(/[^\w.-]+/gu, '_').slice(0, LONGEST_STEM) || '_';
    let id = stem;
    for (let count = 2; this.ids.has(id); count++) id = `${stem}_${count}`;
    this.ids.add(id);
    return id;
  }

  /** Puts `cell` in a column of the rows of `id`, after the first `skip` of them. Null removes the word. */
  set(section: string, id: string, column: number, cell: Cell | null, skip = 0): void {
    for (const line of this.sections.get(section)?.rows.get(id)?.slice(skip) ?? []) {
      const words = wordsOf(line);
      const [old, last, word] = [words.at(column), words[words.length - 1], cell === null ? '' : wordOf(cell)];
      if (typeof cell === 'number' && Math.abs(Number(old?.[0]) - cell) <= 1e-11 * Math.abs(cell)) continue;
      const start = old ? old.index : last.index + last[0].length;
      const rest = line.text.slice(start + (old?.[0].length ?? 0));
      // Spaces are given and taken, so that the columns stay in line.
      const spare = Math.max(0, (/^ */u.exec(rest)?.[0].length ?? 0) - 1);
      const excess = word.length - (old?.[0].length ?? 0);
      const tail =
        !old || rest === '' ? rest : excess > 0 ? rest.slice(Math.min(excess, spare)) : ' '.repeat(-excess) + rest;
      line.text = line.text.slice(0, start) + (old ? '' : ' ') + word + tail;
    }
  }

  /** Adds a row at the end of a section, or right after the row of `after`. */
  add(section: string, cells: readonly Cell[], after = ''): void {
    const { rows, last } = this.sections.get(section) ?? this.open(section);
    const words = cells.map((cell) => wordOf(cell).padEnd(15));
    (rows.get(after)?.at(-1) ?? last).added.push(` ${words.join(' ').trimEnd()}`);
  }

  toString(): string {
    const usual = this.lines[0].ending || '\n';
    return this.lines.map(({ text, ending, added }) => [text, ...added].join(ending || usual) + ending).join('');
  }

  /** EPANET wants links before what refers to them, so pumps and valves follow the pipes, and the rest all links. */
  private open(name: string): Section {
    const before = (name === 'PUMPS' || name === 'VALVES' ? ['PIPES'] : ['PIPES', 'PUMPS', 'VALVES']).flatMap(
      (other) => this.sections.get(other)?.last ?? [],
    );
    const place = 1 + Math.max(...before.map((line) => this.lines.indexOf(line)));
    const ending = this.lines[0].ending || '\n';
    const heading = { text: `${this.lines[place - 1].ending ? '' : ending}${ending}[${name}]`, ending, added: [] };
    this.lines.splice(place, 0, heading);
    const section = { last: heading, rows: new Map<string, Line[]>() };
    this.sections.set(name, section);
    return section;
  }
}
