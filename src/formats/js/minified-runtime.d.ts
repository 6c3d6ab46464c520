/** `runtime.ts` as text that declares `runtime`. The build makes it. */
export declare const MINIFIED_RUNTIME: string;
