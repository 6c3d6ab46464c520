/** Frames of variables, linked by where they were written. */
import { RulecError } from "../../base/errors.js";
import type { Fst } from "../../fst/core/fst.js";
import type { Expression } from "./syntax.js";
import type { FsmValue, Value } from "./values.js";

export interface FunctionValue {
  readonly type: "function";
  readonly sigil: string;
  readonly parameters: readonly { readonly name: string; readonly default?: Binding | undefined }[];
  run(args: readonly Binding[]): Binding | undefined;
}

export type Binding =
  Value | FunctionValue | { readonly type: "production"; readonly body: Expression };

export function fsmOf(fst: Fst): FsmValue {
  return { type: "fsm", fst };
}

export function sigilOfValue(value: Binding): string {
  if (value.type === "function") return value.sigil;
  return { fsm: "$", number: "#", fsmList: "$@", numberList: "#@", production: "$>" }[value.type];
}

export class Scope {
  readonly bindings = new Map<string, Binding>();
  private readonly externals = new Map<string, Scope>();
  private readonly readFromOutside = new Set<string>();

  constructor(readonly parent?: Scope) {}

  get(name: string): Binding {
    const owner = this.ownerOf(name);
    // The program's own frame may shadow a predefined name at any time.
    if (owner !== this && this.parent?.parent) this.readFromOutside.add(name);
    return owner.bindings.get(name) as Binding;
  }

  set(name: string, value: Binding): void {
    const owner = this.externals.get(name);
    if (!owner && this.readFromOutside.has(name)) {
      throw new RulecError(
        "invalid",
        `${name} was read from an outer scope, so it cannot also be local`,
        {
          hint: `to change the outer one, start the block with: external ${name} ;`,
        },
      );
    }
    (owner ?? this).bindings.set(name, value);
  }

  declareExternal(name: string): void {
    if (this.bindings.has(name)) throw new RulecError("invalid", `${name} is already local`);
    this.externals.set(name, this.ownerOf(name));
  }

  delete(name: string): void {
    this.ownerOf(name);
    if (!(this.externals.get(name) ?? this).bindings.delete(name))
      throw new RulecError(
        "invalid",
        `${name} belongs to an outer scope, and was not declared external`,
      );
  }

  private ownerOf(name: string): Scope {
    if (this.bindings.has(name)) return this;
    if (this.parent) return this.parent.ownerOf(name);
    if (/rtn|^\$\^sub$/i.test(name) && name.includes("^"))
      throw new RulecError("invalid", `${name} is not supported`, {
        hint: "transition networks are left out",
      });
    throw new RulecError("invalid", `${name} is not defined`);
  }
}
