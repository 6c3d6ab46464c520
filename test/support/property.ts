function integerFromEnvironment(name: string): number | undefined {
  const text = process.env[name];
  if (!text) return undefined;
  if (!/^-?\d+$/.test(text)) throw new Error(`${name} must be an integer, not "${text}"`);
  return Number(text);
}

/**
 * Settings for `fc.assert` and `fc.sample`. The seed is fixed so that every run checks the same
 * cases; RULEC_SEED and RULEC_RUNS ask for other cases and for more of them.
 */
export function seeded(runs: number): { seed: number; numRuns: number } {
  return {
    seed: integerFromEnvironment("RULEC_SEED") ?? 2012,
    numRuns: integerFromEnvironment("RULEC_RUNS") ?? runs,
  };
}

/** Whole numbers below a limit, from the same seed, for cases that are easier made by hand. */
export function seededChoices(): (limit: number) => number {
  const MODULUS = 2 ** 31 - 1;
  let state = 1 + (Math.abs(seeded(0).seed) % (MODULUS - 1));
  return (limit) => (state = (state * 48271) % MODULUS) % limit;
}
