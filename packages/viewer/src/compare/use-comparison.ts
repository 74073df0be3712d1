import { proxy } from "comlink";
import { useEffect, useRef, useState } from "preact/hooks";
import { library } from "../calls/library";
import { useRevision } from "../calls/revision";
import type { Compared } from "../worker/compare/versions";
import type { Request, Source, Step } from "../worker/session";

export interface Result extends Compared {
  /** The files of the second version. */
  files: Source[];
  isOpenNew: boolean;
  /** The revision of the open files when the comparison began. */
  revision: number;
}

export interface Comparison {
  result?: Result;
  /** Set only while a comparison runs. */
  step?: Step;
  error?: string;
  isOutdated: boolean;
  /** Without a request, it compares with the same version again. */
  run(request: Promise<Request> | undefined, isOpenNew: boolean): void;
  cancel(): void;
}

/** The comparison with a second version. The last result stays until another is complete. */
export function useComparison(): Comparison {
  const revision = useRevision();
  const [state, setState] = useState<Pick<Comparison, "result" | "step" | "error">>({});
  const latest = useRef(0);
  useEffect(() => () => void library.closeComparison(), []);

  const run = async (coming: Promise<Request> | undefined, isOpenNew: boolean): Promise<void> => {
    const serial = ++latest.current;
    const show = (step: Step): void => {
      if (latest.current === serial) setState((before) => (before.step ? { ...before, step } : before));
    };
    setState(({ result }) => ({ result, step: { label: "Opening files", done: 0, total: 0, path: "" } }));
    try {
      const request = await coming;
      if (latest.current !== serial) return;
      if (request?.files.length === 0) throw new Error("No file was found in what was chosen.");
      const compared = await library.compare(request, isOpenNew, proxy(show));
      // Even if it was cancelled too late, this is now the worker's result.
      setState(({ result, step }) => ({
        result: compared ? { ...compared, files: request?.files ?? result?.files ?? [], isOpenNew, revision } : result,
        step: latest.current === serial ? undefined : step,
      }));
    } catch (error) {
      if (latest.current === serial) setState(({ result }) => ({ result, error: (error as Error).message }));
    }
  };
  const cancel = (): void => {
    latest.current++;
    library.cancelComparison();
    setState(({ result }) => ({ result }));
  };
  return { ...state, isOutdated: state.result !== undefined && state.result.revision !== revision, run, cancel };
}
