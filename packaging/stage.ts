import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';

const ROOT = resolve(import.meta.dirname, '..');
const ICON_PIXELS = 1024;

/** What compiled the add-ons, and is not needed to run them. GDAL's and PROJ's data files stay. */
const BUILD_LEFTOVERS =
  /^(?:obj|obj\.target|\.deps)$|\.(?:[aoch]|cc|cpp|cxx|hpp|obj|pdb|iobj|ipdb|lib|gypi?|mk|d\.ts)$/;

/**
 * Gathers what an installer carries outside the asar: the data process with this very Node and the
 * add-ons that were prepared for it, the icon, and the licences. Run it on each target system.
 */
export async function stage(target: string): Promise<void> {
  rmSync(target, { recursive: true, force: true, maxRetries: 5 });
  const folder = join(target, 'data-process');
  mkdirSync(folder, { recursive: true });
  cpSync(process.execPath, join(folder, process.platform === 'win32' ? 'node.exe' : 'node'), {
    dereference: true,
  });
  for (const path of ['package.json', 'out/main', 'resources/fonts', ...runtimePackages()]) {
    const source = join(ROOT, path);
    const filter = (file: string): boolean =>
      !relative(source, file) || !BUILD_LEFTOVERS.test(basename(file));
    cpSync(source, join(folder, path), { recursive: true, dereference: true, filter });
  }
  writeFileSync(join(target, 'THIRD-PARTY-LICENCES.md'), licences());
  writeFileSync(join(target, 'icon.png'), await icon());
}

function runtimePackages(): string[] {
  const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
  return Object.keys(packages).filter(
    (path) => path && !packages[path].dev && existsSync(join(ROOT, path)),
  );
}

/** The bundler lists what it bundled. Electron adds its own and Chromium's beside the program. */
function licences(): string {
  const bundled = ['main', 'renderer'].map((build) =>
    readFileSync(join(ROOT, 'out', build, 'licences.md'), 'utf8'),
  );
  const node = [
    dirname(process.execPath),
    dirname(dirname(process.execPath)),
    '/usr/share/doc/nodejs',
  ];
  const folders = [...runtimePackages(), 'resources/fonts'].map((path) => [
    path.replace(/.*node_modules\//, ''),
    join(ROOT, path),
  ]);
  const carried = [...folders, ...node.map((folder) => ['Node.js', folder])].flatMap(
    ([name, folder]) =>
      (existsSync(folder) ? readdirSync(folder) : [])
        .filter((file) => /^(?:licen[cs]e|copying|copyright|notice|ofl)/i.test(file))
        .map((file) => join(folder, file))
        .filter((path) => statSync(path).isFile())
        .map((path) => `## ${name}\n\n${readFileSync(path, 'utf8')}`),
  );
  return [...bundled, '# Carried with the data process', ...carried].join('\n\n');
}

async function icon(): Promise<Buffer> {
  const svg = readFileSync(join(ROOT, 'renderer/icon.svg'), 'utf8');
  // An SVG is rasterised at its own size, so that size must be the icon's.
  const sized = svg.replace(/<svg[^>]*>/, (tag) =>
    tag
      .replace(/\s(?:width|height)="[^"]*"/g, '')
      .replace('<svg', `<svg width="${ICON_PIXELS}" height="${ICON_PIXELS}"`),
  );
  const canvas = createCanvas(ICON_PIXELS, ICON_PIXELS);
  canvas.getContext('2d').drawImage(await loadImage(Buffer.from(sized)), 0, 0);
  return canvas.encode('png');
}

if (process.argv[1] === import.meta.filename) await stage(join(ROOT, 'dist/staged'));
