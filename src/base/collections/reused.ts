import { isTooLarge } from "../budget/limit.js";

/**
 * Tables that make states on demand, kept from one call to the next. Keeping them saves time and
 * changes nothing else: a call succeeds wherever it would with fresh ones.
 */
export class Reused<Tables> {
  private kept: Tables | undefined;

  constructor(
    private readonly make: () => Tables,
    private readonly isFull: (tables: Tables) => boolean = () => false,
  ) {}

  /** `action` may be run twice, so it must start from scratch. */
  use<T>(action: (tables: Tables) => T): T {
    const kept = this.kept && !this.isFull(this.kept) ? this.kept : undefined;
    // An error may leave a state half made.
    this.kept = undefined;
    try {
      const tables = kept ?? this.make();
      const result = action(tables);
      this.kept = tables;
      return result;
    } catch (error) {
      // What earlier calls left must not count against this one.
      if (kept && isTooLarge(error)) return this.use(action);
      throw error;
    }
  }
}
