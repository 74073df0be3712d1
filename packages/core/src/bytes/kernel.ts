import { messageOf, UnityError } from "../errors";
import { fromBase64 } from "./hex-and-base64";

const PAGE_BYTES = 65536;
/** WebAssembly memory never shrinks, so an instance that needs more than this is used for only one job. */
const KEPT_BYTES = 16 * 2 ** 20;
/** The most memory for one job. It keeps addresses positive as signed 32-bit integers. */
const MOST_BYTES = 2 ** 31 - 2 ** 24;

/** A kernel's functions, and memory for one job. */
export interface Workspace<Exports> {
  readonly exports: Exports;
  /** All of the instance's memory. */
  readonly memory: Uint8Array;
  /** The first free address, a multiple of 16. The memory there may hold data of earlier jobs. */
  readonly start: number;
}

interface Instance<Exports> {
  exports: Exports & { memory: WebAssembly.Memory };
  start: number;
}

/** A WebAssembly module from a package's `kernels` folder, compiled when it is first used. */
export class Kernel<Exports> {
  private readonly job: string;
  private readonly base64: string;
  private module: WebAssembly.Module | undefined;
  private kept: Instance<Exports> | undefined;
  private refused = false;

  /** `job` is for messages, as in "decoding BC7". */
  constructor(job: string, base64: string) {
    this.job = job;
    this.base64 = base64;
  }

  /** Whether WebAssembly can run here. A job that has a JavaScript fallback checks this first. */
  get available(): boolean {
    if (this.refused) return false;
    try {
      this.kept ??= this.instantiate();
    } catch {
      this.refused = true;
    }
    return !this.refused;
  }

  /** A workspace with room for `bytes` bytes. It is shared, and valid only until the next call. */
  borrow(bytes: number): Workspace<Exports> {
    if (!(bytes <= KEPT_BYTES)) return this.create(bytes);
    this.kept ??= this.instantiate();
    return this.reserve(this.kept, bytes);
  }

  /** A workspace that is not shared, for state that must outlive a call. Its memory starts as zeros. */
  create(bytes: number): Workspace<Exports> {
    return this.reserve(this.instantiate(), bytes);
  }

  private instantiate(): Instance<Exports> {
    if (typeof WebAssembly === "undefined") {
      throw new UnityError("UNSUPPORTED", `${this.job} needs WebAssembly, which is switched off or absent here`);
    }
    try {
      this.module ??= new WebAssembly.Module(fromBase64(this.base64));
      const exports = new WebAssembly.Instance(this.module).exports as Instance<Exports>["exports"];
      return { exports, start: exports.memory.buffer.byteLength };
    } catch (error) {
      throw new UnityError(
        "UNSUPPORTED",
        `${this.job} needs WebAssembly with SIMD, which was refused (${messageOf(error)}). A page's Content Security ` +
          "Policy must allow 'wasm-unsafe-eval'. Chrome before 115 compiles WebAssembly only in a Worker",
        { cause: error },
      );
    }
  }

  private reserve({ exports, start }: Instance<Exports>, bytes: number): Workspace<Exports> {
    const tooMuch = (): UnityError =>
      new UnityError("LIMIT", `${this.job} needs ${bytes} bytes of memory, more than is free`);
    if (!(bytes <= MOST_BYTES)) throw tooMuch();
    const missing = start + bytes - exports.memory.buffer.byteLength;
    try {
      if (missing > 0) exports.memory.grow(Math.ceil(missing / PAGE_BYTES));
    } catch {
      throw tooMuch();
    }
    return { exports, memory: new Uint8Array(exports.memory.buffer), start };
  }
}
