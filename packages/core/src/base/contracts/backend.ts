/** What the command knows when a backend is chosen by name. Each member is absent unless given. */
export interface BackendSettings {
  /** The files and folders of `--records`. */
  readonly paths?: readonly string[];
  readonly url?: string;
  readonly index?: string;
  readonly mainTable?: string;
  readonly idField?: string;
  readonly linkField?: string;
  /** The content of `--mapping`, in a form that `schemaFromMapping` takes. */
  readonly mapping?: object;
  readonly timeoutMs?: number;
  readonly pageSize?: number;
}

/** The compiler never calls a backend, so it needs to know no more of the type `Backend`. */
interface NamedBackend {
  readonly name: string;
}

/**
 * Gives a `Backend`.
 *
 * @example
 * const sql: BackendFactory = ({ url, mainTable }) => sqlBackend(url, mainTable);
 * sql.uses = ['url', 'mainTable'];
 */
export interface BackendFactory {
  (settings: BackendSettings): NamedBackend | Promise<NamedBackend>;
  /** The settings that it heeds. The command warns of a flag for any other. All by default. */
  uses?: readonly (keyof BackendSettings)[];
}
