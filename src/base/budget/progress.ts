import { Scoped } from "./scoped.js";

/** Told now and then of the states that a long operation has built. It has no say in its size. */
export const onProgress = new Scoped<((states: number) => void) | undefined>(undefined);
