/** Checks of plain data, in which a misspelt field would silently mean something else. */
import { among, type Check, checkValue, RECORD } from "./checks.js";

type Checks = Readonly<Record<string, Check>>;

export const ARRAY: Check = { expected: "an array", accepts: Array.isArray };

/** Only the fields of `checks` are allowed, and those in `required` may not be left out. */
export function checkFields(
  name: string,
  record: unknown,
  checks: Checks,
  required: readonly string[] = [],
): void {
  checkValue(name, record, RECORD);
  for (const field in record as object) {
    if (!Object.hasOwn(checks, field))
      checkValue(`a field of ${name}`, field, among(Object.keys(checks)));
  }
  for (const field in checks) {
    const value = (record as Record<string, unknown>)[field];
    if (value !== undefined || required.includes(field))
      checkValue(`${name}.${field}`, value, checks[field]);
  }
}

/** The same for each item of an array. */
export function checkItems(
  name: string,
  items: readonly unknown[],
  checks: Checks,
  required?: readonly string[],
): void {
  checkValue(name, items, ARRAY);
  for (const [at, item] of items.entries()) checkFields(`${name}[${at}]`, item, checks, required);
}
