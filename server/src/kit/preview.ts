/** Joins the previews of a container's items, leaving out those for which there is no room. That also ends a cycle. */
export function previewItems<T>(items: Iterable<T>, room: number, preview: (item: T, room: number) => string): string {
  let text = "";
  for (const item of items) {
    if (text !== "") text += ", ";
    if (text.length >= room) return `${text}…`;
    text += preview(item, Math.min(room - text.length, room >> 1));
  }
  return text;
}
