import { createHash } from "node:crypto";

export const sha256Of = (data: Uint8Array): string => createHash("sha256").update(data).digest("hex");

/** Lets waiting messages and signals have their turn. */
export const pause = (): Promise<void> => new Promise((resume) => setImmediate(resume));
