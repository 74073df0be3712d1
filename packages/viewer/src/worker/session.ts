import {
  Environment,
  type InputData,
  type LoadOptions,
  type Progress,
  UnityError,
  type UnityObject,
  type Warning,
} from "unity-asset-kit";
import { RowTable } from "./browse/row-table";
import { type Action, Editor } from "./changes/editor";
import type { Row } from "./row";
import { servedFile } from "./served-file";

/** A file that the user chose, or the address of one that `unity-asset view` serves. */
export type Source = { name: string } & ({ data: Blob } | { url: string });

export interface Request {
  files: Source[];
  options: Pick<LoadOptions, "il2cpp" | "unityVersion" | "decryptKey" | "offset">;
  typeTrees: Source[];
  assemblies: Source[];
  /** The files of an earlier version, which the page starts by comparing with. */
  compare?: Source[];
}

export interface Opened {
  rows: Row[];
  problems: readonly Warning[];
}

export interface Step extends Progress {
  label: string;
}

type Report = (step: Step) => void;

/** The least time between two reports of progress, in milliseconds. */
const REPORT_INTERVAL = 80;

/** The files that are open. */
export class Session {
  readonly editor = new Editor();
  private opened: Environment | undefined;
  private request: Request | undefined;
  private table: RowTable | undefined;
  private loading: AbortController | undefined;
  /** Served files by URL, so that opening them again with other options fetches nothing twice. */
  private readonly fetched = new Map<string, InputData>();

  get env(): Environment {
    if (!this.opened) throw new UnityError("CLOSED", "no file is open");
    return this.opened;
  }

  /** The rows of the open files, as they are after the latest edit. */
  get rows(): RowTable {
    if (!this.table) throw new UnityError("CLOSED", "no file is open");
    this.table.refresh(this.editor.revision, () => this.editor.changedObjects());
    return this.table;
  }

  object(key: string): UnityObject {
    const object = this.env.byKey(key);
    if (!object) throw new UnityError("NOT_FOUND", `no object has the key ${key}`);
    return object;
  }

  /** The only way to edit. It records a step that can be undone, and leaves nothing behind if `action` throws. */
  change<Result>(label: string, action: Action<Result>): Promise<Awaited<Result>> {
    if (this.loading) {
      const message = "other files are being opened, so this edit would be lost. Make it again once they are open";
      return Promise.reject(new UnityError("CLOSED", message));
    }
    return this.editor.change(label, action);
  }

  /** If it fails, or a later call overtakes it, the files that were open stay open. */
  async open(request: Request, onStep: Report): Promise<Opened> {
    this.loading?.abort();
    const loading = new AbortController();
    this.loading = loading;
    const { signal } = loading;
    const report = throttled(onStep);
    const env = await this.load(request, report, signal).finally(() => {
      if (this.loading === loading) this.loading = undefined;
    });
    signal.throwIfAborted();
    const table = new RowTable(env, ({ file }, done, total) => {
      report({ label: "Reading names", done, total, path: file.name });
    });
    this.table = table;
    this.opened?.close();
    this.opened = env;
    this.request = request;
    this.editor.start(env);
    return { rows: table.entries.map(({ row }) => row), problems: env.warnings };
  }

  /** Opens the same files a second time, without the edits. The caller closes them. */
  loadOriginal(): Promise<Environment> {
    if (!this.request) throw new UnityError("CLOSED", "no file is open");
    return this.load(this.request, () => {}, new AbortController().signal);
  }

  /** Opens other files beside the open ones. The caller closes them. */
  loadBeside(request: Request, onStep: Report, signal: AbortSignal): Promise<Environment> {
    return this.load(request, throttled(onStep), signal);
  }

  private async load(request: Request, report: Report, signal: AbortSignal): Promise<Environment> {
    const files = await this.fetchAll(request.files, report, signal);
    return Environment.load(files, {
      ...request.options,
      typeTrees: await this.fetchAll(request.typeTrees, report, signal),
      assemblies: await this.fetchAll(request.assemblies, report, signal),
      signal,
      onProgress: (progress) => report({ ...progress, label: "Opening files" }),
    });
  }

  private async fetchAll(sources: Source[], report: Report, signal: AbortSignal): Promise<Fetched[]> {
    const files: Fetched[] = [];
    for (const source of sources) {
      report({ label: "Fetching files", done: files.length, total: sources.length, path: source.name });
      const data =
        "data" in source
          ? source.data
          : (this.fetched.get(source.url) ?? (await servedFile(source.name, source.url, signal)));
      if ("url" in source) this.fetched.set(source.url, data);
      files.push({ name: source.name, data });
    }
    return files;
  }
}

interface Fetched {
  name: string;
  data: InputData;
}

function throttled(report: Report): Report {
  let last = 0;
  return (step) => {
    if (Date.now() - last < REPORT_INTERVAL) return;
    last = Date.now();
    report(step);
  };
}
