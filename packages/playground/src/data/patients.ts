import { definePlugin, type StoredDefinition } from '@harvestql/core';
import { syntheticPatients } from '../../../../examples/synthetic-patients.js';
import type { Demo } from './demo.js';

const keyword = { type: 'keyword' };
const day = { type: 'date', format: 'strict_date' };
const number = { type: 'double' };
const rows = (properties: object): object => ({ type: 'nested', properties });

const LIBRARY = new Map<string, StoredDefinition>(
  Object.entries({
    diabetes: { list: ['E11'] },
    cardiometabolic: { list: ['E11', 'E78', 'I10'] },
    glucose_lowering: { list: ['metformin', 'insulin'] },
    adults: { cohort: 'dob <= now-18y/d' },
    kidney_disease: { cohort: 'condition { code = "N18" }' },
    ever_admitted: { cohort: 'visit { kind = "inpatient" }' },
  }),
);

export const PATIENTS: Demo = {
  name: 'Synthetic patients',
  mapping: {
    mappings: {
      properties: {
        sex: keyword,
        dob: day,
        site: keyword,
        visit: rows({ id: keyword, kind: keyword, start: day, end: day }),
        condition: rows({ code: keyword, start: day, visit: keyword }),
        drug: rows({ code: keyword, start: day, dose: number }),
        lab: rows({ code: keyword, time: { type: 'date' }, value: number, visit: keyword }),
      },
    },
  },
  *records() {
    for (const { id, ...source } of syntheticPatients(3000)) yield { _id: id, _source: source };
  },
  defaultFields: [],
  plugins: [
    definePlugin({
      name: 'library',
      services: { definitions: { names: () => LIBRARY.keys(), get: (name) => LIBRARY.get(name) } },
    }),
  ],
  examples: [
    {
      title: 'Metformin after diagnosis',
      query: `// Treated within 90 days of a first diagnosis.
first condition by start as dx { code in $diabetes }
having (
  dx.start >= record.dob + 40y
  and drug {
    code = "metformin",
    start in dx.start .. dx.start + 90d
  }
  and lab { code = "a1c", value > 9, time >= dx.start }
)
and not $kidney_disease`,
    },
    {
      title: 'Uncontrolled at the last test',
      query: `$adults
and drug { code in $glucose_lowering }
and at least 2 distinct time/d of lab { code = "a1c" }
and last lab by time as latest { code = "a1c" }
  having latest.value > 9`,
    },
    {
      title: 'Back within 30 days',
      query: `visit as stay { kind = "inpatient" }
having visit {
  kind in ["inpatient", "emergency"],
  start in stay.end + 1d .. stay.end + 30d
}
and condition { code in $cardiometabolic }`,
    },
    {
      title: 'Asthma in an emergency',
      query: `condition as dx { code = "J45" } having (
  visit { id = dx.visit, kind = "emergency" }
  and dx.start < record.dob + 18y
)`,
    },
    { title: 'Nobody, and why', query: 'sex = "female"\nand drug { code = "metformine" }' },
  ],
};
