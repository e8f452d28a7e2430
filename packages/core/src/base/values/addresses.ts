import ipaddr from 'ipaddr.js';
import type { Scalar } from '../condition/draft.js';
import type { Field } from '../query/field.js';
import { Bound, wrongType, type ValueType } from './value-type.js';

const IPV4_BLOCK = 0xffffn << 32n;

/** An address as a 128-bit number, with IPv4 mapped into IPv6 as engines do. */
export function addressNumber(text: string): bigint | undefined {
  const isV4 = ipaddr.IPv4.isValidFourPartDecimal(text);
  // The library reads `::1.2.3.4` as `::ffff:1.2.3.4`, which engines keep apart.
  const spelt = text.replace(/^::(?=\d+\.)/, '::0:');
  if (!isV4 && (text.includes('%') || !ipaddr.IPv6.isValid(spelt))) return undefined;
  const bytes = ipaddr.parse(spelt).toByteArray();
  return bytes.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n) | (isV4 ? IPV4_BLOCK : 0n);
}

export function addressText(address: bigint): string {
  const length = address >> 32n === 0xffffn ? 4 : 16;
  const bytes = Array.from({ length }, (_, at) =>
    Number((address >> BigInt(8 * (length - 1 - at))) & 0xffn),
  );
  return ipaddr.fromByteArray(bytes).toString();
}

function readAddress(value: Scalar, field: Field): bigint {
  const address = addressNumber(String(value));
  if (address === undefined) throw wrongType(value, field, 'IP addresses');
  return address;
}

export const addresses: ValueType = {
  // A block becomes a range, since Elasticsearch 2 refuses blocks in a list.
  equal(value, field) {
    const [, base, prefix] = /^(.+)\/(\d{1,3})$/.exec(String(value)) ?? [];
    if (base === undefined) return addressText(readAddress(value, field));
    const freeBits = (base.includes(':') ? 128 : 32) - Number(prefix);
    if (freeBits < 0) throw wrongType(value, field, 'IP addresses', 'Its prefix is too long.');
    const mask = (1n << BigInt(freeBits)) - 1n;
    const address = readAddress(base, field);
    return { gte: addressText(address & ~mask), lte: addressText(address | mask) };
  },
  bound: (side, value, field) => new Bound(side, addressText(readAddress(value, field))),
  isBackwards: (from, to, field) => readAddress(from, field) > readAddress(to, field),
};
