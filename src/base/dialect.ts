export const DIALECTS = ["foma", "hfst"] as const;

/**
 * Whose reading to follow where foma and HFST differ.
 * @useDeclaredType
 */
export type Dialect = (typeof DIALECTS)[number];
