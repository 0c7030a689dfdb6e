/** A file's own text must not steer the terminal, or forge a line. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '\ufffd');
}
