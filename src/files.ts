/** Machines as files. */
import { type Format, readFsts, writeFsts } from "./formats/index.js";
import {
  READ_CHECKS,
  type ReadOptions,
  WRITE_CHECKS,
  type WriteOptions,
} from "./formats/options.js";
import { among, BYTES, checkOptions, checkValue, TEXT } from "./fst/checks.js";
import { joinMachines } from "./lookup/several.js";
import { fstOf, Transducer } from "./transducer.js";

/** The bytes of a file that holds `machine`. Text formats are UTF-8. */
export function writeMachine(
  machine: Transducer,
  format: Format,
  options: WriteOptions = {},
): Uint8Array {
  checkOptions(options, WRITE_CHECKS);
  const [fst, { policy }] = [fstOf(machine), machine];
  return writeFsts([{ fst, policy }], format, {
    ...options,
    dialect: options.dialect ?? policy.dialect,
  });
}

/** @internal */
export const MACHINE_CHOICES = ["last", "chain", "union", "first"] as const;

export interface ReadMachineOptions extends ReadOptions {
  /** Names the file in errors. Its extension counts when the content shows no format. */
  readonly fileName?: string | undefined;
  /** Detected when not given. */
  readonly format?: Format | undefined;
  /**
   * What to make of a file of several machines: its last, each on the output of the one before,
   * all side by side, or the first that answers. If not given, the last, with a warning.
   */
  readonly machines?: "last" | "chain" | "union" | "first" | undefined;
}

/** The machine of a file, with the lookup settings that are stored with it. */
export function readMachine(bytes: Uint8Array, options: ReadMachineOptions = {}): Transducer {
  checkValue("the file's content", bytes, BYTES);
  checkOptions(options, { ...READ_CHECKS, fileName: TEXT, machines: among(MACHINE_CHOICES) });
  const fileName = options.fileName ?? "<machine>";
  const stored = readFsts(bytes, fileName, options);
  const last = stored[stored.length - 1];
  const policy = { ...last.policy, dialect: options.dialect ?? last.policy?.dialect };
  const { machines, onWarning } = options;
  if (stored.length > 1 && !machines) {
    onWarning?.({
      message: `${fileName} holds ${stored.length} machines, and only the last is used`,
      hint: "choose with --machines last, chain (as flookup does), union (as hfst-lookup does) or first",
    });
  }
  if (stored.length === 1 || !machines || machines === "last")
    return new Transducer(last.fst, policy);
  return new Transducer(
    joinMachines(
      stored.map(({ fst }) => fst),
      machines,
      policy,
    ),
    policy,
  );
}
