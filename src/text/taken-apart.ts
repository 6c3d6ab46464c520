/**
 * A typed cluster may be read as several symbols. Each is then copied in its own spelling, and the
 * last is followed by a tag. Where the parts reach the output together, the tag says how they were
 * typed. Text that a rule writes has no tag, and so keeps the rule's spelling.
 */
import { clusterBefore } from "./letters.js";

/** Tags are variation selectors, which belong to the cluster before them. The last are in no use. */
const LAST_TAG = 0xe01ef;
const TAG_COUNT = 240;
/** Each is two code units, and the first is the same in all. */
const [TAG_START, TAG_LENGTH] = ["\udb40", 2];

export class TakenApart {
  /** What was typed, by its parts with their tag. */
  readonly typed = new Map<string, string>();
  private readonly tags: string[] = [];

  /** No tag occurs in `line`. */
  constructor(private readonly line: string) {}

  /** The text to copy from, for a cluster that was typed one way and is read as `parts`. */
  add(parts: string, typed: string): string {
    for (let code = LAST_TAG, at = 0; code > LAST_TAG - TAG_COUNT; code--) {
      const tag = String.fromCodePoint(code);
      if (this.tags[at] !== tag && this.line.includes(tag)) continue;
      this.tags[at++] = tag;
      if ((this.typed.get(parts + tag) ?? typed) !== typed) continue;
      this.typed.set(parts + tag, typed);
      return parts + tag;
    }
    return parts;
  }

  /** Takes in what was found in a part of the line. Returns false if that needs other tags here. */
  adopt(part: TakenApart): boolean {
    for (const [tagged, typed] of part.typed) {
      const isKnown = this.typed.get(tagged) === typed;
      if (!isKnown && this.add(tagged.slice(0, -TAG_LENGTH), typed) !== tagged) return false;
    }
    return true;
  }

  restore(output: string): string {
    let [restored, done] = ["", 0];
    for (let at = 0; (at = output.indexOf(TAG_START, at)) >= 0;) {
      const cluster = clusterBefore(output, (at += TAG_LENGTH));
      const typed = this.typed.get(cluster);
      if (typed === undefined) continue;
      restored += output.slice(done, at - cluster.length) + typed;
      done = at;
    }
    return this.tags.reduce((rest, tag) => rest.replaceAll(tag, ""), restored + output.slice(done));
  }
}

/** Puts back together the typed clusters that were taken apart and came through whole. */
export function reassemble(output: string, takenApart: TakenApart | undefined): string {
  return takenApart ? takenApart.restore(output) : output;
}
