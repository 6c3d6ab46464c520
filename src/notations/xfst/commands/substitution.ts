/** The commands that replace a symbol or a label throughout the top of the stack. */
import {
  type LabelSide,
  substituteLabels,
  substituteMachine,
  substituteMachineApart,
  substituteSymbols,
  type WrittenLabel,
} from "../../../fst/algebra/substitute.js";
import { OTHER } from "../../../fst/core/alphabet.js";
import { type Fst, usesClass } from "../../../fst/core/fst.js";
import { isCopy } from "../../../fst/core/labels.js";
import { build } from "../../../fst/unbuilt/machine.js";
import { renaming } from "../../../rules/structures.js";
import { warnOfConflict } from "../../shared/warnings.js";
import { readReplacements } from "../hfst-lists.js";
import { type CommandTable, Invocation, type Structurer, unquote } from "./command.js";
import { definedMachine } from "./definitions.js";

/** The colon between the sides of a label: neither quoted, escaped nor at an end. */
const PAIR = /^("[^"]*"|(?:%.|[^%])(?:%.|[^%:])*):(.+)$/;

export const SUBSTITUTION_COMMANDS: CommandTable = {
  "substitute symbol"(call) {
    const replacements = argumentsBeforeFor(call).flatMap((spelled) =>
      replacementSymbols(call, spelled),
    );
    const old = oldSymbol(call, call.argument("the symbol to replace"));
    replaceSymbols(call, new Map([[old, replacements]]));
  },
  "substitute from"(call) {
    const { session } = call;
    replaceSymbols(call, readReplacements(session.readSource(call.path())));
  },
  "substitute label"(call) {
    const labels = argumentsBeforeFor(call)
      .filter((spelled) => spelled !== "NOTHING")
      .map((spelled) => labelOf(call, spelled));
    const old = labelOf(call, call.argument("the label to replace"));
    call.replace(1, ([fst]) => {
      const result = substituteLabels(fst, old, labels);
      if (result === fst)
        call.session.warn({ message: "this machine has no such label", span: call.span });
      return result;
    });
  },
  "substitute defined": substituteDefined,
};

function replaceSymbols(call: Invocation, changes: ReadonlyMap<string, readonly string[]>): void {
  call.replace(
    1,
    ([fst]) => substituteSymbols(call.session.accents.spelledAs([...changes.keys()], fst), changes),
    ([part]) => renaming(part, changes, call.whole),
  );
}

function argumentsBeforeFor(call: Invocation): string[] {
  const spellings = [call.argument("a replacement")];
  while (!call.take(/for\s/y)) spellings.push(call.argument("for"));
  return spellings;
}

function replacementSymbols(call: Invocation, spelled: string): string[] {
  const { session, span } = call;
  if (spelled === "NOTHING") {
    warnOfConflict(
      session,
      spelled,
      span,
      "NOTHING removes the arcs here, but is a symbol in foma",
    );
    if (session.dialect !== "foma") return [];
  } else if (spelled === "0") {
    warnOfConflict(
      session,
      spelled,
      span,
      "0 is the empty string here and in foma, but a digit in HFST",
    );
    if (session.dialect !== "hfst") return [""];
  }
  return [call.symbol(spelled)];
}

export function oldSymbol(call: Invocation, spelled: string): string {
  const old = call.symbol(spelled);
  if (!call.session.accents.spelledAs([old], build(call.top())).alphabet.has(old))
    call.session.warn({ message: `this machine has no symbol ${old}`, span: call.span });
  return old;
}

function labelOf(call: Invocation, spelled: string): WrittenLabel {
  const sideOf = (side: string): LabelSide =>
    side === "?" ? undefined : side === "0" ? "" : call.symbol(side);
  const pair = /^"[^"]*"$/.test(spelled) ? null : PAIR.exec(spelled);
  return pair ? [sideOf(pair[1]), sideOf(pair[2])] : [sideOf(spelled)];
}

function substituteDefined(call: Invocation): void {
  const { session, span } = call;
  const { dialect } = session;
  const filler = definedMachine(call, argumentsBeforeFor(call).map(unquote).join(" "));
  const replacement = build(filler);
  const spelled = call.argument("the symbol to replace");
  const old =
    spelled === "?" && !build(call.top()).alphabet.has("?") ? undefined : oldSymbol(call, spelled);
  const structure: Structurer = ([host]) =>
    old === undefined ? undefined : { host, symbol: old, filler: { machine: filler, span } };
  const substitute = ([top]: Fst[]): Fst => {
    const fst = session.accents.spelledAs(old === undefined ? [] : [old], top);
    if (old === undefined) return substituteMachineApart(fst, old, replacement);
    if (!fst.alphabet.has(old)) return fst;
    if (dialect === "foma") return substituteMachine(fst, old, replacement);
    const id = fst.alphabet.classOf(old);
    if (fst.labels.some((label) => !isCopy(label) && (label.upper === id || label.lower === id))) {
      // HFST refuses this, which leaves foma's reading the only one.
      if (dialect !== "hfst") return substituteMachine(fst, old, replacement);
      session.warn({
        message: `${old} is on one side of a pair, so nothing is replaced, as in HFST`,
        span,
      });
      return fst;
    }
    if ([fst, replacement].some((one) => usesClass(one, OTHER)))
      warnOfConflict(
        session,
        "substitute defined",
        span,
        "neither machine's ? covers the other's symbols here, but in foma both do",
      );
    return substituteMachineApart(fst, old, replacement);
  };
  call.replace(1, substitute, structure);
}
