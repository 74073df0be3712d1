import { type Limits, resolveLimits, UnityError } from "@unity-asset-kit/core";
import { DerivedValues } from "./derived";
import { checkOptions, LOAD_OPTIONS, type LoadOptions } from "./options";
import { Warnings } from "./warnings";

/** What every part of one environment shares: its settings, its warnings, its caches, and whether it is open. */
export class Context {
  readonly options: Readonly<LoadOptions>;
  readonly limits: Limits;
  readonly warnings = new Warnings();
  readonly derived = new DerivedValues();
  #isClosed = false;
  #closer: AbortController | undefined;

  constructor(options: LoadOptions) {
    checkOptions(options);
    this.warnings.addUnknownOptions("Environment.load", options, LOAD_OPTIONS);
    this.options = { ...options };
    this.limits = resolveLimits(options.limits);
  }

  /** Reports an error that need not stop the work. It becomes a warning, or is thrown if the `strict` option is set. */
  tolerate(fault: UnityError): void {
    if (this.options.strict) throw fault;
    this.warnings.add(fault);
  }

  /** Aborts when the environment is closed, which ends its downloads. */
  get closing(): AbortSignal {
    this.checkOpen();
    this.#closer ??= new AbortController();
    return this.#closer.signal;
  }

  checkOpen(): void {
    if (this.#isClosed) throw new UnityError("CLOSED", "the environment is closed");
  }

  close(): void {
    this.#isClosed = true;
    this.#closer?.abort(new UnityError("CLOSED", "the environment is closed"));
    this.derived.close();
  }
}
