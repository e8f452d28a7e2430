import { REPORTS, type ReportName, type ReportRow } from '@harvestql/reports/support';
import type { QuerySettings } from '../settings.js';
import { serviceClient, type ServiceEvents } from './service-client.js';
import type { Description, ResultOf, Source } from './source.js';

type Served = Pick<Description, 'name' | 'mapping' | 'operators' | 'off' | 'minCount'> &
  Partial<QuerySettings>;

/** The service that offers the page. It has the plugins, the guard and the library. */
export function serviceSource(events: ServiceEvents): Source {
  const send = serviceClient(events);
  return (signal) => {
    const ask = async <Reply>(path: string, body?: string): Promise<Reply> =>
      (await send(path, body, signal)).json();

    async function report<Name extends ReportName>(
      name: Name,
      parameters: object,
      query?: string,
    ): Promise<ResultOf<Name>> {
      const { kind, bodyParameter }: ReportRow = REPORTS[name];
      const url = new URLSearchParams();
      let body = query;
      for (const [key, value] of Object.entries(parameters)) {
        if (key === bodyParameter) body = value;
        else for (const item of [value ?? []].flat()) url.append(key, String(item));
      }
      const response = await send(`../${name}${url.size > 0 ? `?${url}` : ''}`, body, signal);
      if (kind === 'json') return response.json();
      return response.blob().catch((cause: unknown) => {
        throw new Error('The export broke off, so nothing was saved.', { cause });
      }) as Promise<ResultOf<Name>>;
    }

    return {
      async describe() {
        const served = await ask<Served>('cluster');
        const { name, mapping, operators, off, minCount } = served;
        const { timeZone = 'UTC', calendarDays = [], nested = [], defaultFields = [] } = served;
        const { fields } = await report('fields', {});
        const { definitions } = await ask<Pick<Description, 'definitions'>>('../library');
        const settings = { timeZone, calendarDays, nested, defaultFields };
        return {
          name,
          mapping,
          operators,
          off,
          minCount,
          fields,
          definitions,
          notices: [],
          settings,
        };
      },
      check: (query) => ask('check', query),
      count: async (query) => (await ask<{ count: number | null }>('../count', query)).count,
      report,
    };
  };
}
