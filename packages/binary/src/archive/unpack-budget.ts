import { checkLimit, type Limits } from "@unity-asset-kit/core";

/** Up to this total, the ratio is not checked. A blank texture compresses as well as a zip bomb, and is harmless. */
const FREE_OF_RATIO = 16 << 20;
const TOTAL = "the size of all that the file unpacks to";

/**
 * Counts the bytes and members that one file unpacks to, across all the archives in it. Each level of nesting may look
 * modest while the total is huge. An archive that was refused stays counted, so later ones are refused at once.
 */
export class UnpackBudget {
  private bytes = 0;
  private members = 0;

  /** `fileSize` grows while a stream is read. */
  constructor(
    private readonly limits: Limits,
    public fileSize: number,
  ) {}

  /** The bytes that may still be unpacked. */
  get room(): number {
    const { totalBytes, compressionRatio } = this.limits;
    const byRatio = Math.max(FREE_OF_RATIO, compressionRatio * Math.max(1, this.fileSize));
    return Math.max(0, Math.floor(Math.min(totalBytes, byRatio)) - this.bytes);
  }

  spend(bytes: number, members = 0): void {
    this.bytes += bytes;
    this.members += members;
    checkLimit(this.limits, "members", this.members, "the member count");
    checkLimit(this.limits, "totalBytes", this.bytes, TOTAL);
    if (this.bytes <= FREE_OF_RATIO) return;
    const ratio = Math.ceil(this.bytes / Math.max(1, this.fileSize));
    checkLimit(this.limits, "compressionRatio", ratio, `the ratio of ${this.bytes} unpacked bytes to the file's size`);
  }
}
