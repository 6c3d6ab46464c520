/**
 * The lookup that a stand-alone module carries. It gives the answers of src/lookup in a fraction of
 * the code.
 */
import { type Flag, FlagSettings } from "../../fst/flags/flags.js";
import { clustersOf, Spelling } from "../../text/spelling.js";
import type { SideTables, Tables } from "./tables.js";

const OTHER = 1;
const MAX_OUTPUTS = 100_000;
const MAX_CHARACTERS = 20_000_000;
const WEIGHT_TOLERANCE = 1e-9;
const JOINED_BY_FOMA = /^[\u0300-\u036f\u1ab0-\u1abe\u1dc0-\u1dff\u20d0-\u20f0\ufe20-\ufe2d]$/;

type Token = [symbolClass: number, typed: string];
/** A point on the paths of one input: the ways into it, each writing one code unit or none. */
type Node = [from: Node, unit: string, weight: number][];
/** The configurations at one position of the input, by state and setting of the flags. */
type Frontier = Map<number, [state: number, setting: number, node: Node]>;
/** The nodes from which one suffix can be written, with the lightest way's weight and length. */
type Reached = Map<Node, [weight: number, steps: number]>;
type Lattice = [start: Node, end: Node, size: number];

export function lookupOf(
  [states, normalize, joinsMarks]: Tables,
  [labels, symbolList, flagList, barredList]: SideTables,
): (word: string) => string[] {
  const symbols = new Map(symbolList);
  const prefixes = new Set<string>();
  for (const [name] of symbolList)
    for (let end = name.length; end > 0; end--) prefixes.add(name.slice(0, end));
  const spelling = new Spelling(symbols.keys());
  const flags: (Flag | undefined)[] = [];
  for (const [label, flag] of flagList) flags[label] = flag;
  const settings = new FlagSettings(flags);
  const barred = new Set(barredList);

  const respell = (cluster: string): string => {
    if (normalize === "none" || (cluster.length === 1 && cluster < "\x80")) return cluster;
    return normalize === "auto"
      ? spelling.respell(cluster)
      : cluster.normalize(normalize.toUpperCase());
  };

  /** Cuts the respelled word leftmost-longest, and gives each token the text typed for it. */
  const tokenize = (word: string, takenApart: Map<string, string>): Token[] => {
    const typed = clustersOf(word.replace(/\p{Cs}/gu, "\ufffd"));
    const respelled = typed.map(respell);
    const text = respelled.join("");
    const classAt = new Int32Array(text.length);
    for (let at = 0, next; at < text.length; at = next) {
      classAt[at] = OTHER;
      next = at + ((text.codePointAt(at) as number) > 0xffff ? 2 : 1);
      for (let end = next; end <= text.length && prefixes.has(text.slice(at, end)); end++) {
        const symbolClass = symbols.get(text.slice(at, end));
        if (symbolClass) [classAt[at], next] = [symbolClass, end];
      }
    }
    const tokens: Token[] = [];
    let offset = 0;
    respelled.forEach((cluster, index) => {
      const original = normalize === "auto" ? typed[index] : cluster;
      const isSplit = classAt.subarray(offset + 1, offset + cluster.length).some(Boolean);
      if (isSplit && cluster !== original) takenApart.set(cluster, original);
      (isSplit ? cluster.split("") : [original]).forEach((piece, at) => {
        if (classAt[offset + at]) tokens.push([classAt[offset + at], piece]);
        else tokens[tokens.length - 1][1] += piece;
      });
      offset += cluster.length;
    });
    return tokens;
  };

  /** To `flookup`, a letter with a mark after it is one unknown symbol. */
  const joinMarks = (tokens: Token[], joinsGrammarMarks: boolean): Token[] => {
    const joined: Token[] = [];
    for (const token of tokens) {
      const text = token[1];
      const joins =
        joined.length > 0 && JOINED_BY_FOMA.test(text) && (joinsGrammarMarks || !symbols.has(text));
      joined.push(joins ? [OTHER, (joined.pop() as Token)[1] + text] : token);
    }
    return joined;
  };

  const latticeOf = (tokens: Token[]): Lattice => {
    const start: Node = [];
    const end: Node = [];
    let size = 1;
    /** Takes each arc that reads the token. With `into` as `from`, it goes on until none is new. */
    const advance = (from: Frontier, into: Frontier, [symbolClass, typed]: Token): Frontier => {
      for (const [state, setting, node] of from.values()) {
        const row = states[state] as number[];
        for (let arc = 1; arc < row.length; arc += 2) {
          const label = row[arc];
          if (labels[label][0] !== symbolClass || barred.has(state * labels.length + label))
            continue;
          const after = flags[label] ? settings.after(setting, label) : setting;
          if (after < 0) continue;
          const key = after * states.length + row[arc + 1];
          const target = into.get(key) ?? [row[arc + 1], after, []];
          into.set(key, target);
          const [, weight, ...texts] = labels[label];
          for (const text of texts) {
            const written = text ?? typed;
            let last = node;
            for (let at = 1; at < written.length; at++) last = [[last, written[at - 1], 0]];
            target[2].push([last, written.slice(-1), weight]);
            size += written.length;
          }
        }
      }
      return into;
    };
    const close = (frontier: Frontier): Frontier => advance(frontier, frontier, [0, ""]);
    let frontier = close(new Map([[0, [0, 0, start]]]));
    for (const token of tokens) frontier = close(advance(frontier, new Map(), token));
    for (const [state, , node] of frontier.values()) {
      const [weight] = states[state];
      if (weight !== null) end.push([node, "", weight]);
    }
    return [start, end, size];
  };

  return (word) => {
    const takenApart = new Map<string, string>();
    const tokens = tokenize(word, takenApart);
    let lattice = latticeOf(joinsMarks ? joinMarks(tokens, true) : tokens);
    if (joinsMarks && lattice[1].length === 0) lattice = latticeOf(joinMarks(tokens, false));
    const lightest = new Map<string, number>();
    for (const [written, weight] of outputsOf(lattice)) {
      const output = takenApart.size
        ? clustersOf(written)
            .map((cluster) => takenApart.get(cluster) ?? cluster)
            .join("")
        : written;
      lightest.set(output, Math.min(Number(weight.toFixed(9)), lightest.get(output) ?? Infinity));
    }
    return [...lightest]
      .sort((a, b) => a[1] - b[1] || (a[0] < b[0] ? -1 : 1))
      .map(([output]) => output);
  };
}

/**
 * Spells the outputs from the end, where every way leads back to the start. All the paths that
 * share a suffix are followed together, so each string costs the same however many paths write it.
 */
function outputsOf([start, end, size]: Lattice): [output: string, weight: number][] {
  const outputs: [string, number][] = [];
  let characters = 0;
  const pending: [string, Reached][] = [["", new Map([[end, [0, 0]]])]];
  for (let next; (next = pending.pop());) {
    const [suffix, reached] = next;
    const byUnit = new Map<string, Reached>([["", reached]]);
    for (const [node, [weight, steps]] of reached) {
      // Only a cycle makes a way longer than the lattice: one that writes, or one of negative weight.
      if (suffix.length > size || steps > reached.size) refuse();
      for (const [from, unit, more] of node) {
        const before = byUnit.get(unit) ?? (new Map() as Reached);
        byUnit.set(unit, before);
        if (weight + more >= (before.get(from)?.[0] ?? Infinity) - WEIGHT_TOLERANCE) continue;
        // Moving a node to the end has the loop visit it again.
        before.delete(from);
        before.set(from, [weight + more, unit ? 0 : steps + 1]);
      }
    }
    const whole = reached.get(start);
    if (whole) {
      const count = outputs.push([suffix, whole[0]]);
      if (count > MAX_OUTPUTS || (count > 2 && characters > MAX_CHARACTERS)) refuse();
      characters += suffix.length;
    }
    for (const [unit, before] of byUnit) if (unit) pending.push([unit + suffix, before]);
  }
  return outputs;
}

function refuse(): never {
  throw new RangeError("the word has too many outputs to list, or no lightest one");
}
