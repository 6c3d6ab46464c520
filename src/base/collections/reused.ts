import { isTooLarge, stateLimit } from "../budget/limit.js";

/** Tables below this share of the limit are not why a call passed it, so trying again is futile. */
const NEGLIGIBLE = 1 / 1000;

/**
 * Tables that make states on demand, kept from one call to the next. Keeping them saves time, and
 * what earlier calls left in them does not count against a later one.
 */
export class Reused<Tables> {
  private kept: Tables | undefined;

  /** `sizeOf` is at least their number of states. Past `maxSize` they are made afresh. */
  constructor(
    private readonly make: () => Tables,
    private readonly sizeOf: (tables: Tables) => number,
    private readonly maxSize = Infinity,
  ) {}

  /** `action` may be run twice, so it must start from scratch. */
  use<T>(action: (tables: Tables) => T): T {
    const size = this.kept ? this.sizeOf(this.kept) : 0;
    const kept = size > this.maxSize ? undefined : this.kept;
    // An error may leave a state half made.
    this.kept = undefined;
    try {
      const tables = kept ?? this.make();
      const result = action(tables);
      this.kept = tables;
      return result;
    } catch (error) {
      if (kept && isTooLarge(error) && size > NEGLIGIBLE * stateLimit()) return this.use(action);
      throw error;
    }
  }
}
