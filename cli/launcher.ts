/** The file that starts the command. */
export const LAUNCHER = "rulec.cjs";
/** Set for a thread that the command starts to help it. */
export const HELPER_VARIABLE = "RULEC_HELPER_THREAD";
