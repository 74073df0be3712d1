import { createHash } from "node:crypto";

export const sha256Of = (data: Uint8Array): string => createHash("sha256").update(data).digest("hex");

export function startSha256(): { update(data: Uint8Array): void; hex(): string } {
  const hash = createHash("sha256");
  return { update: (data) => void hash.update(data), hex: () => hash.digest("hex") };
}

/** Lets waiting messages and signals have their turn. */
export const pause = (): Promise<void> => new Promise((resume) => setImmediate(resume));
