import { readFileSync } from "node:fs";

export const mediaFile = (name: string) => new Uint8Array(readFileSync(new URL(`media/${name}`, import.meta.url)));
