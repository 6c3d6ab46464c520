/** `rulec hfst-lookup`: the arguments and the output of HFST's lookup program. */
import manifest from "../../package.json" with { type: "json" };
import { detectFormat, readFsts } from "../../src/formats/index.js";
import { OTHER } from "../../src/fst/core/alphabet.js";
import { isCopy } from "../../src/fst/core/labels.js";
import { graphsOf } from "../../src/fst/unbuilt/machine.js";
import { UsageError } from "../arguments.js";
import { openFile, readFile, readInput, STDIN, STDOUT, write } from "../io.js";
import { serve } from "../lines/serve.js";
import type { Reporter } from "../reporter.js";
import { peerEngine } from "./engine.js";
import { readFlags } from "./flags.js";
import { hfstAnswerer } from "./hfst-answers.js";
import { LAYOUTS } from "./hfst-layouts.js";
import { UNKNOWN } from "./hfst-listing.js";

const switchOf = (short: string) => ({ type: "boolean", short }) as const;
const valueOf = (short: string) => ({ type: "string", short }) as const;
const nameOf = (path: string): string | undefined => (path === "-" ? undefined : path);
// There are no prompts to turn off.
const OPTIONS = {
  help: switchOf("h"),
  version: switchOf("V"),
  quiet: switchOf("q"),
  silent: switchOf("s"),
  "pipe-mode": switchOf("p"),
  "time-cutoff": valueOf("t"),
  input: valueOf("i"),
  output: valueOf("o"),
  "input-strings": valueOf("I"),
  "output-format": valueOf("O"),
  "input-format": valueOf("F"),
  "epsilon-format": valueOf("e"),
  xfst: valueOf("X"),
  "max-number": valueOf("n"),
  beam: valueOf("b"),
  cascade: valueOf("C"),
};
const LACKING = ["cycles", "debug", "progress", "statistics", "verbose"];
const HELP = `rulec hfst-lookup [OPTION...] [FILE]

Looks up each line of standard input as hfst-lookup does: downward, in all the file's machines.
With -I and no FILE, the machines are read from standard input.

  -I FILE, -o FILE            Read the lines from a file, or write to one
  -O xerox|cg|apertium        The format of the output
  -F text|apertium            The format of the input
  -C union|priority-union|composition
                              What to make of several machines
  -X print-pairs|print-space|show-flags|obey-flags
                              Turn a setting on, or obey-flags off
  -e TEXT                     How print-pairs shows the empty string
  -b WEIGHT                   Keep the outputs within a weight of the lightest
  -n N, -t SECONDS            Keep N outputs, or those found in time (only with an .hfstol)
`;
const CASCADES = { union: "union", "priority-union": "first", composition: "chain" } as const;

export function hfstLookup(args: readonly string[], reporter: Reporter): void {
  // A switch whose value may be left out is beyond parseArgs.
  const spelledOut = args.map((arg) => arg.replace(/^-p(?=(input|output|both)$)/, "--pipe-mode="));
  const { all, last, operands } = readFlags("hfst-lookup", spelledOut, OPTIONS, LACKING);
  if (last("help") !== undefined) return write(STDOUT, HELP);
  if (last("version") !== undefined)
    return write(STDOUT, `rulec hfst-lookup ${manifest.version}\n`);
  const chosen = (name: keyof typeof OPTIONS, choices: readonly string[]): string[] => {
    const odd = all(name).find((value) => !choices.includes(value));
    if (odd === undefined) return all(name);
    throw new UsageError(
      `rulec hfst-lookup does not have --${name}=${odd}; it has ${choices.join(", ")}`,
    );
  };
  const numberOf = (name: "max-number" | "beam" | "time-cutoff"): number | undefined => {
    if (all(name).every((value) => Number(value) >= 0)) return all(name).map(Number).at(-1);
    throw new UsageError(`--${name} needs a number, at least 0`);
  };
  const format = chosen("output-format", Object.keys(LAYOUTS)).at(-1) ?? "xerox";
  const hasMarkup = (chosen("input-format", ["text", "apertium"]).at(-1) ?? format) === "apertium";
  const cascade = (chosen("cascade", Object.keys(CASCADES)).at(-1) ??
    "union") as keyof typeof CASCADES;
  const switches = chosen("xfst", ["print-pairs", "print-space", "show-flags", "obey-flags"]);
  const [beam, count, seconds] = (["beam", "max-number", "time-cutoff"] as const).map(numberOf);
  const [source = "-", target = "-"] = [last("input-strings"), last("output")];
  const [file = "-", ...others] = [...all("input").slice(-1), ...operands];
  if (others.length > 0) throw new UsageError("hfst-lookup takes one file of machines");
  if (file === "-" && source === "-")
    throw new UsageError("hfst-lookup needs a file of machines, or a file of words after -I");

  const bytes = readFile(file);
  const fileName = nameOf(file) ?? "standard input";
  const isOptimized = detectFormat(bytes, fileName) === "hfstol";
  const machines = readFsts(bytes, fileName, { dialect: "hfst", onWarning: reporter.warn });
  const engine = peerEngine(
    machines,
    "down",
    CASCADES[cascade],
    {
      dialect: "hfst",
      showFlags: switches.includes("show-flags"),
      obeyFlags: isOptimized || !switches.includes("obey-flags"),
      unknown: UNKNOWN,
    },
    hasMarkup && !isOptimized ? (symbol) => /^(.|<.*>)$/su.test(symbol) : undefined,
  );
  const [showsPairs, isSpaced] = ["print-pairs", "print-space"].map((name) =>
    switches.includes(name),
  );
  if ((showsPairs || isSpaced) && machines.length > 1)
    throw new UsageError("rulec hfst-lookup has print-pairs and print-space only for one machine");
  const epsilon = isOptimized ? "" : (last("epsilon-format") ?? "");
  const limits = {
    isOptimized,
    beam,
    most: isOptimized && count !== undefined ? Math.floor(count) : undefined,
    seconds: isOptimized ? seconds : undefined,
  };
  const mayWriteUnknown = machines.some(({ fst }) =>
    graphsOf(fst)[0].labels.some((label) => label.lower === OTHER && !isCopy(label)),
  );
  const settings = { format, hasMarkup, showsPairs, isSpaced, epsilon, mayWriteUnknown, ...limits };
  const input = source === "-" ? STDIN : openFile(source, "read");
  serve(
    (buffer, offset) => readInput(buffer, offset, input, nameOf(source)),
    target === "-" ? STDOUT : openFile(target, "write"),
    hfstAnswerer(engine, settings, reporter.warn),
    reporter,
    nameOf(target),
  );
}
