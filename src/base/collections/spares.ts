/**
 * Large integer arrays that one operation has finished with, kept for the next. Fresh memory costs
 * a page fault for every thousand integers, which was a third of the time of a large composition.
 */

/** Smaller arrays come from the allocator's own free lists. */
const WORTH_KEEPING = 1 << 12;
const MAX_KEPT = 8;

// A weak reference holds until the current job ends, so nothing is kept after a compilation.
let spares: WeakRef<Int32Array[]> | undefined;

function kept(): Int32Array[] {
  const list = spares?.deref() ?? [];
  if (list.length === 0) spares = new WeakRef(list);
  return list;
}

/** At least `length` integers of any value. `capacity` is what to allocate if no spare fits. */
export function takeInts(length: number, capacity = length): Int32Array {
  if (capacity < WORTH_KEEPING) return new Int32Array(capacity);
  const list = kept();
  const fitting = list.findIndex((spare) => spare.length >= length);
  return fitting < 0 ? new Int32Array(capacity) : list.splice(fitting, 1)[0];
}

/** Exactly `length` zeros. */
export function takeZeros(length: number): Int32Array {
  if (length < WORTH_KEEPING) return new Int32Array(length);
  const fits = kept().some((spare) => spare.length >= length);
  return fits ? takeInts(length).subarray(0, length).fill(0) : new Int32Array(length);
}

/** Nothing may use `ints`, or any other view of its buffer, afterwards. */
export function giveBack(ints: Int32Array): void {
  if (ints.length < WORTH_KEEPING) return;
  const list = kept();
  list.push(new Int32Array(ints.buffer));
  list.sort((a, b) => a.length - b.length);
  if (list.length > MAX_KEPT) list.shift();
}
