import * as crypto from "node:crypto";

/** `hash` came with Node 20.12. It is several times quicker for a few bytes, since it makes no object. */
export const sha256Of = (data: Uint8Array): string =>
  crypto.hash?.("sha256", data) ?? crypto.createHash("sha256").update(data).digest("hex");

export function startSha256(): { update(data: Uint8Array): void; hex(): string } {
  const hash = crypto.createHash("sha256");
  return { update: (data) => void hash.update(data), hex: () => hash.digest("hex") };
}

/** Lets waiting messages and signals have their turn. */
export const pause = (): Promise<void> => new Promise((resume) => setImmediate(resume));
