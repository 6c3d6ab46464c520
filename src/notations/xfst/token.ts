export interface Token {
  readonly kind:
    | "word"
    | "quoted"
    | "braced"
    | "operator"
    | "arrow"
    | "weight"
    | "power"
    | "chars"
    | "file"
    | "value"
    | "method"
    | "end";
  /** With escapes resolved, and operators in their usual spelling. For a value, its number. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}
