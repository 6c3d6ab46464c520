/**
 * Lookup in a saved machine, without the compiler.
 * @module rulec/runtime
 */
export { load, type LoadedMachine } from "./machine/load.js";
export type { Token, TokenOptions } from "./lookup/scan/scanner.js";
export { type FilterOptions, filterStream } from "./lookup/filter-stream.js";
export type {
  Alignment,
  Direction,
  Edit,
  LookupOptions,
  LookupResult,
  Lookups,
} from "./lookup/options.js";
