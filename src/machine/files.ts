/** Machines as files. */
import { among, BYTES, checkOptions, checkValue, TEXT } from "../base/checks.js";
import type { Dialect } from "../base/dialect.js";
import type { Diagnostic } from "../base/errors.js";
import { asArchive, rulesIn } from "../formats/hfst/rule-archive.js";
import { type Format, readFsts, writeFsts } from "../formats/index.js";
import { moduleOf } from "../formats/js/writer.js";
import { READ_CHECKS, WRITE_CHECKS, type WriteOptions } from "../formats/options.js";
import { joinMachines } from "../lookup/several.js";
import { coreOf, fstOf, Transducer } from "./transducer.js";

/** The bytes of a file that holds `machine`. Text formats are UTF-8. */
export function writeMachine(
  machine: Transducer,
  format: Format,
  options: WriteOptions = {},
): Uint8Array {
  checkOptions(options, WRITE_CHECKS);
  const [fst, { policy }] = [coreOf(machine), machine];
  return writeFsts(asArchive({ fst, policy }, format), format, {
    ...options,
    dialect: options.dialect ?? policy.dialect,
  });
}

/** @internal */
export const MACHINE_CHOICES = ["last", "chain", "union", "first"] as const;

/** The settings of `readMachine`. */
export interface ReadMachineOptions {
  /** The encoding of a text format with no byte-order mark. The default is UTF-8. */
  readonly encoding?: string | undefined;
  /** Whose spelling to assume in text formats, and whose way of looking up to follow. */
  readonly dialect?: Dialect | undefined;
  /** A spelling of epsilon in AT&T text, besides the usual ones. */
  readonly attEpsilon?: string | undefined;
  /** The start state of AT&T text. The peers start at 0, and OpenFst at the first line's state. */
  readonly attStart?: number | undefined;
  /** Told of whatever is read with a doubt. */
  readonly onWarning?: ((warning: Diagnostic) => void) | undefined;
  /** Names the file in errors. Its extension counts when the content shows no format. */
  readonly fileName?: string | undefined;
  /** Detected when not given. */
  readonly format?: Format | undefined;
  /**
   * What to make of a file of several machines: its last, each on the output of the one before,
   * all side by side, or the first that answers. If not given, the last, with a warning; but an
   * archive of two-level rules is their intersection.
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
  const rules = !machines && rulesIn(stored);
  if (rules) return new Transducer(rules, policy);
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

/** An ES module that exports the machine's `down` and `up`, and its TypeScript declarations. */
export function writeModule(machine: Transducer): { code: string; types: string } {
  return moduleOf(fstOf(machine), machine.policy);
}
