import type { Download } from "../downloads";
import type { Request, Session, Step } from "../session";
import type { Details } from "./details";
import type { Compared, Versions } from "./versions";

/** What the Compare tab asks of the worker. Its code loads with the first question. */
export function compareApi(session: Session) {
  let loading: Promise<Versions> | undefined;
  const versions = (): Promise<Versions> => {
    loading ??= import("./versions").then(({ Versions }) => new Versions(session));
    return loading;
  };
  return {
    compare: async (
      request: Request | undefined,
      isOpenNew: boolean,
      onStep: (step: Step) => void,
    ): Promise<Compared | undefined> => (await versions()).compare(request, isOpenNew, onStep),
    cancelComparison: async (): Promise<void> => (await versions()).cancel(),
    closeComparison: async (): Promise<void> => (await versions()).close(),
    differenceDetails: async (index: number, mostFields: number): Promise<Details> =>
      (await import("./details")).detailsOf((await versions()).difference(index), mostFields),
    comparisonReport: async (title: string): Promise<Download> => (await versions()).report(title),
  };
}
