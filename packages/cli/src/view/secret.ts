import { randomBytes, timingSafeEqual } from "node:crypto";

/** An unguessable first segment of a URL path. It is needed because every user of a machine can reach 127.0.0.1. */
export class SecretPath {
  readonly text: string = `/${randomBytes(16).toString("hex")}/`;

  /** The comparison takes the same time wherever the first difference is. */
  begins(path: string): boolean {
    const start = Buffer.from(path).subarray(0, this.text.length);
    return start.length === this.text.length && timingSafeEqual(start, Buffer.from(this.text));
  }
}
