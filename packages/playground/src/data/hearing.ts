import mapping from '../../../../examples/mapping.json?raw';
import harvestQuery from '../../../../examples/query.json?raw';
import records from '../../../../examples/records.ndjson?raw';
import type { Demo } from './demo.js';

/** A link that names no data was written for these. */
export const HEARING: Demo = {
  name: 'Hearing samples',
  mapping: JSON.parse(mapping),
  records: () =>
    records
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  defaultFields: ['note'],
  plugins: [],
  examples: [
    {
      title: 'Hearing loss in one ear',
      query:
        'sex = "F"\nand audiogram.puretone.pta { ear = "Left", value in 30..40 }\nand not note match "cancer"',
    },
    {
      title: 'Every row, no row',
      query: 'every audiogram.puretone.pta { value >= 30 }\nand no visit { site = "south" }',
    },
    { title: 'Dates are periods', query: 'dob in 1998..2003 or visit { date = 2020-12 }' },
    { title: 'Search box', query: 'hearing loss and not sudden or "follow up"' },
    {
      title: 'Two of three',
      query:
        'at least 2 of (\n  code prefix "H90",\n  note fuzzy "haering",\n  dob <= now-40y/d\n)',
    },
    { title: 'Harvest-Next JSON', query: harvestQuery.trim() },
    { title: 'Three mistakes', query: 'wieght > 70\nand dob < 12/31/2003\nand note = "cancer"' },
  ],
};
