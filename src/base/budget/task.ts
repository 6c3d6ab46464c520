/** What is being built, for reports of progress and for the position of a time-out. */
import type { Span } from "../errors.js";
import { Scoped } from "./scoped.js";
import { lookSoon } from "./watch.js";

export interface Task {
  /** The definition, two-level rule, variable or macro that is being built, if it has a name. */
  readonly name?: string | undefined;
  /** Where the work is written. */
  readonly span?: Span | undefined;
  /** The step of a cascade that is being composed. The first has the number 1. */
  readonly step?:
    | { readonly number: number; readonly count: number; readonly name: string | undefined }
    | undefined;
}

export const task = /* @__PURE__ */ new Scoped<Task>({});

/** Runs `action` as a part of the task under way, whose name and place hold unless it has its own. */
export function building<T>(part: Task, action: () => T): T {
  const { name = task.value.name, span = task.value.span, step } = part;
  lookSoon();
  return task.during({ name, span, step }, action);
}
