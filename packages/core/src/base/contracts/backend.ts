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

/** Gives a `Backend`. The compiler never calls one, so it needs to know no more of that type. */
export type BackendFactory = (settings: BackendSettings) => { readonly name: string };
