/** What the launcher hands to the bundle, which runs as a script and cannot `import()` itself. */
export interface Host {
  /** Holds the bundle, the playground and the plugin template. */
  readonly folder: string;
  importModule(url: string): Promise<Record<string, unknown>>;
}

declare const HOST: Host;

export const host = HOST;
