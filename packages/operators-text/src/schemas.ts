export const NOT_BLANK = { type: 'string', pattern: '\\S' } as const;
export const AND_OR = ['and', 'or', 'AND', 'OR'] as const;

/** Engines leave 100 positions between two values of a field, which a phrase must not bridge. */
export const MOST_SLOP = 99;
