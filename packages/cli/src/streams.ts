// These writes are blocking, unlike those of process.stdout. A slow pipe then pauses the command instead of filling
// memory, and a closed pipe stops the command at once.

import { fstatSync, writeSync } from "node:fs";
import { messageOf, printable, UnityError } from "@unity-asset-kit/core";

/** Thrown when stdout is closed, as by `| head`. It ends the command without counting as a failure. */
export class OutputClosed extends Error {}

const READER_LEFT = new Set<unknown>(["EPIPE", "ECONNRESET", "EOF"]);

const NOT_LAYOUT = /[^\t\r\n]+|\r(?!\n)/g;

/** Bytes are sent as they are, so they must be whole characters of UTF-8 that are safe to show, as our JSON is. */
export function writeStdout(text: string | Uint8Array): void {
  try {
    // Control characters in dumps and tables are kept for a file or pipe, but escaped for a terminal.
    const mayBeTerminal = typeof text === "string" && fstatSync(1).isCharacterDevice();
    writeAll(1, mayBeTerminal ? text.replace(NOT_LAYOUT, printable) : text);
  } catch (cause) {
    if (READER_LEFT.has((cause as NodeJS.ErrnoException).code)) throw new OutputClosed();
    throw new UnityError("IO", `stdout cannot be written: ${messageOf(cause)}`, { cause });
  }
}

export function writeStderr(text: string): void {
  try {
    writeAll(2, text);
  } catch {
    // With stderr broken, there is nowhere to report the error.
  }
}

function writeAll(descriptor: 1 | 2, text: string | Uint8Array): void {
  if (process.platform === "win32") {
    // A Windows console takes bytes in its own code page; only Node's stream gives it Unicode.
    const stream = descriptor === 1 ? process.stdout : process.stderr;
    if (stream.isTTY) return void stream.write(Buffer.from(text));
  }
  const bytes = typeof text === "string" ? Buffer.from(text) : text;
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      // The pipe is full and was made non-blocking: sleep for a millisecond.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
