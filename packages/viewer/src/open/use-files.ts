import { proxy } from "comlink";
import { useEffect, useRef, useState } from "preact/hooks";
import { library, worker } from "../calls/library";
import { messageOf } from "../shared/wording";
import type { Opened, Request, Source, Step } from "../worker/session";
import { listedRequest, parseListing } from "./listed-request";

export interface Files {
  /** `serial` differs for each load. */
  opened?: Opened & { serial: number; request: Request };
  /** Only while loading. */
  step?: Step;
  /** Why the last load failed. */
  failure?: { message: string; request: Request };
  open(request: Request | Promise<Request>): void;
  dismissFailure(): void;
}

const NOTHING: Request = { files: [], options: {}, typeTrees: [], assemblies: [] };

/** A key, a version and assemblies belong to one game. Type trees serve any. */
export function requestFor(files: Source[], before: Request | undefined): Request {
  return { ...NOTHING, files, typeTrees: before?.typeTrees ?? [] };
}

/** What `unity-asset view` was given. On a static host the list is empty. */
async function servedRequest(): Promise<Request> {
  const response = await fetch("files.json").catch(() => undefined);
  return listedRequest(response?.ok ? parseListing(new Uint8Array(await response.arrayBuffer())) : {});
}

export function useFiles(): Files {
  const [state, setState] = useState<Pick<Files, "opened" | "step" | "failure">>({});
  const latest = useRef(0);

  const open = async (coming: Request | Promise<Request>): Promise<void> => {
    const serial = ++latest.current;
    const show = (step: Step): void => {
      if (latest.current === serial) setState((before) => (before.step ? { ...before, step } : before));
    };
    setState(({ opened }) => ({ opened, step: { label: "Opening files", done: 0, total: 0, path: "" } }));
    let request = NOTHING;
    try {
      request = await coming;
      if (latest.current !== serial) return;
      if (request.files.length === 0) throw new Error("No file was found in what was chosen.");
      const opened = { ...(await library.open(request, proxy(show))), serial, request };
      // Even if a later load has begun, these are now the worker's files.
      setState(({ step }) => ({ opened, step: latest.current === serial ? undefined : step }));
    } catch (error) {
      const failure = { message: messageOf(error), request };
      if (latest.current === serial) setState(({ opened }) => ({ opened, failure }));
    }
  };

  useEffect(() => {
    const message = "The page's worker has stopped or could not start. Reload the page.";
    worker.onerror = () => setState({ failure: { message, request: NOTHING } });
    servedRequest().then(
      (request) => (request.files.length > 0 && latest.current === 0 ? open(request) : undefined),
      (error) => setState({ failure: { message: messageOf(error), request: NOTHING } }),
    );
  }, []);

  return { ...state, open, dismissFailure: () => setState(({ opened }) => ({ opened })) };
}
