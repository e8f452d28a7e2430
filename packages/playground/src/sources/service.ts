import type { QuerySettings } from '../settings.js';
import { serviceClient, type ServiceEvents } from './service-client.js';
import type { Description, Source } from './source.js';

type Cluster = Pick<Description, 'name' | 'mapping' | 'operators' | 'off' | 'minCount'> &
  Partial<QuerySettings>;

type Options = Readonly<Record<string, string | number | readonly string[]>>;

/** The service that offers the page. It has the plugins, the guard and the library. */
export function serviceSource(events: ServiceEvents): Source {
  const send = serviceClient(events);
  return (signal) => {
    const get = async <Reply>(path: string): Promise<Reply> =>
      (await send(path, undefined, signal)).json();
    const post = async <Reply>(path: string, body: string, options?: Options): Promise<Reply> =>
      (await send(withOptions(path, options), body, signal)).json();
    /** One key of the reply. */
    const part = async <Part>(reply: Promise<Record<string, Part>>, key: string): Promise<Part> =>
      (await reply)[key] as Part;

    return {
      async describe() {
        const cluster = await get<Cluster>('cluster');
        const { name, mapping, operators, off, minCount } = cluster;
        const { timeZone = 'UTC', calendarDays = [], nested = [], defaultFields = [] } = cluster;
        return {
          name,
          mapping,
          operators,
          off,
          minCount,
          fields: await part(get('../fields'), 'fields'),
          definitions: await part(get('../library'), 'definitions'),
          notices: [],
          settings: { timeZone, calendarDays, nested, defaultFields },
        };
      },
      check: (query) => post('check', query),
      count: (query) => part(post('../count', query), 'count'),
      funnel: (query) => post('../funnel', query),
      hints: (query) => part(post('../hints', query), 'hints'),
      breakdown: (query, by) => post('../breakdown', query, { by }),
      values: (field, prefix) => post('../values', prefix, { field, ignoreCase: 'true' }),
      members: (query, table, limit) =>
        part(post('../members', query, { ...table, limit }), 'members'),
      timeline: (query, id) => post('../timeline', query, { id }),
      async download(query, table, format) {
        const path = withOptions('../export', { ...table, format });
        return (await send(path, query, signal)).blob().catch((cause: unknown) => {
          throw new Error('The export broke off, so nothing was saved.', { cause });
        });
      },
    };
  };
}

function withOptions(path: string, options: Options = {}): string {
  const pairs = Object.entries(options).flatMap(([name, values]) =>
    [values].flat().map((value) => [name, String(value)]),
  );
  return pairs.length > 0 ? `${path}?${new URLSearchParams(pairs)}` : path;
}
