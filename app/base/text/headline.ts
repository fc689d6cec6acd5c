import type { Text } from './text';

/** Splits a summary after its first sentence. `spell` puts a text into the reader's words. */
export function splitHeadline(
  summary: Text,
  spell: (text: Text) => string,
): [headline: string, rest: string] {
  const opening = firstPart(summary);
  const [whole, words] = [summary, opening].map(spell);
  // Only a template of several sentences is searched, since “St. Mary’s Road” also has a full stop.
  const template = typeof opening === 'string' ? opening : opening.template;
  const stop = /[.?!] /.test(template) ? /(?<!\b\p{Lu}\p{L}{0,3})[.?!] /u.exec(words) : null;
  const end = stop ? stop.index + 1 : words.length;
  return [whole.slice(0, end), whole.slice(end)];
}

/** The first of the texts that `sentences` joined. */
function firstPart(text: Text): Text {
  const isJoined = typeof text !== 'string' && text.template === '{a} {b}';
  return isJoined ? firstPart(text.values.a as Text) : text;
}
