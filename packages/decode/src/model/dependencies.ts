import {
  checkLimit,
  type Limits,
  type PPtr,
  quote,
  UnityError,
  type UnityErrorCode,
  type UnityObject,
  type WarningOptions,
} from "@unity-asset-kit/core";

/**
 * Follows a model's pointers. A missing or broken part gives a warning, because the rest of the model is still useful.
 */
export class Dependencies {
  readonly limits: Limits;
  private readonly place: string;
  private readonly options: WarningOptions;
  private readonly warned = new Set<string>();
  private steps: number = 0;

  constructor(root: UnityObject, options: WarningOptions) {
    this.limits = root.file.limits;
    this.place = `${root.file.path}: ${root.type} ${root.pathId}`;
    this.options = options;
  }

  /**
   * Counts work against a limit. Use it for work that can grow faster than the file, such as each node visiting all
   * others.
   */
  spend(steps: number): void {
    this.steps += steps;
    checkLimit(this.limits, "arrayLength", this.steps, "the count of the model's samples, morph targets and visits");
  }

  warn(code: UnityErrorCode, message: string): void {
    if (this.warned.has(message)) return;
    this.warned.add(message);
    this.options.onWarning?.({ code, message: `${this.place}: ${message}` });
  }

  /** `what` names the target in warnings, as in "a mesh". A null pointer gives no warning. */
  follow(
    owner: UnityObject,
    pointer: PPtr | undefined,
    what: string,
    types?: readonly string[],
  ): UnityObject | undefined {
    if (!pointer?.m_PathID) return undefined;
    const target = owner.resolve(pointer);
    if (!target) {
      const file = quote(owner.file.externals[pointer.m_FileID - 1] ?? owner.file.name);
      this.warn(
        "NOT_FOUND",
        `${what} is left out, because it is not found in ${file}. Load that file too, or set root (--root)`,
      );
    } else if (types && !types.includes(target.type)) {
      this.warn("UNSUPPORTED", `${what} is left out, because it is a ${target.type}`);
      return undefined;
    }
    return target;
  }

  attempt<Result>(what: string, read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof UnityError) || ["LIMIT", "CLOSED", "IO"].includes(error.code)) throw error;
      this.warn(error.code, `${what} is left out: ${error.message}`);
      return undefined;
    }
  }
}
