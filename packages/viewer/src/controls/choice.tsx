import type { VNode } from "preact";

/** One of several, by its index. */
export function Choice(props: {
  label: string;
  options: readonly string[];
  value: number;
  onChange: (index: number) => void;
}): VNode {
  const { label, options, value, onChange } = props;
  return (
    <select aria-label={label} title={label} value={value} onChange={(event) => onChange(+event.currentTarget.value)}>
      {options.map((option, index) => (
        <option key={index} value={index}>
          {option}
        </option>
      ))}
    </select>
  );
}
