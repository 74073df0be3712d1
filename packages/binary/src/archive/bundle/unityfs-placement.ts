// The header does not always tell where a bundle's parts lie, so the reader tries each possibility.

import { parseUnityVersion, type UnityVersion, versionAtLeast } from "@unity-asset-kit/core";
import { type BlockLayout, BundleFlag } from "./bundle";

export type Placement = Pick<BlockLayout, "encrypted" | "headerAligned" | "dataAligned">;

/** Whether flag 0x200 means padding in this engine version. A stripped version counts as a recent one. */
export function knowsPaddingFlag(version: UnityVersion | undefined): boolean {
  if (!version) return true;
  if (version.major === 2020) return versionAtLeast(version, 2020, 3, 34);
  if (version.major === 2021) return versionAtLeast(version, 2021, 3, 2);
  return versionAtLeast(version, 2022, 1, 1);
}

/** Late releases of 2019.4 align the header while they still say format 6. */
export function alignsHeader(format: number, version: UnityVersion | undefined): boolean {
  return format >= 7 || (version?.major === 2019 && versionAtLeast(version, 2019, 4, 15));
}

/**
 * The possible placements, likeliest first. The others cover stripped or false versions, and bundles of other tools.
 */
export function placementsOf(format: number, flags: number, engineVersion: string, fallback?: string): Placement[] {
  const version = parseUnityVersion(engineVersion) ?? parseUnityVersion(fallback);
  const aligned = alignsHeader(format, version);
  const alignments = format >= 7 ? [true] : [aligned, !aligned];
  return meaningsOf(flags, version).flatMap((meaning) =>
    alignments.map((headerAligned) => ({ ...meaning, headerAligned })),
  );
}

function meaningsOf(flags: number, version: UnityVersion | undefined): Omit<Placement, "headerAligned">[] {
  const dataAligned = (flags & BundleFlag.paddedOrEncrypted) !== 0;
  const plain = { encrypted: false, dataAligned };
  if (flags & BundleFlag.encrypted) return [{ encrypted: true, dataAligned }, plain];
  if (!dataAligned) return [plain];
  const encrypted = { encrypted: true, dataAligned: false };
  return knowsPaddingFlag(version) ? [plain, encrypted] : [encrypted, plain];
}
