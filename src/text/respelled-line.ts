/** A line whose clusters are read in another spelling than they were typed in. */
import { clustersOf } from "./letters.js";
import type { Spelling } from "./spelling.js";
import { TakenApart } from "./taken-apart.js";

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Each further reading costs the whole line again. */
const MAX_READINGS = 100;

export class RespelledLine {
  /** Where the tokens start and end in the respelled bytes. */
  ends: Int32Array = new Int32Array(1);
  private readonly typed: readonly string[];
  private readonly respelled: string[];
  private bytes: Uint8Array = new Uint8Array(0);
  private readingsLeft = MAX_READINGS;
  /** What becomes, in foma's dialect, of the marks that the machine has as symbols. */
  private ownMarks: "none met" | "joined" | "apart" = "none met";

  constructor(
    private readonly text: string,
    respell: (cluster: string) => string,
  ) {
    this.typed = clustersOf(text);
    this.respelled = this.typed.map((cluster) => (isAscii(cluster) ? cluster : respell(cluster)));
  }

  encode(): Uint8Array {
    return (this.bytes = encoder.encode(this.respelled.join("")));
  }

  /** The respelled text of a token. */
  textBetween(token: number): string {
    return decoder.decode(this.bytes.subarray(this.ends[token], this.ends[token + 1]));
  }

  /** Whether a mark is to be joined to its letter. */
  joins(isOwnMark: boolean): boolean {
    if (isOwnMark && this.ownMarks === "none met") this.ownMarks = "joined";
    return !isOwnMark || this.ownMarks === "joined";
  }

  /** In foma itself, `{w}` fails on a `w` that has a mark. Returns whether this changes the reading. */
  partJoinedMarks(): boolean {
    if (this.ownMarks !== "joined") return false;
    this.ownMarks = "apart";
    return true;
  }

  /**
   * Backtracks to the next reading that differs before the byte at `offset`. The order of the readings
   * depends on the machine alone, so the first that succeeds is the same however the line was typed.
   */
  advance(spelling: Spelling, offset: number): boolean {
    const { typed, respelled } = this;
    let count = 0;
    for (let end = 0; end < offset && count < typed.length;) end += byteLength(respelled[count++]);
    for (let at = count - 1; at >= 0 && this.readingsLeft > 0; at--) {
      if (isAscii(typed[at])) continue;
      const readings = spelling.readingsOf(typed[at]);
      const next = readings.at(readings.indexOf(respelled[at]) + 1);
      if (next === undefined) continue;
      respelled[at] = next;
      this.respellFrom(at + 1, spelling);
      this.readingsLeft--;
      return true;
    }
    return false;
  }

  respellFrom(first: number, spelling: Spelling): void {
    for (let at = first; at < this.typed.length; at++)
      this.respelled[at] = spelling.respell(this.typed[at]);
  }

  /** The bytes from which tokens are copied. It moves `offsets` from the respelled bytes to those. */
  asTyped(offsets: Int32Array): [Uint8Array, TakenApart | undefined] {
    const { typed, respelled } = this;
    if (respelled.every((cluster, at) => cluster === typed[at])) return [this.bytes, undefined];
    let takenApart: TakenApart | undefined;
    let [token, oldOffset, newOffset] = [0, 0, 0];
    const restored = respelled.map((cluster, at) => {
      const oldEnd = oldOffset + byteLength(cluster);
      if (offsets[token] === oldOffset) offsets[token++] = newOffset;
      const isTakenApart = offsets[token] < oldEnd && cluster !== typed[at];
      while (offsets[token] < oldEnd) offsets[token++] += newOffset - oldOffset;
      const text = isTakenApart
        ? (takenApart ??= new TakenApart(this.text)).add(cluster, typed[at])
        : typed[at];
      newOffset += byteLength(text);
      oldOffset = oldEnd;
      return text;
    });
    offsets[token] = newOffset;
    return [encoder.encode(restored.join("")), takenApart];
  }
}

function isAscii(cluster: string): boolean {
  return cluster.length === 1 && cluster < "\u0080";
}

function byteLength(text: string): number {
  let length = text.length;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    // Each half of a surrogate pair counts for two bytes.
    if (unit >= 0x80) length += unit < 0x800 || unit >> 11 === 0xd800 >> 11 ? 1 : 2;
  }
  return length;
}
