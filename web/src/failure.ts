/** The host lacks one of the page's own files. Most often the page is older than the site. */
export class MissingFile extends Error {
  constructor(fact: string) {
    super(`${fact} If the site was updated, reload the page. If that does not help, the site was uploaded in part.`);
  }
}

/** Turns whatever was thrown, or one of Go's lower-case errors, into a sentence. */
export function sentence(failure: unknown): string {
  const text = failure instanceof Error ? failure.message : String(failure);
  // A message that opens with a key or a file's name keeps its spelling.
  const opened = /^(the|this|there|that|no|only|every|a|an) /.test(text)
    ? text.charAt(0).toUpperCase() + text.slice(1)
    : text;
  return /[.?!]$/.test(opened) ? opened : `${opened}.`;
}
