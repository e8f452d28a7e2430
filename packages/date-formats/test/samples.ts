const ISO_NAMES = [
  'year',
  'year_month',
  'year_month_day',
  'date',
  'date_hour',
  'date_hour_minute',
  'date_hour_minute_second',
  'date_hour_minute_second_millis',
  'date_hour_minute_second_fraction',
  'date_time',
  'date_time_no_millis',
  'date_optional_time',
];

/** Every named format that can be read. */
export const NAMED_FORMATS = [
  ...ISO_NAMES.flatMap((name) => [name, `strict_${name}`]),
  'strict_date_optional_time_nanos',
  'basic_date',
  'basic_date_time',
  'basic_date_time_no_millis',
  'epoch_millis',
  'epoch_second',
];

export const OTHER_FORMATS = [
  'dateOptionalTime',
  'basicDateTime',
  '8uuuu-MM-dd',
  'yyyy-MM-dd',
  'yyyyMMdd',
  'dd MMM yyyy',
  'd/M/yyyy H:m:s',
  ...['Z', 'X', 'XX', 'XXX', '.SSS', '.SSSSSS'].map((end) => `yyyy-MM-dd'T'HH:mm:ss${end}`),
  'strict_date_optional_time||epoch_millis',
  'date_optional_time||epoch_millis',
  'strict_date||epoch_millis',
  'strict_date||strict_year',
  'basic_date||epoch_millis',
  'yyyy-MM-dd||yyyy-d-M',
  'dd/MM/yyyy||MM/dd/yyyy',
];

const OFFSETS = ['', 'Z', '+02', '+0230', '-02:30'];
const FRACTIONS = ['', '.1', ',1', '.123', '.123956'];
const ENDS = FRACTIONS.flatMap((fraction) => OFFSETS.map((offset) => fraction + offset));

/** Each fits some of the formats, and nearly fits others. */
export const VALUES = [
  ...['2003', '2003-04', '2003-4', '2003-04-05', '2003-4-5', '2003-02-30', '0003-04-05'],
  ...['06', '06Z', '24', '06:07', '06:07+02:00', '24:00:00'].map((time) => `2003-04-05T${time}`),
  ...ENDS.flatMap((end) => [`2003-04-05T06:07:08${end}`, `20030405T060708${end}`]),
  ...['20030405', '2003045', '200345', '20031345', '-2003', '0', '1.005', '-10.5'],
  ...['05 Apr 2003', '05 Sep 2003', '05 April 2003', '5/4/2003 6:7:8', '05/04/2003', '04/25/2003'],
  ...['1049522828', '1049522828123', 2003, 20030405, 1049522828, -1049522828],
];
