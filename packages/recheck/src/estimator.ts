import { nodesOf, visit } from '@harvestql/core';
import type { Condition, Leaf, NamedNode } from '@harvestql/core';
import type { Abilities } from './abilities.js';
import { refersTo, type Anchor } from './anchors.js';
import { estimateRows } from './estimate-rows.js';
import { atMost, combine, exactly, isExact, opposite, UNKNOWN, type Estimate } from './estimate.js';
import { allOf, ALWAYS, anyOf, atLeastRows, constantOf, isConstant, NEVER } from './logic.js';
import { isRecord, RECORD, type Place } from './place.js';
import { sourcesOf } from './row-sources.js';
import { estimateComparison, type Assumption, type Stretch } from './stretches.js';
import { sizeOf } from './trim.js';

/** `every` and a `max` each say their `having` twice, so a chain of them doubles at each link. */
const MOST_GROWTH = 16;

/** Tells the rows of an anchor's set apart by the stretch in which they have their date. */
interface Split {
  readonly anchor: Anchor;
  readonly stretches: readonly Stretch[];
}

type View = { readonly plain: Estimator } & (Assumption | Split);
type Branch = Extract<Condition, { kind: 'and' | 'or' | 'not' }>;

/** Says as much of a condition as the target can write. Each node is estimated once. */
export class Estimator {
  private readonly known = new Map<Condition, Map<string, Estimate>>();

  private constructor(
    readonly abilities: Abilities,
    /** For each declared list, the path that pools its rows. */
    private readonly pools: ReadonlyMap<string, string | undefined>,
    private readonly view?: View,
  ) {}

  static for(root: Condition, abilities: Abilities): Estimator {
    const sources = nodesOf(root).flatMap((n) => (n.kind === 'rows' ? sourcesOf(n.set) : []));
    return new Estimator(abilities, new Map(sources.map(({ path, pooledIn }) => [path, pooledIn])));
  }

  get plain(): Estimator {
    return this.view?.plain ?? this;
  }

  get split(): Split | undefined {
    return this.view && 'stretches' in this.view ? this.view : undefined;
  }

  assuming(anchor: Anchor, stretch: Stretch): Estimator {
    return new Estimator(this.abilities, this.pools, { plain: this.plain, anchor, stretch });
  }

  splitting(anchor: Anchor, stretches: readonly Stretch[]): Estimator {
    return new Estimator(this.abilities, this.pools, { plain: this.plain, anchor, stretches });
  }

  of(node: Condition, place = RECORD): Estimate {
    if (this.view && !refersTo(this.view.anchor, node)) return this.plain.of(node, place);
    const byPlace = this.known.get(node) ?? new Map<string, Estimate>();
    const key = `${place.isPooled} ${place.path}`;
    const estimate = byPlace.get(key) ?? this.writable(this.estimate(node, place));
    this.known.set(node, byPlace.set(key, estimate));
    return estimate;
  }

  /** Whether the engine can decide it, in a search that has not grown out of proportion. */
  decides(node: Condition): boolean {
    const estimate = this.of(node);
    return isExact(estimate) && sizeOf(estimate.maybe) <= MOST_GROWTH * nodesOf(node).length;
  }

  placeOf(path: string): Place {
    const pool = this.pools.get(path);
    return { path: pool ?? path, isPooled: pool !== undefined };
  }

  ofBranch(node: Branch, ofPart: (part: Condition) => Estimate): Estimate {
    if (node.kind === 'not') return this.writable(opposite(ofPart(node.term)));
    const parts = node.terms.map(ofPart);
    if (node.kind === 'and') return this.writable(combine(parts, allOf));
    const counted = combine(parts, (terms) => anyOf(terms, node.minimum));
    if (node.minimum === 1 || this.abilities.writes(counted.maybe)) return this.writable(counted);
    return this.writable({
      maybe: combine(parts, anyOf).maybe,
      surely: combine(parts, allOf).surely,
    });
  }

  /** That so many rows of a path, below the place, pass. */
  ofCount(minimum: number, path: string, row: Estimate, place: Place): Estimate {
    const own = this.placeOf(path);
    if (own.path === place.path) return atMost(row.maybe);
    const counted = combine([row], ([term]) => atLeastRows(minimum, own.path, term as Condition));
    if (own.isPooled || !this.abilities.writes(counted.maybe)) {
      return this.writable(atMost(atLeastRows(1, own.path, row.maybe)));
    }
    return place.isPooled ? atMost(counted.maybe) : this.writable(counted);
  }

  private estimate(node: Condition, place: Place): Estimate {
    const branch = (own: Branch): Estimate => this.ofBranch(own, (part) => this.of(part, place));
    const rows = (minimum: number, path: string, term: Condition): Estimate =>
      this.ofCount(minimum, path, this.of(term, this.placeOf(path)), place);
    // If one row has a value, so has the pool. But the pool's value may be another row's.
    const test = (leaf: Leaf): Estimate => (place.isPooled ? atMost(leaf) : exactly(leaf));
    return visit<Condition, Estimate>(node, {
      and: branch,
      or: branch,
      not: branch,
      constant: ({ value }) => exactly(constantOf(value)),
      nested: ({ path, term }) => rows(1, path, term),
      count: ({ minimum, path, term }) => rows(minimum, path, term),
      named: (named) => this.ofNamed(named, place),
      rows: (set) => estimateRows(set, place, this),
      compare: (compare) => {
        const given = this.view && 'stretch' in this.view ? this.view : undefined;
        const estimate = estimateComparison(compare, given);
        return place.isPooled ? atMost(estimate.maybe) : estimate;
      },
      ids: exactly,
      exists: test,
      terms: test,
      range: test,
      pattern: test,
      text: (leaf) =>
        place.isPooled && leaf.search.mode === 'expression'
          ? this.of(leaf.search.expansion, place)
          : test(leaf),
      native: (leaf) => (place.isPooled ? UNKNOWN : exactly(leaf)),
    });
  }

  /** Seen from the record, the named row is some row of its path. */
  private ofNamed({ path, term }: NamedNode<Condition>, place: Place): Estimate {
    if (!isRecord(place)) return UNKNOWN;
    const row = this.of(term, this.placeOf(path));
    return isConstant(row.maybe, true) ? UNKNOWN : atMost(this.ofCount(1, path, row, place).maybe);
  }

  private writable(estimate: Estimate): Estimate {
    const or = (node: Condition, otherwise: Condition): Condition =>
      node.kind === 'constant' || this.abilities.writes(node) ? node : otherwise;
    const maybe = or(estimate.maybe, ALWAYS);
    if (maybe === estimate.maybe && isExact(estimate)) return estimate;
    return { maybe, surely: or(estimate.surely, NEVER) };
  }
}
