/** Machines as files. */
import { type Format, readFsts, writeFsts } from "./formats/index.js";
import type { ReadOptions, WriteOptions } from "./formats/options.js";
import { Transducer } from "./transducer.js";

/** The bytes of a file that holds `machine`. Text formats are UTF-8. */
export function writeMachine(
  machine: Transducer,
  format: Format,
  options: WriteOptions = {},
): Uint8Array {
  const { fst, policy } = machine;
  return writeFsts([{ fst, policy }], format, {
    ...options,
    dialect: options.dialect ?? policy.dialect,
  });
}

export interface ReadMachineOptions extends ReadOptions {
  /** Names the file in errors. Its extension counts when the content shows no format. */
  readonly fileName?: string | undefined;
  /** Detected when not given. */
  readonly format?: Format | undefined;
}

/** The last machine of a file, which is the top of a saved stack, with its stored policy. */
export function readMachine(bytes: Uint8Array, options: ReadMachineOptions = {}): Transducer {
  const machines = readFsts(bytes, options.fileName ?? "<machine>", options);
  const { fst, policy } = machines[machines.length - 1];
  return new Transducer(fst, { ...policy, dialect: options.dialect ?? policy?.dialect });
}
