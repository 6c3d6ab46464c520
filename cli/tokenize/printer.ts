import type { Token } from "../../src/index.js";

/** How a text is printed. It is told of each token, and of each stretch between tokens, in order. */
export interface Printer {
  token(token: Token): string;
  gap?(text: string): string;
  end?(): string;
}
