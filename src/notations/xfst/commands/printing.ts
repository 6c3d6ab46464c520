/** The commands that describe machines. */
import { RulecError } from "../../../base/errors.js";
import { languageOf, mapLabels } from "../../../fst/algebra/projection.js";
import { OTHER } from "../../../fst/core/alphabet.js";
import { nameOfClass, withNamesApart } from "../../../fst/core/arcs.js";
import { type Fst, isAcceptor, isEmpty, usesClass } from "../../../fst/core/fst.js";
import { arcCount, NOT_FINAL } from "../../../fst/core/graph.js";
import { isCopy, type Label, type Side } from "../../../fst/core/labels.js";
import { sketchOfRanges } from "../../../fst/core/members.js";
import { topologicalOrder } from "../../../fst/core/trim.js";
import { flagsAmong } from "../../../fst/flags/flags.js";
import { pathsOf } from "../../../fst/paths/strings.js";
import { build } from "../../../fst/unbuilt/machine.js";
import { sizeOf } from "../../shared/size.js";
import type { Session } from "../session.js";
import type { CommandTable, Handler } from "./command.js";
import { namedOrTop } from "./definitions.js";

const describing =
  (lines: (fst: Fst, session: Session) => Iterable<string>): Handler =>
  (call) => {
    const machine = namedOrTop(call);
    call.output(() => lines(build(machine), call.session));
  };

const spelling = (symbols: readonly string[]): string => symbols.join("");
const length = (symbols: readonly string[]): string => String(symbols.length);

/** Shows one string of each side, which `choose` picks from a language that has some. */
const describingSides = (
  choose: (language: Fst) => string[] | undefined,
  show: (symbols: readonly string[]) => string,
): Handler =>
  describing((fst, { dialect }) => {
    const line = (side: Side): string => {
      if (isEmpty(fst)) return dialect === "hfst" ? "transducer is empty" : "(none)";
      const symbols = choose(languageOf(fst, side));
      return symbols ? show(symbols) : "(unbounded)";
    };
    return isAcceptor(fst)
      ? [line("upper")]
      : [`Upper: ${line("upper")}`, `Lower: ${line("lower")}`];
  });

export const PRINTING_COMMANDS: CommandTable = {
  "print shortest-string, shortest-string, pss": describingSides(shortestString, spelling),
  "print shortest-string-size, shortest-string-size, print shortest-string-length, psz":
    describingSides(shortestString, length),
  "print longest-string, longest-string, pls": describingSides(longestString, spelling),
  "print longest-string-size, longest-string-size, plz": describingSides(longestString, length),
  "print name, pname"(call) {
    const machine = namedOrTop(call);
    call.output(() => [call.session.names.get(machine) ?? "(none)"]);
  },
  "print label-tally, label-tally": describing((fst) => [tallyOfLabels(fst)]),
  "print list"(call) {
    const name = call.word("the name of a list");
    const members = call.session.lists.get(name);
    if (!members) throw new RulecError("invalid", `there is no list ${name}`, { span: call.span });
    call.output(() => [`${name}: ${members.join(" ")}`]);
  },
  "print lists": (call) =>
    call.output(() =>
      Array.from(call.session.lists, ([name, members]) => `${name}: ${members.join(" ")}`),
    ),
  "print size, size": describing((fst) => [sizeOf(fst)]),
  "print sigma, sigma": describing(describeAlphabet),
  "print labels, labels": describing((fst, { dialect }) => {
    const names = labelNames(withNamesApart(fst)).slice(1);
    return dialect === "hfst"
      ? [`Labels: ${names.join(", ")}`, `Size: ${names.length}`]
      : [names.join(" ")];
  }),
  "print flags": describing((fst, { dialect }) => [
    flagsAmong(fst.alphabet.symbols(), dialect).sort().join(" "),
  ]),
  "print net, net": describing(describeStates),
  "print stack, stack": (call) =>
    call.output(() => call.session.stack.map((machine, at) => `${at}: ${sizeOf(build(machine))}`)),
  "print defined, pdefined": (call) =>
    call.output(() => [
      ...Array.from(
        call.session.definitions,
        ([name, machine]) => `${name}\t${sizeOf(build(machine))}`,
      ),
      ...[...call.session.functions].flatMap(([name, overloads]) =>
        Array.from(
          overloads.values(),
          ({ parameters }) => `${name}(${parameters.join(", ")})\tfunction`,
        ),
      ),
    ]),
};

function shortestString(language: Fst): string[] {
  const [path] = pathsOf(language);
  return path.upper;
}

function longestString(language: Fst): string[] | undefined {
  if (!topologicalOrder(language.graph)) return undefined;
  return shortestString(mapLabels(language, (label) => [{ ...label, weight: -1 }]));
}

function tallyOfLabels(machine: Fst): string {
  const fst = withNamesApart(machine);
  const counts = fst.labels.map(() => 0);
  for (let arc = 0; arc < arcCount(fst.graph); arc++) counts[fst.graph.label[arc]]++;
  return labelNames(fst)
    .map((name, id) => `${id}. ${name} ${counts[id]}`)
    .slice(1)
    .join("   ");
}

function describeAlphabet(fst: Fst): string[] {
  const { alphabet } = fst;
  const symbols = alphabet.symbols().sort();
  const ranged = [...alphabet.named.keys()].filter((id) => alphabet.sizeOfRanges(id) > 0);
  const classes = ranged.map((id) => sketchOfRanges(alphabet, id));
  const size = ranged.reduce((sum, id) => sum + alphabet.sizeOfRanges(id), symbols.length);
  return [
    ["Sigma:", ...(usesClass(fst, OTHER) ? ["?"] : []), ...symbols, ...classes].join(" "),
    `Size: ${size}.`,
  ];
}

function labelNames({ alphabet, labels }: Fst): string[] {
  const nameOf = (id: number): string => nameOfClass(alphabet, id, { epsilon: "0", other: "?" });
  const pair = (label: Label): string =>
    isCopy(label) ? nameOf(label.upper) : `${nameOf(label.upper)}:${nameOf(label.lower)}`;
  return labels.map((label) => pair(label) + (label.weight === 0 ? "" : `::${label.weight}`));
}

function* describeStates(machine: Fst, { settings, dialect }: Session): Generator<string> {
  if (settings["print-sigma"] ?? dialect !== "hfst") yield* describeAlphabet(machine);
  const fst = withNamesApart(machine);
  const { stateCount, firstArc, label, target, finalWeight } = fst.graph;
  const names = labelNames(fst).map((name, id) =>
    dialect === "hfst" && !isCopy(fst.labels[id]) ? `<${name}>` : name,
  );
  const stateName = (state: number): string =>
    `${finalWeight[state] === NOT_FINAL ? "" : "f"}s${state}`;
  for (let state = 0; state < stateCount; state++) {
    const arcs: string[] = [];
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++)
      arcs.push(
        `${names[label[arc]]} -> ${dialect === "hfst" && target[arc] === 0 ? "S" : ""}${stateName(target[arc])}`,
      );
    yield `${state === 0 ? "S" : ""}${stateName(state)}:\t${arcs.join(", ") || "(no arcs)"}.`;
  }
}
