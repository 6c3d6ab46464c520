/**
 * The cuts of a stage in ordinary symbols: the rules' own, and four marks.
 *
 *   ⟨ ⟩   around a replacement, by whichever rule
 *   →     between the upper and the lower symbol of a pair that is not a copy
 *   ∅     the empty side of a pair
 *
 * So `a+ -> x` cuts `caad` as `c ⟨ a → x a → ∅ ⟩ d`. Each side of a pair is a symbol of the string,
 * so `?` and classes keep their meaning, and one fixed transducer reads either side back.
 */
import { RulecError } from "../base/errors.js";
import { invert, project, splitLabels } from "../fst/algebra/projection.js";
import { Alphabet, EPSILON, OTHER, singlingOut } from "../fst/core/alphabet.js";
import type { Fst } from "../fst/core/fst.js";
import { follow } from "../fst/core/graph.js";
import { overAlphabet } from "../fst/core/harmonize.js";
import { isCopy, type Label, opposite, type Side, SILENT } from "../fst/core/labels.js";
import { labelsOfLetters, relabelCuts } from "../ubt/unbracket.js";
import type { Stage } from "./pipeline.js";

const MARKS = ["⟨", "⟩", "→", "∅"];

/** The acceptor of the cuts. With `isTurned`, they are those of the rules' inverse. */
export function writtenCuts(stage: Stage, isTurned = false): Fst {
  return project(wordsToCuts(stage, "upper", isTurned), "lower");
}

/** Relates each word on `side` of the rules to its cuts. */
export function wordsToCuts(stage: Stage, side: Side, isTurned: boolean): Fst {
  const marks = MARKS.map((mark) => unlikeAll(stage.ubt.letters.alphabet, mark));
  const bracketed = withBrackets(stage, marks);
  const fst = withPairsApart(stage.plan.isInverted === isTurned ? bracketed : invert(bracketed));

  // A mark that is on no arc yet needs a class of its own.
  const alphabet = singlingOut(marks, fst.alphabet);
  const [open, close, arrow, nothing] = marks.map((mark) => alphabet.classOf(mark));
  const writing = (lower: number): Label => ({ ...SILENT, lower });
  const split = (label: Label): Label[] => {
    const { upper, weight } = label;
    if (upper === open || upper === close) return [{ ...writing(upper), weight }];
    if (isCopy(label)) return [label];
    const [read, other] = [label[side], label[opposite(side)]];
    const row = [
      { ...SILENT, upper: read, lower: read === EPSILON ? nothing : read, weight },
      writing(arrow),
      writing(other === EPSILON ? nothing : other),
    ];
    return side === "upper" ? row : row.reverse();
  };
  return splitLabels(overAlphabet(fst, alphabet), split);
}

function unlikeAll(alphabet: Alphabet, mark: string): string {
  const isTaken = alphabet.has(mark) || alphabet.symbols().some((symbol) => symbol.includes(mark));
  return isTaken ? unlikeAll(alphabet, `${mark}′`) : mark;
}

/** The stage as the paper has it: a transducer that copies its brackets. */
function withBrackets({ ubt: { letters }, cuts }: Stage, marks: readonly string[]): Fst {
  const alphabet = new Alphabet(
    [...letters.alphabet.named, ...marks.map((mark) => [mark])],
    letters.alphabet.ranges,
  );
  const { labels, labelOf, symbolAfter } = labelsOfLetters(letters);
  const brackets = marks.slice(0, 2).map((mark) => alphabet.classOf(mark));
  return relabelCuts(cuts, alphabet, {
    labels: [...labels, ...brackets.map((id) => ({ ...SILENT, upper: id, lower: id }))],
    labelOf: labelOf.map((id, letter) =>
      letters.isBracket(letter) ? labels.length + Number(letters.roleOf(letter) === "close") : id,
    ),
    symbolAfter,
  });
}

/**
 * A string cannot say that two symbols of one class differ, so such a class is taken apart. That of
 * the unknown symbols cannot be, nor can large ranges, which does no harm as long as they may also be the same.
 */
function withPairsApart(machine: Fst): Fst {
  const { alphabet } = machine;
  const paired = machine.labels.filter(({ differs, upper }) => differs && upper !== OTHER);
  const symbols = paired.flatMap(({ upper }) => alphabet.listed(upper));
  const fst = overAlphabet(machine, singlingOut(symbols, alphabet));
  const { labels, graph } = fst;
  const copyOf = labels.map(({ upper, differs, weight }, id) =>
    differs
      ? labels.findIndex((one) => one.upper === upper && isCopy(one) && one.weight === weight)
      : id,
  );
  for (let state = 0; state < graph.stateCount; state++) {
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      if (follow(graph, state, copyOf[graph.label[arc]]) === graph.target[arc]) continue;
      throw new RulecError(
        "invalid",
        "this rule replaces ? or a large class only by other symbols, and no acceptor of cuts can say that",
        { hint: "name the symbols, or let ? also stay as it is" },
      );
    }
  }
  return fst;
}
