import type { ComponentChildren, RefObject, VNode } from "preact";

export type HelpSection = readonly [title: string, lines: readonly (readonly [typed: string, meaning: string])[]];

interface Props {
  /** The caller opens the dialog by calling `showModal` on this element. */
  dialog: RefObject<HTMLDialogElement | null>;
  title: string;
  sections: readonly HelpSection[];
  children?: ComponentChildren;
}

/** Lists what can be typed, and what it does. */
export function HelpDialog({ dialog, title, sections, children }: Props): VNode {
  return (
    <dialog ref={dialog} class="help" aria-label={title}>
      <form method="dialog" class="bar">
        <h2 class="grow">{title}</h2>
        <button type="submit">Close</button>
      </form>
      {children && <p class="muted">{children}</p>}
      <div class="help-sections">
        {sections.map(([heading, lines]) => (
          <section key={heading}>
            {heading && <h3>{heading}</h3>}
            <dl>
              {lines.map(([typed, meaning]) => [
                <dt key={typed}>
                  <kbd>{typed}</kbd>
                </dt>,
                <dd key={`${typed}:`}>{meaning}</dd>,
              ])}
            </dl>
          </section>
        ))}
      </div>
    </dialog>
  );
}
