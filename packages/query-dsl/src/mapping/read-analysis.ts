import type { Field } from '@harvestql/core';
import { listSetting, settingsUnder, type Settings } from './index-settings.js';
import { isOff, type Json } from './json.js';

type Analysis = NonNullable<Field['analysis']>;
type Filter = Analysis['filters'][number];
export type Analyzed = Pick<Field, 'analyzer' | 'analysis'>;

const PLAIN_FILTERS: readonly string[] = ['lowercase', 'uppercase', 'trim', 'asciifolding'];
const UNKNOWN: Analysis = { filters: [], partial: true };
const ENGLISH_STOP_WORDS = (
  'a an and are as at be but by for if in into is it no not of on or such that the their then ' +
  'there these they this to was will with'
).split(' ');

/** Reads an index's normalizers and analysers, each once. */
export class Analyzers {
  private readonly known = new Map<string, Analysis>();

  constructor(private readonly settings: Settings) {}

  ofKeyword({ normalizer: name }: Json): Analyzed {
    if (typeof name !== 'string' || name === 'default') return {};
    return named(
      name,
      this.once(`normalizer.${name}`, (own) => this.normalizer(name, own)),
    );
  }

  ofText(definition: Json): Analyzed {
    const preset = (name: string): string | undefined =>
      this.part(`analyzer.${name}`).size > 0 ? name : undefined;
    const { analyzer = preset('default_index') ?? preset('default') ?? 'standard' } = definition;
    const { search_analyzer = preset('default_search'), search_quote_analyzer } = definition;
    const [first, ...others] = [analyzer, search_analyzer, search_quote_analyzer]
      .filter((name) => name !== undefined)
      .map(String)
      .map((name) =>
        named(
          name,
          this.once(`analyzer.${name}`, (own) => this.analyzer(name, own)),
        ),
      );
    const key = (one?: Analyzed): string =>
      JSON.stringify(one?.analysis?.partial ? one : one?.analysis);
    const odd = others.find((other) => key(other) !== key(first));
    return odd ? { analyzer: first?.analyzer ?? odd.analyzer, analysis: UNKNOWN } : (first ?? {});
  }

  private part(name: string): Settings {
    return settingsUnder(this.settings, `analysis.${name}`);
  }

  private once(name: string, read: (own: Settings) => Analysis): Analysis {
    const analysis = this.known.get(name) ?? read(this.part(name));
    this.known.set(name, analysis);
    return analysis;
  }

  private normalizer(name: string, own: Settings): Analysis {
    if (own.size === 0) return name === 'lowercase' ? { filters: ['lowercase'] } : UNKNOWN;
    const filters = listSetting(own, 'filter').map((filter) => this.filterType(filter));
    const isPlain = filters.every((filter) => PLAIN_FILTERS.includes(filter));
    const isCustom = (own.get('type') ?? 'custom') === 'custom';
    const hasMore = !isCustom || listSetting(own, 'char_filter').length > 0;
    return isPlain && !hasMore ? { filters: filters as Filter[] } : UNKNOWN;
  }

  private analyzer(name: string, own: Settings): Analysis {
    const type = own.size === 0 ? name : (own.get('type') ?? 'custom');
    if (type === 'custom') return this.customAnalyzer(own);
    if (type === 'english' || type === 'stop') {
      return { ...UNKNOWN, stopWords: stopList(own, ENGLISH_STOP_WORDS) };
    }
    const stopWords = stopList(own, []);
    const isStandard = type === 'standard' || type === 'default';
    if (!isStandard || !stopWords || (own.get('max_token_length') ?? '255') !== '255')
      return UNKNOWN;
    return { filters: [], stopWords };
  }

  /** It is understood as far as it is the standard words, folded, and then stop lists. */
  private customAnalyzer(own: Settings): Analysis {
    const isStandard =
      own.get('tokenizer') === 'standard' && this.part('tokenizer.standard').size === 0;
    const hasGap = Number(own.get('position_increment_gap') ?? 100) >= 100;
    if (!isStandard || listSetting(own, 'char_filter').length > 0) return UNKNOWN;
    const filters: Filter[] = [];
    const stopWords: string[] = [];
    let isLower = false;
    for (const name of listSetting(own, 'filter')) {
      const type = this.filterType(name);
      const list: string[] | undefined =
        type === 'stop' && isLower
          ? stopList(this.part(`filter.${name}`), ENGLISH_STOP_WORDS)
          : undefined;
      if (list) stopWords.push(...list);
      else if (type === 'lowercase' && stopWords.length === 0) {
        // The standard words are in lower case already, but folding can give a capital.
        if (filters.length > 0) filters.push(type);
        isLower = true;
      } else if (type === 'asciifolding' && stopWords.length === 0) filters.push(type);
      else if (type !== 'standard' && type !== 'trim') return { filters, stopWords, partial: true };
    }
    return isLower && hasGap ? { filters, stopWords } : UNKNOWN;
  }

  /** A filter with options that change what it does has no type that is known here. */
  private filterType(name: string): string {
    const own = this.part(`filter.${name}`);
    const isAltered = own.has('language') || !isOff(own.get('preserve_original') ?? false);
    return isAltered ? 'altered' : (own.get('type') ?? name);
  }
}

/** Gives nothing for an analyser or normalizer that makes no difference. */
function named(analyzer: string, { filters, stopWords, partial }: Analysis): Analyzed {
  if (!partial && filters.length === 0 && !stopWords?.length) return {};
  return {
    analyzer,
    analysis: { filters, ...(stopWords?.length && { stopWords }), ...(partial && { partial }) },
  };
}

/** Gives nothing if the words are in a file, or in a list that is not known here. */
function stopList(own: Settings, preset: readonly string[]): string[] | undefined {
  if (own.has('stopwords_path')) return undefined;
  if (!own.has('stopwords') && !own.has('stopwords.0')) return [...preset];
  const words = listSetting(own, 'stopwords').flatMap((word) =>
    word === '_english_' ? ENGLISH_STOP_WORDS : word === '_none_' ? [] : [word],
  );
  if (words.some((word) => /^_\w+_$/.test(word))) return undefined;
  return isOff(own.get('ignore_case') ?? false) ? words : words.map((word) => word.toLowerCase());
}
