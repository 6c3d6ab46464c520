/** Machines as files. */
import { type Format, writeFst } from "./formats/index.js";
import type { WriteOptions } from "./formats/options.js";
import type { Transducer } from "./transducer.js";

/** The bytes of a file that holds `machine`. Text formats are UTF-8. */
export function writeMachine(
  machine: Transducer,
  format: Format,
  options: WriteOptions = {},
): Uint8Array {
  return writeFst(machine.fst, format, {
    ...options,
    dialect: options.dialect ?? machine.policy.dialect,
  });
}
