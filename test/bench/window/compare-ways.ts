import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { build, preview } from 'vite';
import { tempFolder } from '../../support/cli';
import { drag, watch } from './gestures';

const WAYS = {
  canvas: 'A plain canvas painter in a worker (the yardstick)',
  vector: '`VectorLayer`',
  image: '`VectorImageLayer`',
  webgl: '`WebGLVectorLayer`',
  tiles: '`VectorTileLayer`, tiles cut in a worker',
  'worker-image': '`VectorLayer` in a worker, shown by `ImageLayer`',
  worker: '`VectorLayer` in a worker, shown by `PictureLayer` (the product)',
};

/** Seconds for all that one way is asked to do. */
const PATIENCE = 45;

/** Each way of drawing a city, in a page of its own. */
export async function compareWays(browser, city, only = Object.keys(WAYS)) {
  const outDir = tempFolder();
  const config = { root: import.meta.dirname, configFile: false, logLevel: 'error' } as const;
  await build({ ...config, build: { outDir } });
  const plain = (_, value) => (ArrayBuffer.isView(value) ? Array.from(value as any) : value);
  const { streets, events } = city;
  writeFileSync(join(outDir, 'city.json'), JSON.stringify({ streets, events: events.xy }, plain));
  const server = await preview({
    ...config,
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0 },
  });
  const rows = [];
  for (const way of only) {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    page.on('pageerror', (error) => console.error(way, error));
    const measuring = measure(page, `${server.resolvedUrls.local[0]}#${way}`, way);
    measuring.catch(() => undefined);
    const tooSlow = { 'Drawn by': WAYS[way], 'First picture (s)': `not done in ${PATIENCE} s` };
    rows.push(
      await Promise.race([measuring, setTimeout(1000 * PATIENCE, tooSlow, { ref: false })]),
    );
    console.error(JSON.stringify(rows.at(-1)));
    await page.context().close();
  }
  await server.close();
  return rows;
}

async function measure(page, address, way) {
  await page.goto(address);
  await page.waitForFunction('window.drawn');
  const first = await watch(page, way, () => page.evaluate('begin(), drawn()'));
  const before = await page.evaluate('pictures()');
  let whileDragged;
  const pan = await watch(page, way, () =>
    drag(
      page,
      [683, 384],
      async () => (whileDragged = (await page.evaluate('pictures()')) - before),
    ),
  );
  await page.evaluate('drawn()');
  const zoom = await watch(page, way, () => page.evaluate('zoom(2), drawn()'));
  const longest = [first, pan, zoom].map((work) => Number(work['longest task (ms)']) || 0);
  return {
    'Drawn by': WAYS[way],
    'First picture (s)': first.seconds,
    'After a zoom (s)': zoom.seconds,
    'Pan: median frame (ms)': pan['median frame (ms)'],
    '95th centile (ms)': pan['95th centile (ms)'],
    'Longest task (ms)': Math.max(...longest) || '< 50',
    'Pictures during the drag': before > 0 ? whileDragged : '',
  };
}
