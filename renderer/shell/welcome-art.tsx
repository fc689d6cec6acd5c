import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { randomStream, type Random } from '../../app/base/random';

const SIDE = 1000;
const BLOCK = 34;
const REACH = 22;
const HEADINGS = [
  [1, 0],
  [0, 1],
];

/** Stretches along a grid line, each from junction (i, j) for so many blocks in a direction. */
const CORRIDORS = [
  { i: -6, j: -4, di: 1, dj: 0, blocks: 8 },
  { i: 4, j: -1, di: 0, dj: 1, blocks: 6 },
  { i: -4, j: 2, di: 0, dj: 1, blocks: 3 },
];

/** An imaginary town with hot spots, as an ornament. */
export function WelcomeArt(): VNode {
  const art = useMemo(() => sketch(randomStream(7)), []);
  return (
    <svg
      viewBox={`${-SIDE / 2} ${-SIDE / 2} ${SIDE} ${SIDE}`}
      preserveAspectRatio="xMidYMid slice"
      aria-hidden
    >
      {Object.entries(art).map(([part, path]) => (
        <path class={part} d={path} />
      ))}
    </svg>
  );
}

/** Path data by CSS class, from the bottom up. */
function sketch(random: Random): Record<string, string> {
  const art = { lanes: '', avenues: '', glow: '', scattered: '', halos: '', gathered: '' };
  const dot = (i: number, j: number): string => `M${place(i, j)}h0`;
  for (let i = -REACH; i < REACH; i++) {
    for (let j = -REACH; j < REACH; j++) {
      for (const [di, dj] of HEADINGS) {
        const isAvenue = (di ? j : i) % 4 === 0;
        if (!isAvenue && random() < 0.16) continue;
        art[isAvenue ? 'avenues' : 'lanes'] += `M${place(i, j)}L${place(i + di, j + dj)}`;
        const along = random();
        if (random() < (isAvenue ? 0.2 : 0.05))
          art.scattered += dot(i + di * along, j + dj * along);
      }
    }
  }
  for (const { i, j, di, dj, blocks } of CORRIDORS) {
    const stops = Array.from({ length: blocks + 1 }, (_, n) => place(i + di * n, j + dj * n));
    art.glow += `M${stops.join('L')}`;
    for (let along = 0; along <= blocks; along += 0.34 + 0.35 * random()) {
      art.gathered += dot(i + di * along, j + dj * along);
    }
  }
  return { ...art, halos: art.gathered };
}

/** A turned grid, gently bent. */
function place(i: number, j: number): string {
  const u = BLOCK * (i + 1.1 * Math.sin(j / 5 + 1) + 0.25 * Math.sin(i * 1.3));
  const v = BLOCK * (j + 0.9 * Math.sin(i / 6) + 0.2 * Math.sin(j * 1.7));
  return `${(0.93 * u + 0.37 * v).toFixed(1)} ${(0.93 * v - 0.37 * u).toFixed(1)}`;
}
