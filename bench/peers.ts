import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE, Unavailable } from "./cache";

export const PYTHON: string = join(CACHE, "venv/bin/python");
export const RUST_CLI: string = join(CACHE, "cargo/bin/unity-asset");
export const NPM_PREFIX: string = join(CACHE, "npm");
const RABEX_FOLDER = join(CACHE, "rabex");
export const RABEX: string = join(RABEX_FOLDER, "target/release/with-rabex");

/** The commit of this package's last release, which is a peer too. */
const RELEASE = "fac81c6";
const RELEASE_FOLDER = join(CACHE, `release-${RELEASE}`);
export const RELEASE_CLI: string = join(RELEASE_FOLDER, "dist/node/cli.cjs");

const PYPI: readonly string[] = [
  "UnityPy==1.25.2",
  "unityparser==4.0.0",
  "texture2ddecoder==1.0.6",
  "lz4==4.4.5",
  "etcpak==0.9.15",
  "astc-encoder-py==0.1.12",
];
const UNITY_RS = "unity-rs==0.6.1";
const TREE_GENERATOR = "TypeTreeGeneratorAPI==0.0.10";
const UNITY_JS = "@arkntools/unity-js@4.0.0";
const CRATE = "unity-asset-cli@0.2.0";

export const PEER_VERSIONS: string = [
  ...PYPI,
  UNITY_RS,
  TREE_GENERATOR,
  UNITY_JS,
  CRATE,
  "rabex 0.2.1",
  `the release ${RELEASE}`,
]
  .join(", ")
  .replace(/==|\b@/g, " ");

export const PEERS = {
  UnityPy: installPython,
  unityparser: installPython,
  liblz4: installPython,
  liblzma: installPython,
  texture2ddecoder: installPython,
  etcpak: installPython,
  astcenc: installPython,
  "unity-rs": (): void => installWheel(UNITY_RS),
  TypeTreeGeneratorAPI: (): void => installWheel(TREE_GENERATOR),
  rabex: buildRabex,
  release: buildRelease,
  "unity-js": (): void =>
    installOnce(UNITY_JS, [["npm", "install", "--ignore-scripts", "--prefix", NPM_PREFIX, UNITY_JS]]),
  "unity-asset-cli": (): void => installOnce(CRATE, [["cargo", "install", CRATE, "--root", join(CACHE, "cargo")]]),
} as const;

export type Peer = keyof typeof PEERS;

/** Python also measures the processes and checks their work, so every run needs it. */
export function installPython(): void {
  const packages = [...PYPI, "numpy"];
  installOnce(packages.join(" "), [
    ["python3", "-m", "venv", join(CACHE, "venv")],
    [PYTHON, "-m", "pip", "install", "--quiet", ...packages],
  ]);
}

/** These are installed apart from the rest, so that a platform which lacks one of them loses only that peer. */
function installWheel(wheel: string): void {
  installOnce(wheel, [[PYTHON, "-m", "pip", "install", "--quiet", wheel]]);
}

/** Cargo builds a copy, so that it writes nothing among the sources. It compiles again only after a change. */
function buildRabex(): void {
  cpSync("bench/programs/with-rabex", RABEX_FOLDER, { recursive: true, preserveTimestamps: true });
  runInstaller(["cargo", "build", "--quiet", "--release", "--manifest-path", join(RABEX_FOLDER, "Cargo.toml")]);
}

function buildRelease(): void {
  const archive = `${RELEASE_FOLDER}.tar`;
  installOnce(`release ${RELEASE}`, [
    ["git", "archive", "--prefix", `release-${RELEASE}/`, "--output", archive, RELEASE],
    ["tar", "-xf", archive, "-C", CACHE],
    ["pnpm", "--dir", RELEASE_FOLDER, "install", "--frozen-lockfile", "--ignore-scripts"],
    ["npm", "run", "--prefix", RELEASE_FOLDER, "build:js"],
  ]);
}

export function runInstaller([command, ...args]: readonly string[]): void {
  const { status, error } = spawnSync(command, args, { stdio: ["ignore", 2, 2] });
  if (status !== 0) throw new Unavailable(`not installed: \`${command}\` ${error ? "is missing" : "failed"}`);
}

function installOnce(packages: string, commands: readonly string[][]): void {
  const marker = join(CACHE, "installed", packages.replace(/[^\w.]+/g, "-"));
  if (existsSync(marker)) return;
  console.error(`installing ${packages}`);
  mkdirSync(join(CACHE, "installed"), { recursive: true });
  for (const command of commands) runInstaller(command);
  writeFileSync(marker, "");
}
