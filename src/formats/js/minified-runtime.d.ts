/** The build makes these: each is the body of a function that opens `tables`. */
export const RUNTIME: string;
export const BIMACHINE_RUNTIME: string;
