import * as fs from "node:fs";
import { dirname, resolve } from "node:path";
import { locateError, UnityError, type Warning } from "@unity-asset-kit/core";
import { whileReading } from "../disk-errors";
import { inherit, type Manifest, parseManifest } from "./manifest";

/** Reads a user's manifest and merges in everything that it inherits through `#base`. */
export function loadManifest(path: string, warn?: (warning: Warning) => void): Manifest {
  const chain: string[] = [];
  let manifest: Manifest = {};
  for (let next: string | undefined = path; next !== undefined; ) {
    const current: string = next;
    const real = whileReading(current, () => fs.realpathSync.native(current));
    if (chain.includes(real)) {
      throw new UnityError("INVALID_VALUE", `${path}: #base goes in a circle: ${[...chain, real].join(" -> ")}`);
    }
    chain.push(real);
    const { base, ...own } = readManifest(current, warn);
    manifest = inherit(own, manifest);
    next = base === undefined ? base : resolve(dirname(current), base.replaceAll("\\", "/"));
  }
  return manifest;
}

export function readManifest(path: string, warn?: (warning: Warning) => void): Manifest {
  const bytes = whileReading(path, () => fs.readFileSync(path));
  try {
    return parseManifest(bytes, (message) => warn?.({ code: "UNSUPPORTED", message: `${path}: ${message}` }));
  } catch (error) {
    throw locateError(error, path);
  }
}
