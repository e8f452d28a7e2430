// Cuts a failing query and record down, so that a disagreement is reported at its smallest.

const KEPT = ['type', 'concept', 'id', 'operator', 'ref', 'name', 'list', 'term'];

/** Each value that is one cut smaller. Many are invalid, and so do not fail in the same way. */
function* smaller(node) {
  if (typeof node !== 'object' || node === null) return;
  if (node.type && node.type !== 'query') yield* [...(node.terms ?? []), node.having ?? []].flat();
  for (const key of Object.keys(node)) {
    const rest = Object.entries(node).filter(([other]) => other !== key);
    if (Array.isArray(node)) yield rest.map(([, item]) => item);
    else if (!KEPT.includes(key)) yield Object.fromEntries(rest);
  }
  for (const [key, child] of Object.entries(node)) {
    for (const cut of smaller(child)) yield Object.assign(structuredClone(node), { [key]: cut });
  }
}

export async function smallest(value, stillFails) {
  for (const cut of smaller(value)) {
    const fails = await (async () => stillFails(cut))().catch(() => false);
    if (fails) return smallest(cut, stillFails);
  }
  return value;
}
