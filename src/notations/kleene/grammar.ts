/** Right-linear grammars: each production is a state, and each reference an arc to one. */
import { blaming, RulecError } from "../../base/errors.js";
import { concat } from "../../fst/algebra/rational.js";
import { embed } from "../../fst/algebra/substitute.js";
import { EMPTY_STRING } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import { ArcList, EPSILON_LABEL } from "../../fst/core/graph.js";
import { graphOver, jointAlphabet } from "../../fst/core/harmonize.js";
import { LabelTable } from "../../fst/core/labels.js";
import { finish } from "../../fst/reduce/finish.js";
import type { Evaluation } from "./runtime.js";
import type { Scope } from "./scope.js";
import type { Expression } from "./syntax.js";

function operandsOf(expression: Expression): readonly Expression[] {
  if ("operands" in expression) return expression.operands;
  return "operand" in expression ? [expression.operand] : [];
}

/** The operands that nothing can follow. */
function tailsOf(expression: Expression): readonly Expression[] {
  if (expression.kind === "union") return expression.operands;
  if (expression.kind === "concat") return expression.operands.slice(-1);
  return expression.kind === "repeat" && expression.max === 1 ? [expression.operand] : [];
}

function refersOn(expression: Expression): boolean {
  return expression.kind === "production" || tailsOf(expression).some(refersOn);
}

export function checkRightLinear(expression: Expression, isTail = true): void {
  if (expression.kind === "production" && !isTail)
    throw new RulecError("invalid", `${expression.name} must come last, to be right-linear`, {
      span: expression.span,
    });
  const tails = new Set(tailsOf(expression));
  for (const operand of operandsOf(expression))
    checkRightLinear(operand, isTail && tails.has(operand));
}

export function compileGrammar(start: Expression, scope: Scope, evaluator: Evaluation): Fst {
  const out = new ArcList();
  const end = out.addState();
  out.setFinal(end, 0);
  const states = new Map<string, number>();
  const edges: { from: number; fst: Fst; to: number }[] = [];
  const work: [number, Expression][] = [[0, start]];
  for (const [from, expression] of work) {
    if (expression.kind === "production") {
      let to = states.get(expression.name);
      if (to === undefined) {
        states.set(expression.name, (to = out.addState()));
        const production = blaming(expression.span, () => scope.get(expression.name));
        if (production.type === "production") work.push([to, production.body]);
      }
      edges.push({ from, fst: EMPTY_STRING, to });
    } else if (!refersOn(expression)) {
      edges.push({ from, fst: evaluator.machine(expression, scope), to: end });
    } else if (expression.kind === "concat") {
      const heads = expression.operands.slice(0, -1).map((head) => evaluator.machine(head, scope));
      const to = out.addState();
      edges.push({ from, fst: concat(heads), to });
      work.push([to, tailsOf(expression)[0]]);
    } else {
      if (expression.kind === "repeat") edges.push({ from, fst: EMPTY_STRING, to: end });
      for (const tail of tailsOf(expression)) work.push([from, tail]);
    }
  }
  const alphabet = jointAlphabet(edges.map(({ fst }) => fst));
  const table = new LabelTable();
  for (const { from, fst, to } of edges)
    out.addArc(from, EPSILON_LABEL, embed(out, table, graphOver(fst, alphabet, table), to));
  return finish(alphabet, table.labels, out.build());
}
