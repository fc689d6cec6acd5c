import Slugger from 'github-slugger';
import { lexer, type MarkedToken, type Token } from 'marked';

/** A page, by its path within docs/, and a heading on it. With no anchor, its top. */
export interface Place {
  path: string;
  anchor?: string;
}

export interface Page {
  path: string;
  title: string;
  sections: Section[];
}

/** A heading, which is its first token, and all up to the next. */
export interface Section {
  /** As GitHub makes it, so that one link serves there and here. */
  anchor: string;
  heading: string;
  tokens: Token[];
}

export function readPage(path: string, markdown: string): Page {
  const slugger = new Slugger();
  const sections: Section[] = [];
  for (const token of lexer(markdown)) {
    if (token.type === 'heading') {
      const heading = plainText([token]).trim();
      sections.push({ anchor: slugger.slug(heading), heading, tokens: [] });
    }
    sections.at(-1)?.tokens.push(token);
  }
  return { path, title: sections.at(0)?.heading ?? path, sections };
}

/** Where a link on a page leads. Unset for the web; a path outside docs/ starts with “../”. */
export function resolveLink(from: string, href: string): Place | undefined {
  const { protocol, pathname, hash } = new URL(href, `manual:/docs/${from}`);
  if (protocol !== 'manual:') return undefined;
  const path = decodeURI(pathname);
  return {
    path: path.startsWith('/docs/') ? path.slice('/docs/'.length) : `..${path}`,
    anchor: decodeURI(hash.slice(1)) || undefined,
  };
}

/** The tokens of one type, at any depth. */
export function tokensOf<Type extends MarkedToken['type']>(
  type: Type,
  tokens: Token[],
): Extract<MarkedToken, { type: Type }>[] {
  return tokens.flatMap((token) =>
    token.type === type
      ? [token as Extract<MarkedToken, { type: Type }>]
      : tokensOf(type, partsOf(token).flat()),
  );
}

export function plainText(tokens: Token[]): string {
  const textOf = (token: Token): string => {
    const parts = partsOf(token);
    if (parts.length === 0) return 'text' in token ? token.text : ' ';
    return parts.map(plainText).join(' · ');
  };
  return tokens.map(textOf).join('');
}

/** What a token holds: a run of tokens for each cell or item, or else a single run. */
function partsOf(any: Token): Token[][] {
  const token = any as MarkedToken;
  if (token.type === 'table')
    return [token.header, ...token.rows].flat().map((cell) => cell.tokens);
  if (token.type === 'list') return token.items.map((item) => [item]);
  return 'tokens' in token && token.tokens ? [token.tokens] : [];
}
