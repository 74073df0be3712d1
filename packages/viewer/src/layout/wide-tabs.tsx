import type { ComponentType, VNode } from "preact";
import { useRef } from "preact/hooks";
import type { MoreTabs } from "../browse/browser";
import { library } from "../calls/library";
import { useAnswer } from "../calls/use-answer";
import { showObject, useShowObject } from "../controls/show-object";
import type { WideViewProps } from "../controls/wide-view";
import type { Request } from "../worker/session";
import "./wide-tabs.css";

const LOADERS = {
  Texts: () => import("../texts/texts"),
  Compare: () => import("../compare/compare"),
} satisfies Record<string, () => Promise<{ default: ComponentType<WideViewProps> }>>;

const WIDE_TABS = ["Texts", "Compare"] as const;

/** The tabs that need the whole window. They hide the types and the details, so going to an object leaves them. */
export function wideTabs(request: Request): MoreTabs {
  return {
    names: WIDE_TABS,
    first: request.compare?.length ? "Compare" : undefined,
    draw: (view, showList) => <WideTabs view={view} request={request} onLeave={showList} />,
  };
}

function WideTabs({ view, request, onLeave }: { view: string; request: Request; onLeave: () => void }): VNode {
  useShowObject(() => {
    if (!(view in LOADERS)) return;
    onLeave();
    // The link is about to be hidden, and would take the focus with it.
    requestAnimationFrame(() => document.querySelector<HTMLElement>(".details h2")?.focus());
  });
  return (
    <>
      {WIDE_TABS.map((name) => (
        <WideTab key={name} name={name} request={request} isShown={name === view} />
      ))}
    </>
  );
}

/** Loads when it is first shown, and then stays mounted, so that a visit to another tab loses nothing. */
function WideTab({ name, ...props }: Omit<WideViewProps, "onShow"> & { name: keyof typeof LOADERS }): VNode {
  const isWanted = useRef(false);
  isWanted.current ||= props.isShown;
  const { value, error } = useAnswer(async () => (isWanted.current ? LOADERS[name]() : undefined), [isWanted.current]);
  const onShow = (key: string): void =>
    void library.row(key).then(showObject, () => alert("An edit has removed this object."));
  return (
    <div class="wide-view" role="tabpanel" aria-labelledby={`tab-${name}`} hidden={!props.isShown}>
      {value && <value.default {...props} onShow={onShow} />}
      {error && <p class="empty error">This tab could not be loaded. Reload the page. ({error})</p>}
    </div>
  );
}
