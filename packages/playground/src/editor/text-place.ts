/** Rows that a concept or a union stands for. */
export interface Rows {
  /** From the record. A union has several. */
  readonly paths: readonly string[];
  readonly name?: string;
}

/** Where the cursor stands in a text that is still being typed. */
export interface TextPlace {
  /** The tokens since the term or test started. Closed brackets are one, such as `{}`. */
  readonly words: readonly string[];
  /** The concept whose braces are open. */
  readonly braces: Rows | undefined;
  /** What `by` orders, if the term has an order. */
  readonly ordered: Rows | undefined;
  /** Whether it is in the parentheses after `by`. */
  readonly inOrder: boolean;
  readonly named: readonly Rows[];
  readonly lists: readonly string[];
  readonly cohorts: readonly string[];
}

interface Frame {
  readonly kind: 'braces' | 'union' | 'order' | 'other';
  readonly own?: Rows;
  words: string[];
  /** The concept that the current term has closed. */
  closed?: Rows;
  /** The concepts whose `having` is open. */
  having: Rows[];
  members: string[];
}

const TOKEN =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\]|\\.)*"?|`[^`]*`?|\.\.|[<>!=]=?|[(){}[\],;]|(?:[^\s(){}[\],;"`=<>!.]|\.(?!\.))+/g;
const UNFINISHED = /^(?:"(?:[^"\\]|\\.)*|`[^`]*|\/\/.*|\/\*(?:(?!\*\/)[^])*)$/;

const is = (word: string | undefined, keyword: string): boolean => word?.toLowerCase() === keyword;
const unquoted = (word = ''): string => word.replaceAll('`', '');
const frameOf = (kind: Frame['kind'], own?: Rows): Frame => ({
  kind,
  own,
  words: [],
  having: [],
  members: [],
});

/** Gives nothing inside a string or a comment. */
export function placeIn(before: string): TextPlace | undefined {
  const tokens: string[] = before.match(TOKEN) ?? [];
  const last = tokens.at(-1) ?? '';
  if (before.endsWith(last) && UNFINISHED.test(last)) return undefined;
  const scan = new Scan();
  for (const token of tokens) if (!/^\/[/*]/.test(token)) scan.add(token);
  return scan.place();
}

export function resolve(path: string, named: readonly Rows[]): string[] {
  if (is(path, 'record')) return [''];
  const [head = ''] = path.split('.');
  const row = named.find(({ name }) => name === head);
  return row ? row.paths.map((own) => own + path.slice(head.length)) : [path];
}

class Scan {
  private top = frameOf('other');
  private readonly outer: Frame[] = [];
  private readonly lists: string[] = [];
  private readonly cohorts: string[] = [];

  add(token: string): void {
    const { top } = this;
    if (/^[({[]$/.test(token)) return this.open(token);
    if (/^[)}\]]$/.test(token)) return this.close(token);
    if (is(token, 'having') && top.closed) {
      top.having.push({ ...top.closed, name: top.closed.name ?? nameIn(top.words) });
      [top.words, top.closed] = [[], undefined];
    } else if (/^(?:and|or|,|;)$/i.test(token)) {
      [top.words, top.having, top.closed] = [[], [], undefined];
    } else if (!is(token, 'not') || top.words.length > 0) top.words.push(token);
  }

  place(): TextPlace {
    const { top, lists, cohorts } = this;
    const inOrder = top.kind === 'order';
    const { words, closed } = inOrder ? (this.outer.at(-1) ?? top) : top;
    const ordered = words.some((word) => /^(?:first|last)$/i.test(word))
      ? (closed ?? this.rowsOf(words))
      : undefined;
    const braces = [...this.outer, top].find(({ kind }) => kind === 'braces')?.own;
    return { words: top.words, braces, ordered, inOrder, named: this.named(), lists, cohorts };
  }

  private open(bracket: string): void {
    const { words } = this.top;
    const [, name] = words;
    if (isDefinition(words) && words.length === 3) {
      (bracket === '[' ? this.lists : this.cohorts).push(name ?? '');
    }
    const inBraces = [...this.outer, this.top].some(({ kind }) => kind === 'braces');
    const last = words.at(-1);
    const frame =
      bracket === '{' && !inBraces && !is(last, 'with')
        ? frameOf('braces', this.rowsOf(words))
        : frameOf(is(last, 'union') ? 'union' : is(last, 'by') ? 'order' : 'other');
    this.outer.push(this.top);
    this.top = frame;
  }

  private close(bracket: string): void {
    const inner = this.top;
    const top = this.outer.pop();
    if (!top) return;
    this.top = top;
    if (inner.kind === 'braces') top.closed = inner.own;
    if (inner.kind === 'union') top.closed = { paths: inner.members };
    const isRows = inner.kind === 'braces' || inner.kind === 'union';
    if (isRows && top.having.length === 0) top.members.push(...(top.closed?.paths ?? []));
    if (isDefinition(top.words)) top.words = [];
    else top.words.push(inner.kind === 'braces' ? '{}' : bracket);
  }

  private named(): Rows[] {
    const rows = [...this.outer, this.top].flatMap(({ own, having }) => [own ?? [], having].flat());
    return rows.filter(({ name }) => name !== undefined);
  }

  private rowsOf(words: readonly string[]): Rows {
    const end = words.findIndex((word, at) => at > 0 && /^(?:by|as)$/i.test(word));
    const path = unquoted(end < 0 ? words.at(-1) : words[end - 1]);
    return { paths: resolve(path, this.named()), name: nameIn(words) };
  }
}

function isDefinition([first, , third]: readonly string[]): boolean {
  return is(first, 'let') && third === '=';
}

function nameIn(words: readonly string[]): string | undefined {
  const at = words.findLastIndex((word) => is(word, 'as'));
  return at > 0 && at < words.length - 1 ? unquoted(words[at + 1]) : undefined;
}
