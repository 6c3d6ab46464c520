/**
 * Looks for a shortest input to which two machines give different outputs, by following both at once
 * and tracking what one has written beyond the other. Two such leads for each pair of states are
 * enough: no continuation can cancel both, so a third could not show a shorter disagreement.
 */
import { chargeCells, chargeStates } from "../../base/budget/charges.js";
import { PairTable } from "../../base/collections/interning.js";
import { type Alphabet, EPSILON, FIRST_NAMED_CLASS, MAX_LISTED } from "../core/alphabet.js";
import type { Fst } from "../core/fst.js";
import { NOT_FINAL, seekArc } from "../core/graph.js";
import { firstLabelByUpper, isCopy, type Label } from "../core/labels.js";
import { firstCharacters } from "../core/members.js";

/** `+` and what the first machine is ahead by, `-` and the same for the second, or CLASH. */
type Lead = string;
const [LEVEL, CLASH] = ["+", "!"];

interface Node {
  readonly a: number;
  readonly b: number;
  readonly lead: Lead;
  readonly read: string;
  readonly previous: Node | undefined;
}

/** For each class, the symbols that stand for it. Two are enough to tell a copy from a constant. */
export type Representatives = readonly (readonly string[])[];

export function representativesOf(alphabet: Alphabet, unknown: readonly string[]): Representatives {
  return [
    [""],
    unknown,
    [],
    ...alphabet.named
      .map((symbols, id) => [...symbols.toSorted(), ...plainestIn(alphabet, id)].slice(0, 2))
      .slice(FIRST_NAMED_CLASS),
  ];
}

/** Some characters of a class's ranges, and first those that have one spelling and stand alone. */
function plainestIn(alphabet: Alphabet, id: number): string[] {
  const isOdd = (one: string): number => Number(/\p{M}/u.test(one) || one.normalize("NFD") !== one);
  return firstCharacters(alphabet, id, MAX_LISTED).sort((a, b) => isOdd(a) - isOdd(b));
}

/** The machines share an alphabet. Returns the input's symbols, or nothing if there is no such input. */
export function firstDisagreement(
  first: Fst,
  second: Fst,
  representatives: Representatives,
): string[] | undefined {
  const [a, b] = [first.graph, second.graph];
  const firstLabelB = firstLabelByUpper(second.labels, second.alphabet.classCount);
  const pairs = new PairTable();
  const leadsOf: Lead[][] = [];
  const written = (label: Label, read: string): readonly string[] =>
    isCopy(label)
      ? [read]
      : representatives[label.lower].filter((symbol) => !label.differs || symbol !== read);

  let level: Node[] = [{ a: 0, b: 0, lead: LEVEL, read: "", previous: undefined }];
  for (let visited = 1, leadLengths = 0; level.length > 0;) {
    const next: Node[] = [];
    // Moves that read nothing join the level that is being walked.
    for (const node of level) {
      const leads = (leadsOf[pairs.intern(node.a, node.b)] ??= []);
      if (leads.length >= 2 || leads.includes(node.lead)) continue;
      leads.push(node.lead);
      chargeStates(visited++);
      chargeCells((leadLengths += node.lead.length));
      if (
        node.lead !== LEVEL &&
        a.finalWeight[node.a] !== NOT_FINAL &&
        b.finalWeight[node.b] !== NOT_FINAL
      )
        return inputOf(node);
      const step = (
        toA: number,
        toB: number,
        read: string,
        byA: readonly string[],
        byB: readonly string[],
      ): void => {
        for (const x of byA)
          for (const y of byB)
            (read ? next : level).push({
              a: toA,
              b: toB,
              lead: advance(node.lead, x, y),
              read,
              previous: node,
            });
      };
      const arcsOfB = (id: number, visit: (label: Label, target: number) => void): void => {
        for (
          let arc = seekArc(b, node.b, firstLabelB[id]);
          arc < b.firstArc[node.b + 1] && b.label[arc] < firstLabelB[id + 1];
          arc++
        ) {
          visit(second.labels[b.label[arc]], b.target[arc]);
        }
      };
      arcsOfB(EPSILON, (label, target) => step(node.a, target, "", [""], written(label, "")));
      for (let arc = a.firstArc[node.a]; arc < a.firstArc[node.a + 1]; arc++) {
        const label = first.labels[a.label[arc]];
        for (const read of representatives[label.upper]) {
          if (label.upper === EPSILON) step(a.target[arc], node.b, "", written(label, ""), [""]);
          else
            arcsOfB(label.upper, (other, target) =>
              step(a.target[arc], target, read, written(label, read), written(other, read)),
            );
        }
      }
    }
    level = next;
  }
  return undefined;
}

function advance(lead: Lead, byFirst: string, bySecond: string): Lead {
  if (lead === CLASH) return CLASH;
  const [x, y] =
    lead[0] === "+" ? [lead.slice(1) + byFirst, bySecond] : [byFirst, lead.slice(1) + bySecond];
  if (x.startsWith(y)) return `+${x.slice(y.length)}`;
  return y.startsWith(x) ? `-${y.slice(x.length)}` : CLASH;
}

function inputOf(last: Node): string[] {
  const symbols: string[] = [];
  for (let node: Node | undefined = last; node; node = node.previous)
    if (node.read) symbols.push(node.read);
  return symbols.reverse();
}
