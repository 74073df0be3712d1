// Starts a WebGL game in headless Chromium, cut off from the network.
import { spawn } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { DEFAULT_LIMITS } from "@unity-asset-kit/core";
import type { Image } from "@unity-asset-kit/decode";
import { decodePng } from "@unity-asset-kit/encode";

export const SCREEN = { width: 960, height: 540 };
export const HOST = resolve("tests/player/isolated-host.mjs");
/** The arguments of `unshare`. Only root can make a network namespace without a user namespace. */
export const NEW_NAMESPACE = process.getuid?.() === 0 ? ["--net"] : ["--map-root-user", "--net"];

const RECORDS = resolve(".cache/player");
/** Every wait is for a condition. This limit only ends a wait that has failed, so it allows for a very slow machine. */
const PATIENCE_MS = 240_000;
const FAILED = /^\[host\] failed|Failed to initialize player/;
const NOISE = /GL_INVALID|AudioContext|^\s*$/;

type Reply = { result?: unknown; error?: string };

/** A running game. Its log and its last screenshot are kept in `.cache/player`, under its name. */
export class Player {
  /** What the engine printed, and lines from the host that begin with `[host]`. */
  readonly log: string[] = [];
  private readonly replies = new Map<number, Reply>();
  private readonly host;
  private readonly ended: Promise<void>;
  private hasEnded = false;
  private requests = 0;

  /** Each file is served from the first of `folders` that has it, so saved files go before the game's folder. */
  constructor(
    private readonly name: string,
    folders: string[],
    screen = SCREEN,
  ) {
    mkdirSync(RECORDS, { recursive: true });
    rmSync(resolve(RECORDS, `${name}.png`), { force: true });
    const command = [...NEW_NAMESPACE, process.execPath, HOST, JSON.stringify({ folders, ...screen })];
    this.host = spawn("unshare", command, { stdio: ["ignore", "ignore", "pipe", "ipc"], serialization: "advanced" });
    this.host.stderr.on("data", (text) => this.log.push(`[host] ${text}`));
    this.host.on("message", ({ line, id, ...reply }) => (id ? this.replies.set(id, reply) : this.log.push(line)));
    this.ended = new Promise((end) => {
      const note = (cause: unknown) => {
        this.hasEnded = true;
        this.log.push(`[host] ended: ${cause}`);
        end();
      };
      this.host.on("exit", note).on("error", note);
    });
  }

  /** Repeats `look` until it gives something. Fails with the end of the log if the game stops first. */
  async until<Found>(what: string, look: () => Found | Promise<Found>): Promise<Found> {
    for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(100)) {
      const found = await look();
      if (found) return found;
      if (this.hasEnded || Date.now() > deadline || this.log.some((line) => FAILED.test(line))) {
        throw new Error(
          `${this.name} never gave ${what}. Its log ends:\n${this.log
            .filter((line) => !NOISE.test(line))
            .slice(-15)
            .join("\n")}`,
        );
      }
    }
  }

  /** Waits for a line of the log. */
  logged(pattern: RegExp): Promise<string> {
    return this.until(`a line like ${pattern}`, () => this.log.find((line) => pattern.test(line)));
  }

  async screenshot(): Promise<Image> {
    const png = (await this.ask("screenshot")) as Uint8Array;
    writeFileSync(resolve(RECORDS, `${this.name}.png`), png);
    return decodePng(png, DEFAULT_LIMITS);
  }

  /** Takes screenshots until one passes `isReady`. */
  screenshotWhen(what: string, isReady: (screen: Image) => boolean): Promise<Image> {
    return this.until(what, async () => {
      const screen = await this.screenshot();
      return isReady(screen) ? screen : undefined;
    });
  }

  /** Calls a method of the scripts of an active GameObject. */
  async sendMessage(name: string, method: string): Promise<void> {
    await this.logged(/^\[host\] started/);
    await this.ask("sendMessage", name, method);
  }

  /** Whether the scene has an active GameObject of this name. The engine tells when a message cannot be delivered. */
  async hasGameObject(name: string): Promise<boolean> {
    await this.logged(/^\[host\] started/);
    const start = this.log.length;
    await this.sendMessage(name, "NoSuchMethod");
    const answer = await this.until(`an answer about ${name}`, () =>
      this.log.slice(start).find((line) => line.includes(`SendMessage: object ${name} `)),
    );
    return answer.includes("does not have receiver");
  }

  async stop(): Promise<void> {
    if (this.host.connected) this.host.disconnect();
    await this.ended;
    writeFileSync(resolve(RECORDS, `${this.name}.log`), this.log.join("\n"));
  }

  private async ask(action: string, ...words: string[]): Promise<unknown> {
    await this.logged(/^\[host\] served/);
    const id = ++this.requests;
    this.host.send({ id, action, words });
    const { result, error } = await this.until(`an answer to ${action}`, () => this.replies.get(id));
    this.replies.delete(id);
    if (error) throw new Error(error);
    return result;
  }
}

/** Runs the game while `watch` runs, and gives its result. */
export async function play<Result>(
  name: string,
  folders: string[],
  watch: (player: Player) => Promise<Result>,
  screen = SCREEN,
): Promise<Result> {
  const player = new Player(name, folders, screen);
  try {
    return await watch(player);
  } finally {
    await player.stop();
  }
}
