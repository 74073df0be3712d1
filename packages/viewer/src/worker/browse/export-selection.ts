import type { Environment } from "unity-asset-kit";
import type { ExportOptions } from "unity-asset-kit/decode";
import { type Download, ZipBlob } from "../downloads";

export type ZipOptions = Pick<ExportOptions, "as" | "imageFormat" | "pad" | "vorbis" | "mp3" | "modelFormat">;

/** An object that fails is named in the notes. `goOn` gets the number that are done, and returns false to cancel. */
export async function exportZip(
  env: Environment,
  keys: string[],
  options: ZipOptions,
  goOn: (done: number) => Promise<boolean>,
): Promise<Download> {
  const { exportAll } = await import("unity-asset-kit/export");
  const notes: string[] = [];
  const zip = new ZipBlob();
  const stopper = new AbortController();
  const ask = async (done: number): Promise<void> => {
    if (!(await goOn(done))) stopper.abort();
  };
  try {
    await ask(0);
    const entries = await exportAll(env, {
      ...options,
      key: inFileOrder(env, keys),
      signal: stopper.signal,
      onFile: (path, data) => zip.add(path, data),
      onWarning: ({ message }) => notes.push(message),
      onProgress({ done, total, entry: { key, type, status, error } }): void {
        if (error) notes.push(error.message);
        if (status === "skipped") notes.push(`${key} (${type}) is empty, so it has no file`);
        if (done < total) void ask(done);
      },
    });
    const hasFiles = entries.some(({ files }) => files.length > 0);
    return { file: hasFiles ? { name: "export.zip", blob: zip.finish() } : undefined, notes };
  } catch (error) {
    if (stopper.signal.aborted) return { notes: [] };
    throw error;
  }
}

/** The command goes through the files in order. So must the zip, however the list was sorted or clicked. */
function inFileOrder(env: Environment, keys: readonly string[]): string[] {
  const left = new Set(keys);
  const listed = env.objects.map(({ key }) => key).filter((key) => left.delete(key));
  return [...listed, ...left];
}
