/** For `rulec test --watch`: how the failures have changed since each file was last run. */
import { printable } from "../src/base/diagnostics.js";
import type { Paint } from "./colour.js";
import { type Failure, type Outcome, shownInput } from "./test-report.js";
import { firstFew } from "./wording.js";

export class History {
  private readonly failuresOf = new Map<string, readonly Failure[]>();

  changesIn(outcomes: readonly Outcome[], paint: Paint): string[] {
    const changes = outcomes.map(({ file, failures }) => {
      const earlier = this.failuresOf.get(file) ?? failures;
      return {
        broken: without(failures, earlier).map(
          (failure) => `${shownInput(failure)} (${printable(file)}:${failure.line})`,
        ),
        mended: without(earlier, failures).map(shownInput),
      };
    });
    for (const { file, failures } of outcomes) this.failuresOf.set(file, failures);
    const broken = changes.flatMap((change) => change.broken);
    const mended = changes.flatMap((change) => change.mended);
    return [
      ...(broken.length > 0 ? [`${paint("error", "newly failing:")} ${firstFew(broken)}`] : []),
      ...(mended.length > 0
        ? [`${paint("success", "no longer failing:")} ${firstFew(mended)}`]
        : []),
    ];
  }
}

/** A case is known by its input, since an edit moves the lines. Paradigms may repeat an input. */
function without(failures: readonly Failure[], others: readonly Failure[]): Failure[] {
  const keyOf = ({ direction, input }: Failure): string => `${direction} ${input}`;
  const counts = new Map<string, number>();
  for (const key of others.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return failures.filter((failure) => {
    const left = counts.get(keyOf(failure)) ?? 0;
    counts.set(keyOf(failure), left - 1);
    return left <= 0;
  });
}
