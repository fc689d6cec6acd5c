import { correctedRows, type Correction } from './corrections/correction';
import type { LayerData } from './layer';

/** A 64-bit fingerprint of a layer's shapes and values, to notice edits. It is no signature. */
export function hashLayer({ geometry, fields }: Pick<LayerData, 'geometry' | 'fields'>): string {
  const hash = new Hash();
  hash.addNumbers(geometry.xy);
  if (geometry.kind !== 'points') {
    hash.addNumbers(geometry.pathStart);
    hash.addNumbers(geometry.rowStart);
  } else if (geometry.z) hash.addNumbers(geometry.z);
  for (const field of fields) {
    hash.add(hashText(field.name));
    if (field.type !== 'text') hash.addNumbers(field.values);
    else {
      // By content, so that the order of the dictionary does not matter.
      const words = Int32Array.from(field.dictionary, hashText);
      for (const code of field.codes) hash.add(code < 0 ? 0 : words[code]);
    }
  }
  return hash.toString();
}

/** The hash of a layer's own data, and after it one of what was done to them. */
export function hashCorrected(plain: string, corrections: Correction[]): string {
  const hash = new Hash();
  for (const kind of ['delete', 'exclude'] as const)
    hash.addNumbers(correctedRows({ corrections }, kind));
  for (const one of corrections) {
    if (one.kind === 'move') hash.addNumbers([...one.rows, ...one.to]);
    if (one.kind === 'join') hash.addNumbers([...one.rows, ...one.at.flat()]);
  }
  return `${plain}+${hash.toString()}`;
}

/** Equal for two layers that differ only in their corrections, and so have the same rows and values. */
export function uncorrectedHash(hash: string): string {
  return hash.split('+')[0];
}

function hashText(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

const NUMBER = new Float64Array(1);
const HALVES = new Int32Array(NUMBER.buffer);

class Hash {
  private low = 0x243f6a88;
  private high = 0x13198a2e;

  add(word: number): void {
    const low = Math.imul(this.low ^ word, 0x9e3779b1);
    const high = Math.imul(this.high + word, 0x85ebca77);
    this.low = low ^ (low >>> 15);
    this.high = (high << 13) | (high >>> 19);
  }

  addNumbers(values: ArrayLike<number>): void {
    this.add(values.length);
    for (let i = 0; i < values.length; i++) {
      // NaN has many bit patterns and zero has two; a file keeps neither distinction.
      NUMBER[0] = Number.isNaN(values[i]) ? Number.MAX_VALUE : values[i] + 0;
      this.add(HALVES[0]);
      this.add(HALVES[1]);
    }
  }

  toString(): string {
    return [this.high, this.low].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
  }
}
