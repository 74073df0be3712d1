import { proxy } from "comlink";
import { useEffect, useState } from "preact/hooks";
import { library } from "../calls/library";
import type { Listing, ListRequest } from "../worker/browse/lister";
import type { Rows } from "./use-rows";

export interface ListingState {
  /** The last answer stays while the next is awaited, so that the list does not flicker. */
  listing: Listing;
  /** The request that `listing` is the answer to. */
  answered?: ListRequest;
  error?: string;
  /** Only while fields are being read. */
  progress?: { done: number; total: number };
}

/** The slots of the rows to show, which the worker sorts and filters. */
export function useListing(rows: Rows, request: ListRequest): ListingState {
  const [state, setState] = useState<ListingState>(() => ({
    listing: { slots: Uint32Array.from(rows.bySlot.keys()) },
  }));
  useEffect(() => {
    let isWanted = true;
    const onProgress = (done: number, total: number): void => {
      // Progress comes by another channel than the answer, and may come after it.
      if (isWanted) setState((before) => ({ ...before, progress: { done, total } }));
    };
    const settle = (next: ListingState): void => {
      if (isWanted) setState(next);
      isWanted = false;
    };
    library.list(request, proxy(onProgress)).then(
      (listing) => listing && settle({ listing, answered: request }),
      ({ message }: Error) => settle({ listing: { slots: new Uint32Array() }, answered: request, error: message }),
    );
    return () => {
      isWanted = false;
    };
  }, [rows, request]);
  return state;
}
