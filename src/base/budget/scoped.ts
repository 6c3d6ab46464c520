/**
 * A setting that holds for the length of one call. All work here is synchronous, so the scope is
 * exact, and nothing of it is left once the call has ended.
 */
export class Scoped<T> {
  constructor(public value: T) {}

  during<Result>(value: T, action: () => Result): Result {
    const outer = this.value;
    this.value = value;
    try {
      return action();
    } finally {
      this.value = outer;
    }
  }
}
