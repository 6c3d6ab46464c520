import type { Fst } from "./fst.js";

/** The results of operations on machines, by the machines' identity, so that equal parts are built once. */
export class Memo {
  private readonly ids = new WeakMap<Fst, number>();
  private idCount = 0;
  private used = new Map<string, unknown>();
  private unused = new Map<string, unknown>();

  /** The result of `build`, which must depend only on `operation` and `operands`. */
  once<T>(operation: string, operands: readonly Fst[], build: () => T): T {
    const key = `${this.keyOf(operands)} ${operation}`;
    const known = [this.used, this.unused].find((results) => results.has(key));
    const result = known ? (known.get(key) as T) : build();
    this.used.set(key, result);
    return result;
  }

  keyOf(machines: readonly Fst[]): string {
    for (const fst of machines) if (!this.ids.has(fst)) this.ids.set(fst, this.idCount++);
    return machines.map((fst) => this.ids.get(fst)).join();
  }

  /** Forgets what has not been asked for since the last time. */
  prune(): void {
    [this.unused, this.used] = [this.used, new Map<string, unknown>()];
  }
}
