// How a sentence tells apart two files of one name.

/** Returns the words that follow a file's name, from a link's values or from a summary. */
export function fingerprintsOf({ fingerprint, extras }: { fingerprint?: string; extras?: string } = {}): string {
  if (!fingerprint) return "";
  return ` (fingerprint ${fingerprint}${extras ? `, with the decisions and stock ${extras}` : ""})`;
}
