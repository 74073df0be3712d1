// The entry point of an export's worker thread. It opens the input itself, so no asset's data passes between threads.

import { on } from "node:events";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { Environment } from "@unity-asset-kit/environment";
import { type Outcome, work } from "../job";
import type { Names } from "../output-names";
import { type FolderJob, type WorkerInput, type WorkerMessage, writerFor } from "./threads.node.js";

async function main({ paths, load }: WorkerInput): Promise<void> {
  const env = await Environment.load(paths, load);
  const messages = on(parentPort as MessagePort, "message");
  const receive = async <Message>(): Promise<Message> => (await messages.next()).value[0];
  const job = await receive<FolderJob>();
  let reported = env.warnings.length;
  const outcomes: Outcome[] = [];
  const send = (): void => {
    if (outcomes.length === 0) return;
    const warnings = env.warnings.slice(reported);
    reported = env.warnings.length;
    parentPort?.postMessage({ outcomes: outcomes.splice(0), warnings } satisfies WorkerMessage);
  };
  try {
    await work(env, job, receive<Names>(), writerFor(job), (outcome) => {
      // Sending a message costs as much as exporting a small object, so outcomes are collected until the next pause.
      // A failure is sent at once, because it may have to stop the job.
      if (outcomes.push(outcome) === 1) setImmediate(send);
      if (outcome.entry.error) send();
    });
  } finally {
    send();
    env.close();
    await messages.return?.();
  }
}

void main(workerData);
