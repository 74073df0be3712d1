import { readdirSync } from "node:fs";
import { linesOf, sameFiles } from "../checks";
import { manyFiles, manyObjects, manyTextures } from "../generated-data";
import { atMostMegabytes, atMostTimesAsLong, type Job, type Output, type Side, timesAsFast } from "../job";
import { cli, cliExport } from "../sides";

const BASE = "a tenth";

const TENFOLD = atMostTimesAsLong(11, BASE);

async function tenfold(count: number, sideFor: (count: number) => Promise<Side>): Promise<Side[]> {
  return [
    { ...(await sideFor(count)), name: "all" },
    { ...(await sideFor(count / 10)), name: BASE },
  ];
}

function counts(countOf: (output: Output) => number, expected: number, noun: string): Job["check"] {
  return (large, small) => {
    const found = `${countOf(large).toLocaleString("en")} and ${countOf(small).toLocaleString("en")} ${noun}`;
    if (countOf(large) !== expected || countOf(small) * 10 !== expected) throw new Error(found);
    return found;
  };
}

const list = (input: string): Side => cli("list", input, "--json");
const listed = (output: Output): number => linesOf(output).filter((line) => line.includes('"GameObject"')).length;
const pictures = ({ folder }: Output): number =>
  readdirSync(folder, { recursive: true }).filter((path) => String(path).endsWith(".png")).length;

const jobs: Omit<Job, "table" | "runs">[] = [
  {
    id: "scale-objects",
    title: "list 300,000 objects",
    sides: () => tenfold(300_000, (count) => manyObjects(count).then(list)),
    check: counts(listed, 300_000, "objects"),
    targets: [TENFOLD],
  },
  {
    id: "scale-files",
    title: "list 20,000 bundles",
    sides: () => tenfold(20_000, (count) => manyFiles(count).then(list)),
    check: counts(listed, 200_000, "objects"),
    targets: [TENFOLD, atMostMegabytes(203, BASE)],
  },
  {
    id: "scale-bytes",
    title: "export 262 MB of textures",
    sides: () => tenfold(1000, async (count) => cliExport(await manyTextures(count), [], 1)),
    check: counts(pictures, 1000, "pictures"),
    targets: [
      TENFOLD,
      {
        text: "at most 1.25× the memory",
        against: BASE,
        holds: (large, small) => large.peakBytes <= 1.25 * small.peakBytes,
      },
    ],
  },
  {
    id: "scale-jobs",
    title: "the same with two jobs",
    sides: () => manyTextures(1000).then((input) => [cliExport(input, [], 2), cliExport(input, [], 1)]),
    check: sameFiles("folders"),
    targets: [timesAsFast(1.7, "ours, --jobs 1")],
  },
];

export const SCALE_JOBS: readonly Job[] = jobs.map((job) => ({ ...job, table: "scale", runs: 3 }));
