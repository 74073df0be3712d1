import type { VNode } from "preact";
import type { Source } from "../worker/session";

interface Props {
  label: string;
  folder?: boolean;
  onPick: (files: Source[]) => void;
}

/** A file input that looks like a button. */
export function Picker({ label, folder, onPick }: Props): VNode {
  return (
    <label class="picker">
      {label}
      <input
        type="file"
        multiple
        {...(folder ? { webkitdirectory: true } : {})}
        onChange={({ currentTarget: input }) => {
          const files = [...(input.files ?? [])].map((data) => ({ name: data.webkitRelativePath || data.name, data }));
          // Otherwise choosing the same file again would fire no event.
          input.value = "";
          if (files.length > 0) onPick(files);
        }}
      />
    </label>
  );
}
