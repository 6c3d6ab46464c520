/**
 * The sets of a grammar. A set points to the earlier sets in it and does not copy them, so only
 * those that are used cost more than their text.
 */
import type { GrammarLimits } from "./limits.js";
import type { GrammarText, Word } from "./syntax.js";

type Member = Word | Member[];

export class Sets {
  private readonly byName = new Map<string, Member[]>();

  constructor(
    sets: GrammarText["sets"],
    private readonly limits: GrammarLimits,
  ) {
    for (const { name, members } of sets) {
      const resolved = members.map((word) => this.byName.get(word.text) ?? word);
      this.byName.set(name.text, resolved);
    }
  }

  has({ text }: Word): boolean {
    return this.byName.has(text);
  }

  /**
   * A set's members in order, and any other word as it is. An inner set that comes again is taken
   * again only `withRepeats`.
   */
  membersOf(word: Word, { withRepeats }: { withRepeats: boolean }): Word[] {
    const words: Word[] = [];
    const seen = new Set<Member>();
    const waiting = [this.byName.get(word.text) ?? word];
    for (let next; (next = waiting.pop());) {
      if (!Array.isArray(next)) words.push(next);
      else if (withRepeats || !seen.has(next)) {
        seen.add(next);
        this.limits.size.add(next.length, word.span);
        for (const member of next.toReversed()) waiting.push(member);
      }
    }
    return words;
  }
}
