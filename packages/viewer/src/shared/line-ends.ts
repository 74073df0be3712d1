// A text box turns every line end into LF. These functions keep the ends that a text had.

const LINE_END = /\r\n?|\n/g;

export function withPlainLineEnds(text: string): string {
  return text.replace(LINE_END, "\n");
}

/** `edited`, in which each line that was kept or changed has its old end, and a new line has the commonest one. */
export function withOldLineEnds(edited: string, original: string): string {
  const ends = original.match(LINE_END) ?? [];
  const share = (end: string): number => ends.filter((each) => each === end).length;
  const [usual] = ["\n", "\r\n", "\r"].sort((a, b) => share(b) - share(a));
  const [before, after] = [original.split(LINE_END), edited.split("\n")];
  const places = new Map<string, number[]>();
  for (let place = before.length - 1; place >= 0; place--) {
    const known = places.get(before[place]) ?? [];
    known.push(place);
    places.set(before[place], known);
  }
  const endOf = (line: string, place: number): string =>
    ends[before.length === after.length ? place : (places.get(line)?.pop() ?? -1)] ?? usual;
  const text = after.map((line, place) => (place < after.length - 1 ? line + endOf(line, place) : line)).join("");
  // A lone CR that came to stand before an LF would swallow an empty line.
  return withPlainLineEnds(text) === edited ? text : after.join(usual);
}
