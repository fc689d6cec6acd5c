import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/cli';

const PAGES = ['guide', 'methods', 'developing'].flatMap((part) =>
  readdirSync(join(ROOT, 'docs', part)).map((name) => `docs/${part}/${name}`),
);

const proseOf = (page) => readFileSync(join(ROOT, page), 'utf8').replace(/^```[^]*?^```/gm, '');

const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({
    file: path ? posix.join(posix.dirname(page), path) : page,
    anchor,
  }));

const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test('every link, anchor and picture in the README and the manual leads somewhere', () => {
  const broken = ['README.md', ...PAGES].flatMap((page) =>
    linksOf(page)
      .filter(
        ({ file, anchor }) =>
          !existsSync(join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor)),
      )
      .map(({ file, anchor }) => `${page}: ${file}#${anchor}`),
  );
  expect(broken).toEqual([]);
});

test('another page leads to every page', () => {
  const reached = ['README.md', ...PAGES].flatMap((page) =>
    linksOf(page).flatMap(({ file }) => (file === page ? [] : [file])),
  );
  expect(PAGES.filter((page) => !reached.includes(page))).toEqual([]);
});
