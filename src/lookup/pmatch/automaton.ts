/**
 * Determinises a network on demand. Reading a symbol leads to a kernel, which is a set of
 * configurations. Following the arcs that read nothing makes a closure of it, and depends on the
 * contexts that those arcs ask about. So each kernel keeps a tree of questions, with a closure at
 * each leaf. Once a move is known it costs one table read, and one more for each question.
 */
import { tick } from "../../base/budget/watch.js";
import { PairTable, SetTable } from "../../base/collections/interning.js";
import { RulecError } from "../../base/errors.js";
import { withCommas } from "../../base/numerals.js";
import { BOUNDARY, EPSILON } from "../../fst/core/alphabet.js";
import { NOT_FINAL } from "../../fst/core/graph.js";
import { FlagSettings } from "../../fst/flags/flags.js";
import { partRunBy } from "./network.js";
import type { Context, Part, Parts } from "./parts.js";
import { type Cutter, EDGE } from "./subject.js";

/** The event of a call or a return. */
export const NO_EVENT = -1;
/** The event of the last call that left recursion may make. */
export const DEEPEST_CALL = -2;
export const MAX_LEFT_RECURSION = 1000;
/** In place of a setting: the flags go on as the call or the context found or left them. */
export const PASSED_ON = -1;
const MAX_MEMBERS = 200_000;

/** A list of the edges into a member, which is a configuration's place in its closure. */
export interface Edge {
  readonly from: number;
  readonly event: number;
  readonly weight: number;
  readonly next: Edge | undefined;
}

/** A way for a context to hold: the flags' setting after it, and its weight. */
export interface Outcome {
  readonly setting: number;
  readonly weight: number;
}

export interface Closure {
  readonly id: number;
  /** Those of its kernel come first. */
  readonly members: readonly number[];
  /** For each member, the edges into it that read nothing. */
  readonly into: readonly (Edge | undefined)[];
  readonly endings: readonly (Outcome & { readonly member: number })[];
  /** By symbol; null if nothing reads it. */
  readonly moves: (Move | null | undefined)[];
}

export interface Move {
  readonly kernel: Kernel;
  /** For each member of the kernel, the edges into it from the closure before. */
  readonly into: readonly (Edge | undefined)[];
}

interface Question {
  readonly context: Context;
  readonly setting: number;
}

/** Equal answers have one id, which is small. */
export interface Answer {
  readonly id: number;
  readonly outcomes: readonly Outcome[];
}

export interface Oracle {
  answer(context: Context, setting: number, position: number): Answer;
}

/** It has a closure, or a question and a branch for each answer so far. */
export interface Kernel {
  readonly set: number;
  closure: Closure | undefined;
  question: Question | undefined;
  branches: (Kernel | undefined)[] | undefined;
}

/** A run of one part. `caller` is the configuration to return to, or -1. */
interface Frame {
  readonly part: Part;
  readonly isBackward: boolean;
  readonly caller: number;
}

export class Automaton {
  readonly closures: Closure[] = [];
  /** How many members and edges it holds. */
  footprint = 0;
  private readonly settings: FlagSettings;
  private readonly frames: Frame[] = [];
  private readonly frameIds = new PairTable();
  /** A place is a frame and a state, and a configuration is a place and a setting of the flags. */
  private readonly places = new PairTable();
  private readonly configurations = new PairTable();
  private readonly sets = new SetTable();
  private readonly kernels: Kernel[] = [];

  constructor(
    private readonly parts: Parts,
    private readonly cutter: Cutter,
  ) {
    this.settings = new FlagSettings(parts.flags);
  }

  start(name: string, isBackward: boolean, setting: number): Kernel {
    const frame = this.frameOf(this.parts.named(name), isBackward, -1);
    return this.kernelOf([this.configurationOf(frame, 0, setting)]);
  }

  move(closure: Closure, symbol: number): Move | null {
    const move = closure.moves[symbol];
    return move === undefined ? (closure.moves[symbol] = this.learnMove(closure, symbol)) : move;
  }

  close(kernel: Kernel, oracle: Oracle, position: number): Closure {
    let tree: Kernel | undefined = kernel;
    while (tree?.question) {
      const { context, setting }: Question = tree.question;
      tree = tree.branches?.[oracle.answer(context, setting, position).id];
    }
    return tree?.closure ?? this.learnClosure(kernel, oracle, position);
  }

  private learnMove({ members }: Closure, symbol: number): Move | null {
    const { places, configurations, sets } = this;
    const name = symbol === EDGE ? undefined : this.cutter.nameOf(symbol);
    const into = new Map<number, Edge>();
    members.forEach((configuration, from) => {
      const place = configurations.first(configuration);
      const frame = places.first(place);
      const state = places.second(place);
      const { part } = this.frames[frame];
      const { graph, reads, fst } = part.machine;
      const read = name === undefined ? BOUNDARY : fst.alphabet.classOf(name);
      for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
        const label = graph.label[arc];
        if (reads[label] !== read) continue;
        const setting = configurations.second(configuration);
        const target = this.configurationOf(frame, graph.target[arc], setting);
        const { weight } = fst.labels[label];
        for (const event of part.eventsOf(label))
          into.set(target, { from, event, weight, next: into.get(target) });
      }
    });
    this.footprint += 1 + into.size;
    if (into.size === 0) return null;
    const kernel = this.kernelOf(into.keys());
    return { kernel, into: [...into.keys()].map((_, at) => into.get(sets.member(kernel.set, at))) };
  }

  /** The oracle may come back here for other kernels, so nothing half made is shared. */
  private learnClosure(kernel: Kernel, oracle: Oracle, position: number): Closure {
    const { places, configurations, sets } = this;
    const members: number[] = [];
    const memberOf = new Map<number, number>();
    const into: (Edge | undefined)[] = [];
    /** For each member, how many of its open calls have read nothing yet. */
    const depths: number[] = [];
    const endings: (Outcome & { member: number })[] = [];
    const memberFor = (configuration: number, depth: number): number => {
      let member = memberOf.get(configuration);
      if (member === undefined) {
        memberOf.set(configuration, (member = members.push(configuration) - 1));
        into.push(undefined);
        depths.push(depth);
      }
      return member;
    };
    const link = (from: number, event: number, weight: number, to: number): void => {
      into[to] = { from, event, weight, next: into[to] };
    };
    let tree = kernel;
    const asked: (Question & { answer: Answer })[] = [];
    const ask = (context: Context, given: number): Answer => {
      const setting = context.isPlain ? 0 : given;
      const known = asked.find((one) => one.context === context && one.setting === setting);
      if (known) return known.answer;
      const answer = oracle.answer(context, setting, position);
      asked.push({ context, setting, answer });
      tree.question = { context, setting };
      tree = (tree.branches ??= [])[answer.id] ??= treeOf(kernel.set);
      return answer;
    };

    for (let at = 0; at < sets.sizeOf(kernel.set); at++) memberFor(sets.member(kernel.set, at), 0);
    for (let from = 0; from < members.length; from++) {
      if (from > MAX_MEMBERS) throw tooManyWays();
      const place = configurations.first(members[from]);
      const setting = configurations.second(members[from]);
      const frame = places.first(place);
      const state = places.second(place);
      const depth = depths[from];
      const { part, isBackward, caller } = this.frames[frame];
      const { machine } = part;
      const { graph, reads } = machine;
      for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
        const label = graph.label[arc];
        const mark = part.marks[label];
        if (!mark && (reads[label] !== EPSILON || machine.isWildcardFlag(state, arc))) continue;
        const { weight } = machine.fst.labels[label];
        const target = graph.target[arc];
        if (mark?.kind === "call") {
          if (depth >= MAX_LEFT_RECURSION) continue;
          const called = this.parts.named(partRunBy(mark, isBackward));
          const back = this.configurationOf(frame, target, mark.hasOwnFlags ? setting : PASSED_ON);
          const inner = this.frameOf(called, isBackward, back);
          const event = depth === MAX_LEFT_RECURSION - 1 ? DEEPEST_CALL : NO_EVENT;
          const start = this.configurationOf(inner, 0, mark.hasOwnFlags ? 0 : setting);
          link(from, event, weight, memberFor(start, depth + 1));
        } else if (mark?.kind === "context") {
          for (const outcome of ask(part.contextOf(label, mark), setting).outcomes) {
            const after = outcome.setting === PASSED_ON ? setting : outcome.setting;
            const event = this.parts.weighed(part.eventsOf(label)[0], outcome.weight);
            const to = memberFor(this.configurationOf(frame, target, after), depth);
            link(from, event, weight + outcome.weight, to);
          }
        } else {
          const isFlag = machine.flags[label];
          const after = isFlag ? this.settings.after(setting, part.firstFlag + label) : setting;
          if (after < 0) continue;
          const to = memberFor(this.configurationOf(frame, target, after), depth);
          for (const event of part.eventsOf(label)) link(from, event, weight, to);
        }
      }
      const weight = graph.finalWeight[state];
      if (weight === NOT_FINAL) continue;
      if (caller < 0) endings.push({ member: from, setting, weight });
      else link(from, NO_EVENT, weight, memberFor(this.returned(caller, setting), depth - 1));
    }
    tick(members.length);
    this.footprint += members.length;
    const closure = { id: this.closures.length, members, into, endings, moves: [] };
    this.closures.push((tree.closure = closure));
    return closure;
  }

  private returned(caller: number, setting: number): number {
    const { configurations } = this;
    return configurations.second(caller) === PASSED_ON
      ? configurations.intern(configurations.first(caller), setting)
      : caller;
  }

  private frameOf(part: Part, isBackward: boolean, caller: number): number {
    const id = this.frameIds.intern(part.id, caller);
    this.frames[id] ??= { part, isBackward, caller };
    return id;
  }

  private configurationOf(frame: number, state: number, setting: number): number {
    return this.configurations.intern(this.places.intern(frame, state), setting);
  }

  private kernelOf(configurations: Iterable<number>): Kernel {
    this.sets.begin();
    for (const configuration of configurations) this.sets.add(configuration);
    const set = this.sets.intern();
    return (this.kernels[set] ??= treeOf(set));
  }
}

function treeOf(set: number): Kernel {
  return { set, closure: undefined, question: undefined, branches: undefined };
}

function tooManyWays(): RulecError {
  const message = `the script can go on in more than ${withCommas(MAX_MEMBERS)} ways at one place of this text`;
  return new RulecError("limit", message, {
    hint: "write a repetition with * or +, and keep Ins for what is nested",
  });
}
