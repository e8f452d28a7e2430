import { didYouMean, quote } from '@harvestql/core/support';
import type { FastifyRequest } from 'fastify';
import { RequestError } from './error-replies.js';

type Given = Readonly<Record<string, string | readonly string[] | undefined>>;

/** The options in the URL of a request. A misspelt one is refused, since it could change a result. */
export class Parameters<Name extends string> {
  private readonly given: Given;

  constructor(request: FastifyRequest, known: readonly Name[]) {
    this.given = request.query as Given;
    const stranger = Object.keys(this.given).find((key) => !known.includes(key as Name));
    if (stranger === undefined) return;
    const listing = known.length > 0 ? `It takes ${known.join(', ')}.` : 'It takes none.';
    const hint = didYouMean(stranger, known) ?? listing;
    throw badRequest(`This route has no parameter ${quote(stranger)}. ${hint}`);
  }

  /** Each time that it is given. */
  all(name: Name): string[] {
    return [this.given[name] ?? []].flat();
  }

  /** Repeated, or with commas between. */
  list(name: Name): string[] | undefined {
    const items = this.all(name).flatMap((value) => value.split(','));
    const names = items.map((item) => item.trim()).filter(Boolean);
    return names.length > 0 ? names : undefined;
  }

  text(name: Name): string | undefined {
    const [value, second] = this.all(name);
    if (second !== undefined) throw badRequest(`Give the parameter "${name}" only once.`);
    return value;
  }

  required(name: Name): string {
    const value = this.text(name);
    if (value === undefined) throw badRequest(`This route needs the parameter "${name}".`);
    return value;
  }

  choice<Choice extends string>(name: Name, choices: readonly Choice[]): Choice | undefined {
    const value = this.text(name) as Choice | undefined;
    if (value === undefined || choices.includes(value)) return value;
    throw badRequest(`The parameter "${name}" takes ${choices.join(' or ')}.`);
  }

  number(name: Name, least: number, most = Number.MAX_SAFE_INTEGER): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    const end = most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : '';
    throw badRequest(`The parameter "${name}" takes a whole number from ${least}${end}.`);
  }
}

export function badRequest(message: string): RequestError {
  return new RequestError(400, 'bad-request', message);
}
