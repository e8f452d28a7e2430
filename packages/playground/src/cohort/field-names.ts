// What a field's name suggests. It only decides what is shown first.

export const SEX = /^(?:sex|gender)$/i;
export const AGE = /^(?:dob|age|(?:date_?of_?)?birth_?(?:date)?)$/i;
export const CATEGORY = /^(?:site|clinic|race|ethnicity|status|region|state)$/i;

/** The field has another value in each record. */
export function isIdLike(path: string): boolean {
  return /(?:^|[._ ])(?:id|uuid)$/i.test(path) || /[a-z]I[dD]$/.test(path);
}

/** The record's own fields, with those that a study's first table has in front. */
export function tellingFields<Field extends { readonly path: string; readonly rows: string }>(
  fields: readonly Field[],
): Field[] {
  const rank = ({ path }: Field): number =>
    [SEX, AGE, CATEGORY, /^/].findIndex((name) => name.test(path));
  return fields
    .filter(({ path, rows }) => rows === '' && !isIdLike(path))
    .sort((a, b) => rank(a) - rank(b));
}
