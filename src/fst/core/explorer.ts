/** A machine as it is read from one side, state by state. It starts in state 0. */
export interface Explorer {
  /**
   * Visits the arcs that read a class. For EPSILON it may also say which other classes the state
   * reads, with a bit for each, modulo 32.
   */
  read(
    state: number,
    symbolClass: number,
    visit: (label: number, target: number) => void,
  ): number | undefined;
  finalWeight(state: number): number;
  /** Roughly how many integers it holds. */
  readonly footprint: number;
}

/** A cache of states that were made on demand starts afresh once it holds this many integers. */
export const CACHE_CELLS = 1 << 25;
