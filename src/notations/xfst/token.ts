export interface Token {
  readonly kind:
    "word" | "quoted" | "braced" | "operator" | "arrow" | "weight" | "power" | "file" | "end";
  /** With escapes resolved, and operators in their usual spelling. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}
