// Compiles the kernel to compiled.json, an array of bytes that any bundler or test runner can import.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FOLDER = fileURLToPath(new URL('.', import.meta.url));
const OUTPUT = join(FOLDER, 'compiled.json');
const OPTIONS = ['-O3', '--runtime', 'stub', '--noAssert', '--enable', 'simd'];

const hash = createHash('sha256');
for (const name of readdirSync(FOLDER).sort())
  if (/\.[jt]s$/.test(name)) hash.update(readFileSync(join(FOLDER, name)));
const sources = hash.digest('hex');

if (!existsSync(OUTPUT) || JSON.parse(readFileSync(OUTPUT, 'utf8')).sources !== sources) {
  const { main } = await import('assemblyscript/asc');
  const writeFile = (_, bytes) =>
    writeFileSync(OUTPUT, JSON.stringify({ sources, bytes: [...bytes] }));
  const call = ['index.ts', '--baseDir', FOLDER, '--outFile', 'kernel.wasm', ...OPTIONS];
  const { error } = await main(call, { stderr: process.stderr, writeFile });
  if (error) process.exitCode = 1;
}
