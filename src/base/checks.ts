/** Checks what callers pass in, since JavaScript has no compiler to do so. */
import { RulecError } from "./errors.js";

export interface Check {
  /** Completes the sentence "it must be ...". */
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
}

/* @__NO_SIDE_EFFECTS__ */
const ofType = (type: string, expected: string): Check => ({
  expected,
  accepts: (value) => typeof value === type,
});

export const TEXT = ofType("string", "a string");
export const SWITCH = ofType("boolean", "true or false");
export const FUNCTION = ofType("function", "a function");
export const RECORD: Check = {
  expected: "an object",
  accepts: (value) => typeof value === "object" && value !== null && !Array.isArray(value),
};
export const BYTES: Check = {
  expected: "a Uint8Array",
  accepts: (value) => ArrayBuffer.isView(value),
};

export function atLeast(least: number): Check {
  return {
    expected: `a number, at least ${least}`,
    accepts: (value) => typeof value === "number" && value >= least,
  };
}

export function among(choices: readonly string[]): Check {
  return {
    expected: `one of ${choices.join(", ")}`,
    accepts: (value) => choices.includes(value as string),
  };
}

export function listOf({ expected, accepts }: Check): Check {
  return {
    expected: `an array, each item ${expected}`,
    accepts: (value) => Array.isArray(value) && value.every(accepts),
  };
}

export function checkValue(name: string, value: unknown, { expected, accepts }: Check): void {
  if (accepts(value)) return;
  throw new RulecError("invalid", `${name} must be ${expected}, not ${describe(value)}`);
}

/** An option may be left out. Those that `checks` does not name are let through. */
export function checkOptions(options: unknown, checks: Readonly<Record<string, Check>>): void {
  checkValue("the options", options, RECORD);
  for (const name in checks) {
    const value = (options as Record<string, unknown>)[name];
    if (value !== undefined && value !== null) checkValue(name, value, checks[name]);
  }
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "this array";
  return RECORD.accepts(value) ? "this object" : String(value);
}
