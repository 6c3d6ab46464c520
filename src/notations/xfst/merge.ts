/** The merge operator of root-and-pattern morphology: `{ktb} .m>. {CaCaC}` is `katab`. */
import { RulecError } from "../../base/errors.js";
import { compose } from "../../fst/algebra/compose.js";
import { crossProduct, pairGraph, subtract } from "../../fst/algebra/products.js";
import { invert, project } from "../../fst/algebra/projection.js";
import { concat, star, union } from "../../fst/algebra/rational.js";
import { forget } from "../../fst/algebra/substitute.js";
import { reservedSymbol } from "../../fst/core/alphabet.js";
import { ANY_STRING, ANY_SYMBOL, oneOf, symbol } from "../../fst/core/atoms.js";
import { type Fst, isAcceptor } from "../../fst/core/fst.js";
import { harmonize } from "../../fst/core/harmonize.js";
import { isCopy, LabelTable } from "../../fst/core/labels.js";
import { finish } from "../../fst/reduce/finish.js";
import { rglc } from "../../rglc/rglc.js";

/** Symbols that stand for any one of a list of others, by `list C k t b ;`. */
export type Lists = ReadonlyMap<string, readonly string[]>;

/**
 * Each list symbol of the template takes the filler's next symbol, if that is on its list. The filler
 * must be used up. A list symbol stays as it is only where there is no way to fill it.
 */
export function merge(filler: Fst, template: Fst, lists: Lists): Fst {
  if (!isAcceptor(filler) || !isAcceptor(template))
    throw new RulecError("invalid", "only languages can be merged", {
      hint: "take one side with .u or .l",
    });
  const slots = [...lists.keys()];
  const filled = (slot: string): Fst => symbol(reservedSymbol(slot));
  const plain = subtract(ANY_SYMBOL, oneOf(slots.map(reservedSymbol)));
  const kept = (change: (slot: string) => Fst): Fst => star(union([plain, ...slots.map(change)]));

  // A pattern is a string of the template in which some of the list symbols are marked as filled.
  const patterns = project(
    compose(
      template,
      kept((slot) => crossProduct(symbol(slot), filled(slot))),
    ),
    "lower",
  );
  const filling = kept((slot) => crossProduct(filled(slot), oneOf(lists.get(slot) ?? [])));
  const merged = compose(patterns, usingUp(filling, filler));

  const emptied = union(slots.map((slot) => crossProduct(filled(slot), symbol(slot))));
  const fillsSooner = concat([
    ANY_STRING,
    emptied,
    star(union([ANY_SYMBOL, emptied, invert(emptied)])),
  ]);
  return forget(project(rglc(merged, fillsSooner), "lower"), slots.map(reservedSymbol));
}

/** The paths of `filling` whose changed symbols spell a string of `filler`, with its weight. */
function usingUp(filling: Fst, filler: Fst): Fst {
  const [{ alphabet, labels, graph }, { labels: fillerLabels, graph: fillerGraph }] = harmonize(
    filling,
    filler,
  );
  const table = new LabelTable();
  const product = pairGraph((state, fillerState, add) => {
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      const label = labels[graph.label[arc]];
      if (isCopy(label)) add(table.idOf(label), graph.target[arc], fillerState);
      else
        for (
          let next = fillerGraph.firstArc[fillerState];
          next < fillerGraph.firstArc[fillerState + 1];
          next++
        ) {
          const { upper, weight } = fillerLabels[fillerGraph.label[next]];
          if (upper === label.lower)
            add(table.idOf({ ...label, weight }), graph.target[arc], fillerGraph.target[next]);
        }
    }
    return graph.finalWeight[state] + fillerGraph.finalWeight[fillerState];
  });
  return finish(alphabet, table.labels, product);
}
