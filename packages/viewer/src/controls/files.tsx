// Taking one file from the user, and giving one back.
import type { RefObject, VNode } from "preact";
import type { Download } from "../worker/downloads";

interface Props {
  /** A button opens the browser's dialog by clicking this element. */
  input: RefObject<HTMLInputElement | null>;
  label: string;
  accept?: string;
  onPick: (file: File) => void;
}

export function HiddenFileInput({ input, label, accept, onPick }: Props): VNode {
  const onChange = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const [file] = currentTarget.files ?? [];
    // Otherwise choosing the same file again would fire no event.
    currentTarget.value = "";
    if (file) onPick(file);
  };
  return <input ref={input} type="file" hidden aria-label={label} accept={accept} onChange={onChange} />;
}

export function download({ file, notes }: Download): { status?: string; notes: string[] } {
  if (!file) return { notes };
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(file.blob),
    download: file.name,
  });
  link.click();
  // No event tells when the browser has begun to read the blob.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return { status: `Downloaded ${file.name}`, notes };
}
