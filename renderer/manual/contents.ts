import { resolveLink, tokensOf, type Page, type Place } from './pages';

export const CONTENTS = 'README.md';

export interface Part {
  heading: string;
  entries: Entry[];
}

export interface Entry {
  title: string;
  place: Place;
  /** The ids of the analyses that the page explains. */
  analyses: string[];
}

/** The contents page has a list under each heading. An item is a link, and then any ids as code. */
export function readContents({ path, sections }: Page): Part[] {
  return sections.slice(1).map(({ heading, tokens }) => ({
    heading,
    entries: tokensOf('list_item', tokens).flatMap((item) => {
      const link = tokensOf('link', item.tokens).at(0);
      const place = link && resolveLink(path, link.href);
      const analyses = tokensOf('codespan', item.tokens).map(({ text }) => text);
      return place ? [{ title: link.text, place, analyses }] : [];
    }),
  }));
}

export function placeOfAnalysis(parts: Part[], id: string): Place | undefined {
  return parts.flatMap(({ entries }) => entries).find(({ analyses }) => analyses.includes(id))
    ?.place;
}
