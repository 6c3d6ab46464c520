/** Turns the path of an output into edits of the word as it was typed. */
import { clustersOf } from "../text/letters.js";
import { reassemble, type TakenApart } from "../text/taken-apart.js";
import type { Step } from "./lattice.js";
import { EMISSION, FROM, START } from "./moves.js";
import type { Alignment, Edit } from "./options.js";
import type { Trace } from "./trace.js";

/** `steps` are the arcs of a path that writes `output`, with offsets that count tokens. */
export function alignmentOf(
  trace: Trace,
  word: string,
  output: string,
  steps: readonly Edit[],
): Alignment {
  const [text, offsets] = trace.tokens.asString();
  const isChange = (edit: Edit): boolean => edit.text !== text.slice(edit.start, edit.end);
  const joined: Edit[] = [];
  for (const step of steps) {
    const edit = { start: offsets[step.start], end: offsets[step.end], text: step.text };
    if (!isChange(edit)) continue;
    const last = joined.at(-1);
    // Where one side of a replacement is the longer, its rest is paired with nothing.
    const continues =
      last?.end === edit.start &&
      (edit.start === edit.end || (edit.text === "" && last.text !== ""));
    if (continues)
      joined[joined.length - 1] = { ...last, end: edit.end, text: last.text + edit.text };
    else joined.push(edit);
  }
  const edits = joined.filter(isChange);
  if (text === word) return { output, edits };
  const typed = inTypedText(edits, text, word, trace.tokens.takenApart);
  return {
    output,
    edits:
      applied(typed, word, 0, word.length) === output
        ? typed
        : [{ start: 0, end: word.length, text: output }],
  };
}

export function stepsAlong(path: readonly Step[]): Edit[] {
  let end = 0;
  return path.map(({ read, written }) => ({ start: end, end: read ? ++end : end, text: written }));
}

/** The arcs of the first path that do not copy. */
export function firstSteps(trace: Trace): (Edit & { readonly emission: number })[] {
  const pool = trace.frontiers.moves.cells.data;
  const steps = [];
  for (let end = trace.tokens.count, { member } = trace.endings[0]; ;) {
    const edge = trace.edgeInto(end, member);
    const from = pool[edge + FROM];
    if (from === START) return steps.reverse();
    const emission = pool[edge + EMISSION];
    const { text } = trace.machine.emissions[emission];
    const start = from < 0 ? end : end - 1;
    if (text !== undefined) steps.push({ start, end, text, emission });
    end = start;
    member = from < 0 ? ~from : from;
  }
}

function applied(edits: readonly Edit[], text: string, from: number, to: number): string {
  const parts = edits.map(
    (edit, at) => text.slice(edits[at - 1]?.end ?? from, edit.start) + edit.text,
  );
  return parts.join("") + text.slice(edits.at(-1)?.end ?? from, to);
}

/** `text` is `word` respelled, character by character. An edit takes in the whole of a respelled one. */
function inTypedText(
  edits: readonly Edit[],
  text: string,
  word: string,
  takenApart: TakenApart | undefined,
): Edit[] {
  const [read, typed] = [clustersOf(text), clustersOf(word)];
  const result: Edit[] = [];
  for (let cluster = 0, next = 0, textEnd = 0, end = 0; cluster < read.length;) {
    const [textStart, start, first] = [textEnd, end, next];
    do {
      textEnd += read[cluster].length;
      end += typed[cluster++]?.length ?? 0;
      while (next < edits.length && (edits[next].start < textEnd || edits[next].end === textEnd))
        next++;
    } while (edits[next - 1]?.end > textEnd);
    const within = edits.slice(first, next);
    const plain = applied(within, text, textStart, textEnd);
    const written = reassemble(plain, takenApart);
    const original = word.slice(start, end);
    const shift = start - textStart;
    if (written === plain && original === text.slice(textStart, textEnd))
      for (const edit of within)
        result.push({ ...edit, start: edit.start + shift, end: edit.end + shift });
    else if (written !== original) result.push({ start, end, text: written });
  }
  return result;
}
