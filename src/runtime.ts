/**
 * Lookup in a saved machine, without the compiler.
 * @module rulec/runtime
 */
export { load } from "./machine/load.js";
export { type FilterOptions, filterStream } from "./lookup/filter-stream.js";
export type {
  Alignment,
  Direction,
  Edit,
  LookupOptions,
  LookupResult,
  Lookups,
} from "./lookup/options.js";
