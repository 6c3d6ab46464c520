/** The commands that describe the top of the stack. */
import { OTHER } from "../../fst/alphabet.js";
import { nameOfClass, spelledArcCount, spelledOut } from "../../fst/arcs.js";
import { isFlag } from "../../fst/flags.js";
import { eliminateFlags } from "../../fst/flag-operations.js";
import { type Fst, isAcceptor, isWeighted, usesClass } from "../../fst/fst.js";
import { NOT_FINAL } from "../../fst/graph.js";
import { isCopy, type Label, type Side } from "../../fst/labels.js";
import { languageOf, project } from "../../fst/projection.js";
import { pathsOf, randomPaths, type SpelledPath } from "../../fst/strings.js";
import { topologicalOrder } from "../../fst/trim.js";
import { MOST_OF_INFINITE } from "../../lookup/options.js";
import type { CommandTable, Handler, Invocation } from "./command.js";
import { definedMachine } from "./definitions.js";

type View = Side | "words" | "pairs";
const RANDOM_WORDS = 15;
/** A finite list can still be astronomically long. */
const MOST_WORDS = 1_000_000;

const describing =
  (lines: (fst: Fst, call: Invocation) => Iterable<string>): Handler =>
  (call) => {
    const fst = call.top();
    call.output(() => lines(fst, call));
  };

const listing =
  (view: View, isRandom = false): Handler =>
  (call) => {
    const name = call.take(/[^\s\d>#!;][^\s;]*/y)?.[0];
    const fst = name ? definedMachine(call, name) : call.top();
    const count = call.take(/\d+/y)?.[0];
    call.output(() =>
      listWords(call, fst, view, isRandom, count === undefined ? undefined : Number(count)),
    );
  };

export const PRINTING_COMMANDS: CommandTable = {
  "print words, words": listing("words"),
  "print pairs, pairs": listing("pairs"),
  "print upper-words, upper-words": listing("upper"),
  "print lower-words, lower-words": listing("lower"),
  "print random-words, random-words": listing("words", true),
  "print random-pairs, random-pairs": listing("pairs", true),
  "print random-upper, random-upper": listing("upper", true),
  "print random-lower, random-lower": listing("lower", true),
  "print shortest-string, shortest-string, pss": describing((fst) =>
    shortestOfEachSide(fst, (symbols) => symbols.join("")),
  ),
  "print shortest-string-size, shortest-string-size, print shortest-string-length, psz": describing(
    (fst) => shortestOfEachSide(fst, (symbols) => String(symbols.length)),
  ),
  "print size, size": describing((fst) => [sizeOf(fst)]),
  "print sigma, sigma": describing(describeAlphabet),
  "print labels, labels": describing((fst) => [labelNames(spelledOut(fst)).slice(1).join(" ")]),
  "print flags": describing((fst) => [fst.alphabet.symbols().filter(isFlag).sort().join(" ")]),
  "print net, net": describing(describeStates),
  "print stack, stack": (call) =>
    call.output(() => call.session.stack.map((fst, at) => `${at}: ${sizeOf(fst)}`)),
  "print defined, pdefined": (call) =>
    call.output(() => [
      ...Array.from(call.session.definitions, ([name, fst]) => `${name}\t${sizeOf(fst)}`),
      ...[...call.session.functions].flatMap(([name, overloads]) =>
        Array.from(
          overloads.values(),
          ({ parameters }) => `${name}(${parameters.join(", ")})\tfunction`,
        ),
      ),
    ]),
};

export function sizeOf(fst: Fst): string {
  const counted = (count: number, noun: string): string =>
    `${count} ${noun}${count === 1 ? "" : "s"}`;
  const cyclic = topologicalOrder(fst.graph) ? "" : ", cyclic";
  return `${counted(fst.graph.stateCount, "state")}, ${counted(spelledArcCount(fst), "arc")}${cyclic}.`;
}

function* listWords(
  call: Invocation,
  machine: Fst,
  view: View,
  isRandom: boolean,
  count: number | undefined,
): Generator<string> {
  const { settings } = call.session;
  const obeyed =
    settings["obey-flags"] && !settings["show-flags"] ? eliminateFlags(machine) : machine;
  const fst = view === "upper" || view === "lower" ? project(obeyed, view) : obeyed;
  const paths = isRandom ? randomPaths(fst) : pathsOf(fst);
  const showsWeights = settings["print-weight"] || isWeighted(fst);
  let left = count ?? (isRandom ? RANDOM_WORDS : paths.isInfinite ? MOST_OF_INFINITE : MOST_WORDS);
  for (const path of paths) {
    if (left-- === 0) {
      const message = `the list of words is cut off${paths.isInfinite ? ": there are infinitely many" : ""}`;
      if (count === undefined && !isRandom)
        call.session.warn({ message, span: call.span, hint: "give a count after the command" });
      return;
    }
    yield (
      formatPath(path, view, settings["print-space"] ? " " : "") +
      (showsWeights ? `\t${path.weight}` : "")
    );
  }
}

function formatPath({ upper, lower }: SpelledPath, view: View, separator: string): string {
  const join = (symbols: readonly string[]): string => symbols.filter(Boolean).join(separator);
  if (view === "pairs") return `${join(upper)}\t${join(lower)}`;
  return join(
    upper.map((symbol, at) =>
      symbol === lower[at] ? symbol : `${symbol || "0"}:${lower[at] || "0"}`,
    ),
  );
}

function shortestOfEachSide(fst: Fst, show: (symbols: string[]) => string): string[] {
  const shortest = (side: Side): string => {
    const [path] = pathsOf(languageOf(fst, side));
    return path ? show(path.upper) : "(none)";
  };
  return isAcceptor(fst)
    ? [shortest("upper")]
    : [`Upper: ${shortest("upper")}`, `Lower: ${shortest("lower")}`];
}

function describeAlphabet(fst: Fst): string[] {
  const symbols = fst.alphabet.symbols().sort();
  return [
    ["Sigma:", ...(usesClass(fst, OTHER) ? ["?"] : []), ...symbols].join(" "),
    `Size: ${symbols.length}.`,
  ];
}

function labelNames({ alphabet, labels }: Fst): string[] {
  const nameOf = (id: number): string => nameOfClass(alphabet, id, { epsilon: "0", other: "?" });
  const pair = (label: Label): string =>
    isCopy(label) ? nameOf(label.upper) : `${nameOf(label.upper)}:${nameOf(label.lower)}`;
  return labels.map((label) => pair(label) + (label.weight === 0 ? "" : `::${label.weight}`));
}

function* describeStates(machine: Fst): Generator<string> {
  yield* describeAlphabet(machine);
  const fst = spelledOut(machine);
  const { stateCount, firstArc, label, target, finalWeight } = fst.graph;
  const names = labelNames(fst);
  const stateName = (state: number): string =>
    `${finalWeight[state] === NOT_FINAL ? "" : "f"}s${state}`;
  for (let state = 0; state < stateCount; state++) {
    const arcs: string[] = [];
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++)
      arcs.push(`${names[label[arc]]} -> ${stateName(target[arc])}`);
    yield `${state === 0 ? "S" : ""}${stateName(state)}:\t${arcs.join(", ") || "(no arcs)"}.`;
  }
}
