import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from 'vitest';
import { CATALOGUE } from '../../app/analyses/catalogue';
import { CONTENTS, readContents } from '../../renderer/manual/contents';
import { readPage, resolveLink, tokensOf } from '../../renderer/manual/pages';
import { ROOT } from '../support/cli';

const DOCS = join(ROOT, 'docs');
const PATHS = readdirSync(DOCS, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.md'))
  .map((path) => path.replaceAll(sep, '/'));
const PAGES = new Map(
  ['../README.md', ...PATHS].map((path) => [
    path,
    readPage(path, readFileSync(join(DOCS, path), 'utf8')),
  ]),
);
const ENTRIES = readContents(PAGES.get(CONTENTS)).flatMap(({ entries }) => entries);

function leadsSomewhere({ path, anchor = '' }) {
  if (!anchor) return existsSync(join(DOCS, path));
  return PAGES.get(path)?.sections.some((section) => section.anchor === anchor);
}

test('every link, anchor and picture in the README and the manual leads somewhere', () => {
  const links = [...PAGES.values()].flatMap(({ path, sections }) => {
    const tokens = sections.flatMap((section) => section.tokens);
    return [...tokensOf('link', tokens), ...tokensOf('image', tokens)].map(({ href }) => ({
      link: `${path}: ${href}`,
      place: resolveLink(path, href),
    }));
  });
  expect(links.length).toBeGreaterThan(PATHS.length);
  const broken = links.filter(({ place }) => place && !leadsSomewhere(place));
  expect(broken.map(({ link }) => link)).toEqual([]);
});

test('docs/README.md lists every page', () => {
  const listed = [CONTENTS, ...ENTRIES.map(({ place }) => place.path)];
  expect(listed.sort()).toEqual(PATHS.toSorted());
});

test('docs/README.md names one page for each analysis', () => {
  expect(ENTRIES.flatMap(({ analyses }) => analyses).sort()).toEqual(
    CATALOGUE.map(({ id }) => id).sort(),
  );
});
