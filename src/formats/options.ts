import type { Diagnostic } from "../fst/errors.js";
import type { Dialect } from "../lookup/options.js";

export interface WriteOptions {
  /** For text formats, whose spelling to use. HFST's is the default. */
  readonly dialect?: Dialect | undefined;
  /** Told of whatever the format cannot hold. */
  readonly onWarning?: ((warning: Diagnostic) => void) | undefined;
}
