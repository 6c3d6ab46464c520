/** A whole number for a message. `toLocaleString` would first load the locale data, in 15 ms. */
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}
