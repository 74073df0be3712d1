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

export interface Goal {
  text: string;
  holds(first: Figures, other: Figures): boolean;
}

/** What a job must reach. */
export interface Target extends Goal {
  /** The name of the side that the first one is held against. */
  against: string;
  /** The measured figure, to print beside the verdict. */
  found?(first: Figures, other: Figures): string;
  /** A harder goal, which we would like to reach. */
  aim?: Goal;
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

export function timesAsFast(times: number, against: string, aim?: number): Target {
  const speed = (first: Figures, other: Figures): number => other.seconds / first.seconds;
  const goal = (least: number): Goal => ({ text: `${least}× as fast`, holds: (...both) => speed(...both) >= least });
  return {
    ...goal(times),
    against,
    found: (...both) => `${speed(...both).toFixed(2)}×`,
    aim: aim ? goal(aim) : undefined,
  };
}

export function atMostTimesAsLong(times: number, against: string, aim?: number): Target {
  const cost = (first: Figures, other: Figures): number => first.seconds / other.seconds;
  const goal = (most: number): Goal => ({
    text: `at most ${most}× the time`,
    holds: (...both) => cost(...both) <= most,
  });
  return {
    ...goal(times),
    against,
    found: (...both) => `${cost(...both).toFixed(2)}×`,
    aim: aim ? goal(aim) : undefined,
  };
}

export function atMostMegabytes(megabytes: number, against: string): Target {
  return {
    text: `at most ${megabytes} MB`,
    against,
    found: ({ peakBytes }) => `${(peakBytes / 1e6).toFixed(1)} MB`,
    holds: ({ peakBytes }) => peakBytes <= megabytes * 1e6,
  };
}
