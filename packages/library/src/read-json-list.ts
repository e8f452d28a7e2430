import { parseTree, type Node, type ParseError } from 'jsonc-parser';
import { readCode, type Code } from './codes.js';
import { FileFault } from './file-fault.js';

/** The codes of an array or an expanded FHIR ValueSet. Gives nothing for other JSON. */
export function readJsonList(text: string): Code[] | undefined {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  const isValueSet = member(root, 'resourceType')?.value === 'ValueSet';
  if (root && root.type !== 'array' && !isValueSet) return undefined;
  const lineOf = lineCounter(text);
  if (root && errors[0]) throw new FileFault('This is not valid JSON.', lineOf(errors[0].offset));
  if (!root) return text.trim() === '' ? [] : undefined;

  function codeOf({ type, value, offset, length }: Node): Code {
    const line = lineOf(offset);
    if (type === 'string' && value.trim() !== '') return { value: readCode(value, line), line };
    if (type !== 'number')
      throw new FileFault('A code must be text or a number, and not empty.', line);
    // As written, since 250.10 is not the code 250.1.
    const written = readCode(text.slice(offset, offset + length), line);
    return { value: /^\d{1,15}$/.test(written) ? value : written, line };
  }

  return (isValueSet ? expandedCodes(root) : (root.children ?? [])).map(codeOf);
}

function expandedCodes(valueSet: Node): Node[] {
  const expansion = member(valueSet, 'expansion');
  if (!expansion) {
    const hint = 'Save the reply of a terminology server to $expand.';
    throw new FileFault('This ValueSet has no expansion, so its codes are not known.', 1, hint);
  }
  const below = (parent: Node): Node[] =>
    (member(parent, 'contains')?.children ?? []).flatMap((entry) => [entry, ...below(entry)]);
  const entries = below(expansion);
  const total = Number(member(expansion, 'total')?.value ?? 0);
  if (total > entries.length || Number(member(expansion, 'offset')?.value) > 0) {
    const message = `This is one page of an expansion, with ${entries.length} of its ${total} codes.`;
    throw new FileFault(message, 1, 'Expand it again, with a higher count.');
  }
  // An abstract entry only groups others, and is no member of the set.
  return entries
    .filter((entry) => member(entry, 'abstract')?.value !== true)
    .flatMap((entry) => member(entry, 'code') ?? [])
    .sort((a, b) => a.offset - b.offset);
}

function member(node: Node | undefined, key: string): Node | undefined {
  if (node?.type !== 'object') return undefined;
  return node.children?.find(({ children }) => children?.[0]?.value === key)?.children?.[1];
}

/** For offsets that only grow. */
function lineCounter(text: string): (offset: number) => number {
  let [line, at] = [1, 0];
  return (offset) => {
    for (; at < offset; at++) if (text[at] === '\n') line++;
    return line;
  };
}
