import { CONTENTS, readContents } from './contents';
import { readPage } from './pages';

const TEXTS = withinDocs(
  import.meta.glob<string>('../../docs/**/*.md', { eager: true, query: '?raw', import: 'default' }),
);

/** The address of each picture in the build, by its path within docs/. */
export const PICTURES = withinDocs(
  import.meta.glob<string>('../../docs/images/*', {
    eager: true,
    query: '?url',
    import: 'default',
  }),
);

export const PAGES = new Map([...TEXTS].map(([path, text]) => [path, readPage(path, text)]));

export const PARTS = readContents(PAGES.get(CONTENTS) ?? readPage(CONTENTS, ''));

function withinDocs(files: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(files).map(([path, file]) => [path.replace('../../docs/', ''), file]),
  );
}
