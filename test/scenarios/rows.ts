import type { Scenario } from './scenario.js';

const keyword = { type: 'keyword' };

export const rowScenarios: Scenario[] = [
  {
    name: 'rows, at any depth',
    mapping: {
      site: keyword,
      chart: {
        properties: {
          visit: {
            type: 'nested',
            properties: {
              site: keyword,
              ward: keyword,
              lab: { type: 'nested', properties: { code: keyword, value: { type: 'integer' } } },
            },
          },
        },
      },
    },
    records: {
      together: { chart: { visit: [{ site: 'n', lab: [{ code: 'k', value: 5 }] }] } },
      otherLab: {
        chart: {
          visit: {
            site: 'n',
            lab: [
              { code: 'k', value: 1 },
              { code: 'na', value: 5 },
            ],
          },
        },
      },
      otherVisit: {
        chart: { visit: [{ site: 'n' }, { ward: 'n', lab: [{ code: 'k', value: 5 }] }] },
      },
      emptyRow: { chart: { visit: [{}] } },
      noRow: { site: 'n', chart: { visit: [] } },
    },
    cases: [
      ['chart.visit { site = "n", lab.code = "k", lab.value = 5 }', 'together'],
      ['chart { visit.site = "n", visit.lab.code = "k", visit.lab.value = 5 }', 'together'],
      ['chart.visit { lab.code = "k", lab.value = 5 }', 'together otherVisit'],
      [
        'chart.visit { lab.code = "k", at least 1 of (lab.value = 5) }',
        'together otherLab otherVisit',
      ],
      ['chart.visit { lab.code != "k" }', 'otherLab'],
      ['chart.visit { not lab.code = "k" }', 'otherVisit emptyRow'],
      [
        'chart.visit { at least 2 of (site = "n", lab.value = 1, lab.value = 5) }',
        'together otherLab',
      ],
      ['chart.visit { [site, ward] = "n", lab defined }', 'together otherLab otherVisit'],
      ['chart.visit { [site, ward] != "n" }', 'emptyRow'],
      ['[site, chart.visit.ward] = "n"', 'otherVisit noRow'],
      ['record { [site, chart.visit.ward] = "n", chart.visit.site = "n" }', '!ambiguous-rows'],
      ['chart.visit {}', 'together otherLab otherVisit emptyRow'],
      ['no chart.visit {}', 'noRow'],
      ['chart undefined', 'noRow'],
      ['chart.visit undefined', 'noRow'],
      ['every chart.visit { site = "n" }', 'together otherLab'],
      ['every chart.visit { lab.value = 5 }', 'together otherLab'],
      ['every chart.visit.lab { value = 5 }', 'together otherVisit'],
      ['no chart.visit.lab { value = 1 }', 'together otherVisit emptyRow noRow'],
      ['chart.visit.lab { record -set ["together"] }', 'otherLab otherVisit'],
      ['every chart { visit.site = "n" }', '!invalid-quantifier'],
      ['chart.visit = "n"', '!wrong-field-type'],
    ],
  },
];
