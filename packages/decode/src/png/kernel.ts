import { Kernel } from "@unity-asset-kit/core";
import pngWasm from "../png-kernel.generated";

export interface PngKernel {
  survey(source: number, count: number, first: number): number;
  reset(): void;
  collectColours(source: number, count: number): number;
  paletteAddress(): number;
  paletteSize(): number;
  renumber(): void;
  filterRows(
    source: number,
    count: number,
    width: number,
    row: number,
    previous: number,
    target: number,
    channels: number,
    hasPalette: boolean,
    isMask: boolean,
    smooth: boolean,
  ): void;
  adler32(previous: number, source: number, bytes: number): number;
  beginStream(): void;
  deflateBlock(source: number, bytes: number, work: number, target: number, isLast: boolean): number;
}

export const kernel: Kernel<PngKernel> = new Kernel("writing PNG", pngWasm);
