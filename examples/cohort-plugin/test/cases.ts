const OSLO = { lat: 59.91, lon: 10.75 };

export const cases = {
  clock: { now: () => new Date('2024-02-28T23:30:00Z') },
  timeZone: 'Europe/Oslo',
  mapping: { dob: { type: 'date' }, home: { type: 'geo_point' }, sex: { type: 'keyword' } },
  // In Oslo it is 29 February already.
  records: {
    eighteen: { dob: '2006-02-28', home: OSLO },
    seventeen: { dob: '2006-03-01', home: [10.2, 59.74] },
    twenty: { dob: '2004-02-29', home: '60.39,5.32' },
    twentyOne: { dob: '2003-02-28', home: [{ lat: -17.8, lon: 179 }, OSLO] },
    unknown: {},
  },
  valid: [
    {
      param: { id: 'dob', operator: 'age', value: { min: 18 } },
      ids: ['eighteen', 'twenty', 'twentyOne'],
    },
    { param: { id: 'dob', operator: 'age', value: { max: 17 } }, ids: ['seventeen'] },
    { param: { id: 'dob', operator: 'age', value: { min: 20, max: 20 } }, ids: ['twenty'] },
    { param: { id: 'dob', operator: '-age', value: { min: 18 } }, ids: ['seventeen', 'unknown'] },
    {
      param: { id: 'home', operator: 'near', value: { ...OSLO, km: 10 } },
      ids: ['eighteen', 'twentyOne'],
    },
    {
      param: { id: 'home', operator: 'near', value: { ...OSLO, km: 50 } },
      ids: ['eighteen', 'seventeen', 'twentyOne'],
    },
    {
      param: { id: 'home', operator: '-near', value: { ...OSLO, km: 50 } },
      ids: ['twenty', 'unknown'],
    },
    {
      param: {
        id: 'home',
        operator: 'within-box',
        value: { north: 61, south: 60, west: 5, east: 6 },
      },
      ids: ['twenty'],
    },
    {
      param: {
        id: 'home',
        operator: 'within-box',
        value: { north: 0, south: -30, west: 170, east: -170 },
      },
      ids: ['twentyOne'],
    },
  ],
  invalid: [
    { param: { id: 'dob', operator: 'age', value: { min: 30, max: 20 } }, code: 'backwards-range' },
    { param: { id: 'dob', operator: 'age', value: {} }, code: 'invalid-value' },
    { param: { id: 'dob', operator: 'age', value: { mni: 18 } }, code: 'unknown-key' },
    { param: { id: 'sex', operator: 'near', value: { ...OSLO, km: 1 } }, code: 'wrong-field-type' },
    {
      param: { id: 'home', operator: 'near', value: { lat: 91, lon: 0, km: 1 } },
      message: '<= 90',
    },
  ],
};
