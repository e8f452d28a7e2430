import type { Locator, Span } from '@harvestql/core';

type Places = Readonly<Record<string, Span | undefined>>;

/** Where each node and each of its members stands in the text. */
export class Spans {
  private readonly nodes = new Map<unknown, { span: Span; members: Places; keys?: Places }>();

  /** Parses a second time, with spans, when the first position is asked for. */
  static lazyLocator(parse: (spans: Spans) => object): Locator {
    const spans = new Spans();
    let root: object | undefined;
    return (pointer, part) => spans.find((root ??= parse(spans)), pointer, part);
  }

  set(node: object, span: Span, members: Places = {}, keys?: Places): void {
    this.nodes.set(node, { span, members, keys });
  }

  private find(root: object, pointer: string, part: 'key' | 'value'): Span | undefined {
    let node: unknown = root;
    let span = this.nodes.get(root)?.span;
    for (const escaped of pointer.split('/').slice(1)) {
      const key = escaped.replaceAll('~1', '/').replaceAll('~0', '~');
      const parent = this.nodes.get(node);
      const places = part === 'key' && parent?.keys ? parent.keys : parent?.members;
      node = (node as Record<string, unknown> | null | undefined)?.[key];
      const own = places && Object.hasOwn(places, key) ? places[key] : undefined;
      span = own ?? this.nodes.get(node)?.span ?? span;
    }
    return span;
  }
}
