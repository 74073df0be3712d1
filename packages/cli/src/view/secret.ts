import { randomBytes, timingSafeEqual } from "node:crypto";

/** A first step of an address that nobody can guess, such as `/Zk3…/`. Every user of a machine can reach loopback. */
export class SecretPath {
  readonly text: string = `/${randomBytes(16).toString("hex")}/`;

  /** The comparison takes the same time wherever the first difference is. */
  begins(path: string): boolean {
    const start = Buffer.from(path).subarray(0, this.text.length);
    return start.length === this.text.length && timingSafeEqual(start, Buffer.from(this.text));
  }
}
