import MiniSearch from 'minisearch';
import { plainText, type Page, type Place } from './pages';

export interface Found {
  place: Place;
  title: string;
  heading: string;
  /** The words around the first match. */
  excerpt: string;
}

const MOST_FOUND = 30;
/** In characters. */
const EXCERPT = { before: 30, after: 110 };
/** Most who search are planners. */
const GUIDE_BOOST = 3;

/** Indexes each section. A query finds those with all its words, or words that begin so. */
export function searchOf(pages: Page[]): (query: string) => Found[] {
  const sections = pages.flatMap(({ path, title, sections: own }) =>
    own.map(({ anchor, heading, tokens }) => ({
      place: { path, anchor },
      title,
      heading,
      text: plainText(tokens.slice(1)).replace(/\s+/g, ' '),
    })),
  );
  const index = new MiniSearch({
    fields: ['title', 'heading', 'text'],
    // Bars, backticks and “=” part words here, though they are not punctuation.
    tokenize: (text) => text.split(/[^\p{L}\p{N}]+/u),
    searchOptions: {
      prefix: true,
      fuzzy: (word) => word.length > 5 && 1,
      combineWith: 'AND',
      boost: { heading: 3 },
      boostDocument: (id) => (sections[id].place.path.startsWith('guide/') ? GUIDE_BOOST : 1),
    },
  });
  index.addAll(sections.map((section, id) => ({ id, ...section })));
  return (query) =>
    index
      .search(query)
      .slice(0, MOST_FOUND)
      .map(({ id, terms }) => {
        const { text, ...section } = sections[id];
        return { ...section, excerpt: excerptOf(text, query, terms) };
      });
}

/** Around the query as it was typed, or else around the first of the words that it found. */
function excerptOf(text: string, query: string, terms: string[]): string {
  const asTyped = text.toLowerCase().indexOf(query.trim().toLowerCase());
  const match = asTyped >= 0 ? asTyped : text.search(new RegExp(`\\b(?:${terms.join('|')})`, 'i'));
  const start = match > EXCERPT.before ? text.indexOf(' ', match - EXCERPT.before) + 1 : 0;
  return (start > 0 ? '…' : '') + text.slice(start, Math.max(0, match) + EXCERPT.after).trim();
}
