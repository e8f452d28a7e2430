// Patients with visits and labs as child documents, and procedures as children of the visits.
const keyword = { type: 'keyword' };
const own = {
  patient: { sex: keyword, dob: { type: 'date' } },
  visit: {
    site: keyword,
    start: { type: 'date' },
    note: { type: 'text', fields: { raw: keyword } },
    drug: { type: 'nested', properties: { name: keyword, dose: { type: 'integer' } } },
  },
  lab: { value: { type: 'integer' }, time: { type: 'date' } },
  procedure: { code: keyword },
};
const parents = { visit: 'patient', lab: 'patient', procedure: 'visit' };

export const joinMapping = {
  properties: {
    kin: { type: 'join', relations: { patient: ['visit', 'lab'], visit: 'procedure' } },
    ...Object.assign({}, ...Object.values(own)),
  },
};

export function typeMappings(major: number) {
  const spell = (_key, value) => {
    if (major > 2) return value;
    if (value?.type === 'keyword') return { type: 'string', index: 'not_analyzed' };
    return value?.type === 'text' ? { ...value, type: 'string' } : value;
  };
  const types = Object.entries(own).map(([type, properties]) => [
    type,
    { ...(parents[type] && { _parent: { type: parents[type] } }), properties },
  ]);
  return JSON.parse(JSON.stringify(Object.fromEntries(types), spell));
}

const codes = (...list: string[]) => list.map((code) => ({ code }));
const aspirin = (dose: number) => ({ name: 'aspirin', dose });

export const patients = {
  1: {
    sex: 'F',
    dob: '1980-01-01',
    visit: [
      { site: 'north', start: '2020-01-01', note: 'chest pain', procedure: codes('a', 'b') },
      { site: 'south', start: '2020-03-01', drug: [aspirin(5), { name: 'statin', dose: 20 }] },
      { site: 'north', start: '2021-01-01', procedure: codes('a'), drug: [aspirin(20)] },
    ],
    lab: [{ value: 9, time: '2020-01-10' }],
  },
  2: {
    sex: 'M',
    dob: '2005-01-01',
    visit: [
      { site: 'south', start: '2019-01-01', procedure: codes('a', 'a') },
      { site: 'north', start: '2020-01-01', note: 'no pain', drug: [aspirin(1), aspirin(2)] },
    ],
    lab: [
      { value: 3, time: '2019-01-05' },
      { value: 12, time: '2022-01-01' },
    ],
  },
  3: { sex: 'F' },
  4: { visit: [{ site: 'north' }] },
  5: { sex: 'M', visit: [{}], lab: [{ value: 10 }] },
};

/** Each document as an index holds it, children first. `sharesIds` is for types. */
export function documents(sharesIds = false) {
  const counts = {};
  function flat(kind, id, record, routing, parent?) {
    const source = Object.fromEntries(Object.entries(record).filter(([key]) => !parents[key]));
    const children = Object.keys(parents).flatMap((name) =>
      (record[name] ?? []).flatMap((row) => {
        const number = (counts[name] = (counts[name] ?? 0) + 1);
        return flat(name, `${sharesIds ? '' : name}${number}`, row, routing, id);
      }),
    );
    return [...children, { kind, id, parent, routing, source }];
  }
  return Object.entries(patients).flatMap(([id, record]) => flat('patient', id, record, id));
}

export function bulk(hasTypes: boolean): string {
  const lines = documents(hasTypes).flatMap(({ kind, id: _id, parent, routing, source }) =>
    hasTypes
      ? [{ index: { _type: kind, _id, parent, routing } }, source]
      : [{ index: { _id, routing } }, { ...source, kin: parent ? { name: kind, parent } : kind }],
  );
  return lines.map((line) => `${JSON.stringify(line)}\n`).join('');
}

/** Query DSL has these whole. The ids are model-labelled. */
export const written = {
  'sex != "F"': '245',
  'not sex = "F" and not sex = "M"': '4',
  '_id set ["1", "6", "visit1"]': '1',
  'visit {}': '1245',
  'no visit {}': '3',
  'visit.site = "south"': '12',
  'visit { site = "south", start >= "2020" }': '1',
  'visit { site != "north" }': '125',
  'every visit { site = "north" }': '4',
  'at least 2 visit { site = "north" }': '1',
  'at least 0 visit {}': '12345',
  'at most 0 lab {}': '34',
  'at most 1 visit { site = "north" }': '2345',
  'exactly 2 visit {}': '2',
  '1..2 visit {}': '245',
  'not at least 2 visit {}': '345',
  'at least 3 visit {} or sex = "M"': '125',
  'visit { note match "pain" } and lab { value > 10 }': '2',
  'visit { note = "no pain" }': '2',
  'visit { note query "pain -chest" }': '2',
  'visit { drug.name = "aspirin", drug.dose = 20 }': '1',
  'visit { site = "south", drug.name = "aspirin", drug.dose = 20 }': '',
  'visit.drug { dose < 3 }': '2',
  'at least 3 visit.drug {}': '1',
  'at least 2 visit.drug { name = "aspirin" }': '12',
  'visit.procedure { code = "b" }': '1',
  'no visit.procedure {}': '345',
  'visit { site = "south", procedure.code = "a" }': '2',
  'at least 3 visit.procedure {}': '1',
  'exactly 2 visit.procedure { code = "a" }': '12',
  'visit as v {} having at least 2 v.procedure { code = "a" }': '2',
  'at least 2 visit as v {} having v.procedure {}': '1',
  'visit as v { site = "north" } having no v.drug {}': '14',
  'visit { site = "north", _id set ["2", "3", "visit1"] }': '2',
  'at least 2 visit { site = "south" or _id set ["2"] }': '2',
  'union(visit { site = "south" }, lab { value = 10 })': '125',
};

/** These need the children to be fetched. */
export const rechecked = {
  'first visit by start as v {} having v.site = "north"': '1',
  'last visit by start as v {} having v.drug { dose = 2 }': '2',
  'first visit by start as v {} having v.procedure { code = "b" }': '1',
  'visit as v { site = "north" } having lab { time in v.start .. v.start + 30d }': '1',
  'visit { start < record.dob + 18y } or at least 3 visit.procedure {} or no visit {}': '123',
  'visit { start < record.dob + 18y }': '2',
  'at least 2 distinct code of visit.procedure {}': '1',
  'at most 1 distinct site of visit {}': '345',
  'exactly 2 union(visit {}, lab {})': '5',
};
