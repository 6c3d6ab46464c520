/**
 * A typed cluster may be read as several symbols. Each is then copied in its own spelling, and the
 * last is followed by a tag. Where the parts reach the output together, the tag says how they were
 * typed. Text that a rule writes has no tag, and so keeps the rule's spelling.
 */
import { clustersOf } from "./letters.js";

/** Tags are variation selectors, which belong to the cluster before them. The last are in no use. */
const LAST_TAG = 0xe01ef;
const TAG_COUNT = 240;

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

  restore(output: string): string {
    const untagged = (text: string): string =>
      this.tags.reduce((rest, tag) => rest.replaceAll(tag, ""), text);
    return untagged(
      clustersOf(output)
        .map((cluster) => this.typed.get(cluster) ?? cluster)
        .join(""),
    );
  }
}

/** Puts back together the typed clusters that were taken apart and came through whole. */
export function reassemble(output: string, takenApart: TakenApart | undefined): string {
  return takenApart ? takenApart.restore(output) : output;
}
