import type { Peer } from "./peers";

/** Stands in a command for the empty folder that each run gets. */
export const OUT = "{out}";

export interface Side {
  name: string;
  /** What to install; ours has none. */
  peer?: Peer;
  command: string[];
  threads: number;
  /** For a side that is only there to be looked at, such as an empty process. */
  unchecked?: boolean;
}

export interface Output {
  folder: string;
  stdout: string;
}

export interface Figures {
  seconds: number;
  peakBytes: number;
  /** The size of the files written. */
  writtenBytes: number;
  /** The PSNR of a lossy encoder. */
  decibels?: number;
}

export interface Target {
  text: string;
  /** The name of the side that the first one is held against. */
  against: string;
  holds(first: Figures, other: Figures): boolean;
}

export interface Job {
  id: string;
  title: string;
  table: "process" | "kernel" | "scale";
  runs: number;
  /** The first side is the one that the others are compared with. */
  sides(): Promise<Side[]>;
  /** Says what work both did, or throws if it is not the same. Needless if the other sides are unchecked. */
  check?(first: Output, other: Output): string;
  /** For lossy encoders, whose outputs differ: the PSNR of one side's output. */
  decibels?(output: Output): number;
  targets: Target[];
  /** Why peers that might be expected are left out. */
  cannot?: Partial<Record<Peer, string>>;
  /** Of a kernel's rate, in millions a second. */
  unit?: "MB/s" | "Mpx/s";
}

export function timesAsFast(times: number, against: string): Target {
  return { text: `${times}× as fast`, against, holds: (first, other) => other.seconds >= times * first.seconds };
}
