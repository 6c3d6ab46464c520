/** Two-level rules as a machine like any other. It is built only if something looks inside it. */
import type { Diagnostic } from "../../base/errors.js";
import { compose } from "../algebra/compose.js";
import { defer, type Intersecting, intersectings } from "./unfinished.js";
import { languageOf } from "../algebra/projection.js";
import { MachineBuilder } from "../build/machine-builder.js";
import { OTHER } from "../core/alphabet.js";
import { ANY_STRING } from "../core/atoms.js";
import type { Fst } from "../core/fst.js";
import { renumberLabels } from "../core/graph.js";
import { sortArcs } from "../core/label-set.js";
import { opposite, type Side, sortLabels } from "../core/labels.js";
import { composeIntersect } from "../two-level/compose-intersect.js";
import { RuleSet } from "../two-level/rule-set.js";

export class TwoLevel implements Intersecting {
  readonly fst: Fst;
  readonly outline: Fst;
  readonly letsFlagsPass = true;
  private withoutRules: Fst | undefined;
  private turned: TwoLevel | undefined;

  /** The machine reads the rules' `side`. */
  constructor(
    readonly rules: RuleSet,
    readonly side: Side = "upper",
    readonly doubtsAbout: (lexicon: Fst) => Diagnostic[] = () => [],
  ) {
    this.outline = outlineOf(rules, side);
    this.fst = defer({ outline: this.outline }, () => this.after(ANY_STRING));
    intersectings.set(this.fst, this);
  }

  after(first: Fst): Fst {
    return composeIntersect(first, this.rules, this.side);
  }

  /** The same pairs, with no rule to restrict them. */
  get loosened(): Fst {
    return (this.withoutRules ??= new TwoLevel(
      new RuleSet(this.rules.feasible, []),
      this.side,
    ).fst);
  }

  inverse(): Fst {
    this.turned ??= new TwoLevel(this.rules, opposite(this.side));
    this.turned.turned = this;
    return this.turned.fst;
  }
}

export function twoLevelOf(fst: Fst): TwoLevel | undefined {
  const found = intersectings.get(fst);
  return found instanceof TwoLevel ? found : undefined;
}

/** Sends `first`, which has few strings, through the steps of a cascade. */
export function composeInTurn(first: Fst, steps: readonly Fst[]): Fst {
  let result = first;
  for (const [at, step] of steps.entries()) {
    const ahead = intersectings.has(step) && lookAhead(result, step, steps.slice(at + 1));
    if (ahead) return compose(result, compose(step, ahead));
    result = compose(result, step);
  }
  return result;
}

/**
 * Read from the surface, rules can put back any deleted symbol anywhere, which would visit most of
 * their intersection. This gives what the `later` steps do to the forms that are worth trying.
 */
export function lookAhead(forms: Fst, step: Fst, later: readonly Fst[]): Fst | undefined {
  const rules = twoLevelOf(step);
  if (rules?.side !== "lower" || later.length === 0 || rules.rules.rules.length === 0)
    return undefined;
  return composeInTurn(languageOf(compose(forms, rules.loosened), "lower"), later);
}

/** An arc for each pair. `?` leads elsewhere, so that no declared symbol passes for an unknown one. */
function outlineOf({ feasible }: RuleSet, side: Side): Fst {
  const out = new MachineBuilder();
  for (const pair of feasible)
    out.arcs.addArc(
      0,
      out.labels.id(out.classOf(pair[side]), out.classOf(pair[opposite(side)])),
      0,
    );
  const elsewhere = out.arcs.addState();
  out.arcs.addArc(0, out.labels.id(OTHER, OTHER), elsewhere);
  out.arcs.setFinal(elsewhere, 0);
  const graph = out.arcs.build();
  const { sorted, rank } = sortLabels(out.labels.labels);
  renumberLabels(graph, rank);
  sortArcs(graph);
  return { alphabet: out.alphabet(), labels: sorted, graph };
}
