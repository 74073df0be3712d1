import { psnrOf } from "../checks";
import { type Job, type Target, timesAsFast } from "../job";
import { busyPicture, corpus } from "../real-data";
import { ourKernel, python } from "../sides";

const WITH_FAST_EFFORT: readonly string[] = ["BC1", "BC3", "BC4", "BC5", "ETC2_RGB", "ETC2_RGBA"];
const OTHERS: readonly string[] = ["BC7", "ASTC_4x4", "ASTC_6x6", "ASTC_8x8"];
const ON_BUSY_PICTURE: readonly string[] = ["BC1", "ETC2_RGB", "BC7", "ASTC_4x4", "ASTC_6x6"];

function atMostDecibelsLower(decibels: number, against: string): Target {
  return {
    text: decibels ? `within ${decibels} dB` : "no lower PSNR",
    against,
    found: (first, other) => `${(Number(first.decibels) - Number(other.decibels)).toFixed(2)} dB`,
    holds: (first, other) => Number(first.decibels) >= Number(other.decibels) - decibels,
  };
}

/** A job for each effort that the format has. Where there are two, only the fast one has a speed to reach. */
function jobsOf(format: string, isBusy: boolean): Job[] {
  const peer = format.startsWith("ASTC") ? "astcenc" : "etcpak";
  const job = (effort: "thorough" | "fast" | undefined, targets: Target[]): Job => {
    let picture = "";
    const mark = effort === "fast" ? "-fast" : "";
    const label = effort && `, ${effort === "fast" ? "fast" : "thorough (the default)"}`;
    return {
      id: `encode-${format.toLowerCase()}${mark}${isBusy ? "-busy" : ""}`,
      title: `${format.replace("_", " ")} encoding${label ?? ""}${isBusy ? ", busy atlas" : ""}`,
      table: "kernel",
      runs: 3,
      unit: "Mpx/s",
      async sides() {
        picture = isBusy ? await busyPicture() : corpus("textures/ferris_512.png");
        return [ourKernel(`encode-${format}${mark}`, picture), python(peer, "kernel", `encode-${format}`, picture)];
      },
      decibels: (output) => psnrOf(format, picture, output),
      targets,
    };
  };
  if (OTHERS.includes(format)) return [job(undefined, [timesAsFast(0.5, peer, 1), atMostDecibelsLower(1, peer)])];
  const noWorse = atMostDecibelsLower(0, peer);
  return [job("thorough", [noWorse]), job("fast", [timesAsFast(0.3, peer, 1), noWorse])];
}

export const ENCODER_JOBS: readonly Job[] = [
  ...[...WITH_FAST_EFFORT, ...OTHERS].flatMap((format) => jobsOf(format, false)),
  ...ON_BUSY_PICTURE.flatMap((format) => jobsOf(format, true)),
];
