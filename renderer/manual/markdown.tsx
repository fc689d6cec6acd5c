import type { MarkedToken, Token, Tokens } from 'marked';
import { h, type ComponentChildren, type VNode } from 'preact';
import { PAGES, PICTURES } from './bundled';
import { resolveLink, type Page, type Place } from './pages';

interface Reading {
  page: Page;
  goTo: (place: Place) => void;
}

/** A page as elements. Nothing in it is taken for HTML. */
export function Markdown(reading: Reading): VNode {
  return (
    <>
      {reading.page.sections.map(({ anchor, tokens }) => (
        <section data-anchor={anchor} tabIndex={-1}>
          {elementsOf(tokens, reading)}
        </section>
      ))}
    </>
  );
}

interface LinkProps extends Pick<Reading, 'goTo'> {
  place: Place;
  current?: boolean;
  children: ComponentChildren;
}

/** Turns the page in place, since the window itself may never navigate. */
export function ManualLink({ place, goTo, current, children }: LinkProps): VNode {
  const follow = (event: MouseEvent): void => {
    event.preventDefault();
    if (event.button < 2) goTo(place);
  };
  return (
    <a href="#" aria-current={current && 'page'} onClick={follow} onAuxClick={follow}>
      {children}
    </a>
  );
}

function elementsOf(tokens: Token[], reading: Reading): ComponentChildren[] {
  return tokens.map((token) => elementOf(token as MarkedToken, reading));
}

function elementOf(token: MarkedToken, reading: Reading): ComponentChildren {
  const inner = 'tokens' in token && token.tokens && elementsOf(token.tokens, reading);
  switch (token.type) {
    case 'heading':
      // The dialog's own title is an h2.
      return h(`h${Math.min(6, token.depth + 2)}`, null, inner);
    case 'paragraph':
      return <p>{inner}</p>;
    case 'strong':
    case 'em':
    case 'del':
    case 'blockquote':
    case 'hr':
    case 'br':
      return h(token.type, null, inner);
    case 'list':
      return h(token.ordered ? 'ol' : 'ul', null, elementsOf(token.items, reading));
    case 'list_item':
      return <li>{inner}</li>;
    case 'code':
      return <pre>{token.text}</pre>;
    case 'codespan':
      return <code>{token.text}</code>;
    case 'table':
      return tableOf(token, reading);
    case 'link':
      return linkOf(token, inner, reading);
    case 'image': {
      const place = resolveLink(reading.page.path, token.href);
      return <img src={place && PICTURES.get(place.path)} alt={token.text} />;
    }
    default:
      return inner || ('text' in token && token.text);
  }
}

function tableOf({ header, rows }: Tokens.Table, reading: Reading): VNode {
  const rowOf = (cells: Tokens.TableCell[]): VNode => (
    <tr>
      {cells.map((cell) => h(cell.header ? 'th' : 'td', null, elementsOf(cell.tokens, reading)))}
    </tr>
  );
  return (
    <div class="manual-table" tabIndex={0}>
      <table>
        <thead>{rowOf(header)}</thead>
        <tbody>{rows.map(rowOf)}</tbody>
      </table>
    </div>
  );
}

/** What lies outside the manual cannot be opened from here, so its address is written out. */
function linkOf(
  { href, text }: Tokens.Link,
  inner: ComponentChildren,
  reading: Reading,
): ComponentChildren {
  const place = resolveLink(reading.page.path, href);
  if (place && PAGES.has(place.path))
    return (
      <ManualLink place={place} goTo={reading.goTo}>
        {inner}
      </ManualLink>
    );
  const address = place?.path.replace('../', '') ?? href;
  return text.includes(address) ? inner : [inner, ` (${address})`];
}
