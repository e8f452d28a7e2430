const AS_STRING = new Map<unknown, object>([
  ['keyword', { type: 'string', index: 'not_analyzed' }],
  ['text', { type: 'string' }],
]);

/** Rewrites `keyword` and `text` as version 2 spells them. */
export function toEs2Mapping(node: unknown): unknown {
  if (typeof node !== 'object' || node === null || Array.isArray(node)) return node;
  const { type, index } = node as { type?: unknown; index?: unknown };
  const members = Object.entries(node).map(([key, member]) => [key, toEs2Mapping(member)]);
  return {
    ...Object.fromEntries(members),
    ...AS_STRING.get(type),
    ...(index === false && { index: 'no' }),
  };
}
