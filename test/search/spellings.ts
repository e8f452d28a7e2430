const SINCE_7 = ['es7', 'es8', 'es9', 'os2', 'os3'];

/** 10°N 20°E in each spelling, with the engines that index it. */
export const SPELLINGS: [value: unknown, only?: string[]][] = [
  [{ lat: 10, lon: 20 }],
  [{ lat: '10', lon: '20' }],
  ['10, 20'],
  ['1e1,+20'],
  [[20, 10]],
  [[20, 10, 5]],
  [[[0, 0], '1,2', [20, 10]]],
  ['s3y0zh7w1z0g'],
  [{ geohash: 's3y0zh7w1z0g' }, ['es2', 'es5', 'es6', 'es7', 'os2', 'os3']],
  ['10,20,5', ['es6', ...SINCE_7]],
  ['POINT (20 10)', SINCE_7],
  ['point(20 10 3)', SINCE_7],
  [{ type: 'Point', coordinates: [20, 10] }, ['es8', 'es9', 'os2', 'os3']],
];

export const AT_THE_POINT = [
  'home within_distance {point: "10,20", distance: "1m"}',
  'home within_box {north: 11, south: 10, west: 20, east: 21}',
  'home within_polygon ["9,19", "9,21", "11,20"]',
];
