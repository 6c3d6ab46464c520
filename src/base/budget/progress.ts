/** Telling the user's listeners how the work goes. */
import { listenerDepth } from "./depth.js";
import { asInterruption } from "./interruption.js";
import { chosenLimit } from "./limit.js";
import { Scoped } from "./scoped.js";
import { allowance } from "./speculation.js";
import { type Task, task } from "./task.js";
import { lookSoon, watch, watching } from "./watch.js";

const REPORT_EVERY_MS = 50;

/** What `onProgress` is told. */
export interface Progress extends Task {
  /** The time since the call that was given the listener began. */
  readonly seconds: number;
  /** The states so far of the machine that grew last. */
  readonly states: number;
}

/** Tells `onWork` of a number of states. An inner `onWork` takes the place of an outer one. */
export const tellOfWork = /* @__PURE__ */ new Scoped<((states: number) => void) | undefined>(
  undefined,
);

/** The first report comes with the first work. */
export function withProgress<T>(
  onProgress: ((progress: Progress) => void) | undefined,
  action: () => T,
): T {
  if (!onProgress) return action();
  const started = performance.now();
  let due = started;
  const look = (now: number, states: number): void => {
    if (now < due) return;
    const { name, span, step } = task.value;
    apart(() => onProgress({ name, span, step, seconds: (now - started) / 1000, states }));
    // Counted from here, so that a slow listener leaves time for the work.
    due = performance.now() + REPORT_EVERY_MS;
  };
  return watching(look, () => {
    lookSoon();
    return action();
  });
}

export function withWorkTold<T>(
  onWork: ((states: number) => void) | undefined,
  action: () => T,
): T {
  if (!onWork) return action();
  const tell = (states: number): void => apart(() => onWork(states));
  let due = 0;
  const look = (now: number, states: number): void => {
    if (now < due || states === 0 || tellOfWork.value !== tell) return;
    tell(states);
    due = performance.now() + REPORT_EVERY_MS;
  };
  return tellOfWork.during(tell, () => watching(look, action));
}

/** Runs a listener outside the budget of the work that it interrupts. */
function apart(listener: () => void): void {
  const settings = [
    [watch, undefined],
    [tellOfWork, undefined],
    [task, {}],
    [chosenLimit, undefined],
    [allowance, Infinity],
    [listenerDepth, listenerDepth.value + 1],
  ] as [Scoped<unknown>, unknown][];
  try {
    settings.reduce(
      (inner, [setting, value]) =>
        () =>
          setting.during(value, inner),
      listener,
    )();
  } catch (error) {
    throw asInterruption(error);
  }
}
