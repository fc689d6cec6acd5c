/** Without its hints for the command line, such as “(--merge)”, for the window and for paper. */
export function withoutFlags(words: string): string {
  return words.replace(/ \(--[a-z][^()]*\)/g, '');
}

/** So that no line ends inside “p = 0.01” or “NNE–SSW”. */
export function keptTogether(words: string): string {
  return words
    .replace(/\bp ([=<]) (?=\d)/g, 'p\u00a0$1\u00a0')
    .replace(/\b([NESWO]{1,3}–)(?=[NESWO]{1,3}\b)/g, '$1\u2060');
}
