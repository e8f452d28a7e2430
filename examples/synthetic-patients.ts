// Invented patients with visits, conditions, drugs and lab results. No real person is behind them.

export interface Patient {
  readonly id: string;
  readonly sex: string;
  readonly dob: string;
  readonly site: string;
  readonly visit: { id: string; kind: string; start: string; end: string }[];
  readonly condition: { code: string; start: string; visit: string }[];
  readonly drug: { code: string; start: string; dose: number }[];
  readonly lab: { code: string; time: string; value: number; visit: string }[];
}

const DAY = 86_400_000;
const FIRST_VISIT = Date.UTC(2015, 0) / DAY;
const LAST_VISIT = Date.UTC(2025, 0) / DAY;

/** `share` of the patients who are old enough get it, and most of those get the drug. */
const DISEASES = [
  { code: 'E11', fromAge: 25, share: 0.22, drug: 'metformin', dose: 500 },
  { code: 'I10', fromAge: 35, share: 0.35, drug: 'lisinopril', dose: 10 },
  { code: 'E78', fromAge: 30, share: 0.25, drug: 'atorvastatin', dose: 20 },
  { code: 'J45', fromAge: 0, share: 0.1, drug: 'salbutamol', dose: 0.1 },
  { code: 'N18', fromAge: 50, share: 0.1, drug: 'furosemide', dose: 40 },
];

/** The same seed gives the same patients. */
export function* syntheticPatients(count: number, seed = 1): Generator<Patient> {
  const random = randomNumbers(seed);
  for (let number = 1; number <= count; number++) yield patient(`p${number}`, random);
}

function patient(id: string, random: () => number): Patient {
  const between = (from: number, to: number): number => from + Math.floor(random() * (to - from));
  const oneOf = (...choices: string[]): string => choices[between(0, choices.length)] as string;
  const born = between(FIRST_VISIT - 80 * 365, FIRST_VISIT);
  const person: Patient = {
    id,
    sex: oneOf('F', 'M'),
    dob: dayOf(born),
    site: oneOf('north', 'north', 'south', 'east'),
    visit: [],
    condition: [],
    drug: [],
    lab: [],
  };
  const days = Array.from({ length: between(1, 14) }, () => between(FIRST_VISIT, LAST_VISIT));
  const coming = DISEASES.filter(({ share }) => random() < share);
  const known = new Set<string>();

  for (const day of days.sort((a, b) => a - b)) {
    const visit = `${id}-${person.visit.length + 1}`;
    const kind = oneOf('outpatient', 'outpatient', 'outpatient', 'emergency', 'inpatient');
    const stay = kind === 'inpatient' ? between(1, 9) : 0;
    person.visit.push({ id: visit, kind, start: dayOf(day), end: dayOf(day + stay) });

    for (const { code, fromAge, drug, dose } of coming) {
      if (day < born + fromAge * 365 || random() > 0.4) continue;
      person.condition.push({ code, start: dayOf(day), visit });
      if (random() < (known.has(code) ? 0.3 : 0.7)) {
        person.drug.push({
          code: drug,
          start: dayOf(day + between(0, 180)),
          dose: dose * between(1, 3),
        });
      }
      known.add(code);
    }

    const measure = (code: string, onDay: number, value: number): void => {
      const time = new Date(onDay * DAY + between(7 * 60, 17 * 60) * 60_000).toISOString();
      person.lab.push({ code, time, value: Number(value.toFixed(1)), visit });
    };
    if (known.has('E11')) {
      const a1c = 6 + random() * 5;
      measure('a1c', day, a1c);
      if (a1c > 10)
        person.drug.push({ code: 'insulin', start: dayOf(day + between(0, 30)), dose: 20 });
    } else if (random() < 0.2) measure('a1c', day, 4.6 + random() * 1.6);
    for (let night = 0; night < Math.min(stay, 3); night++) {
      measure('creatinine', day + night, (known.has('N18') ? 1.6 : 0.7) + random() * 0.5);
    }
  }
  return person;
}

function dayOf(day: number): string {
  return new Date(day * DAY).toISOString().slice(0, 10);
}

/** The minimal standard generator of Park and Miller. */
function randomNumbers(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = (Math.abs(Math.trunc(seed)) % (modulus - 1)) + 1;
  return () => (state = (state * 48_271) % modulus) / modulus;
}
