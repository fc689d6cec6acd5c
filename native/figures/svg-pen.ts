import type { Canvas } from '@napi-rs/canvas';
import type { Pen } from '../../app/figures/pen';
import { measuringPen } from './fonts';
import { escapeMarkup } from './markup';

const ANCHORS: Record<string, string> = { center: 'middle', right: 'end', end: 'end' };
/** From each of the canvas's baselines down to Inter's own, in ems. */
const DROPS: Record<string, number> = { top: 0.86, middle: 0.36, bottom: -0.2 };

/**
 * A pen that writes SVG. Skia's own SVG places each letter apart, drops those that the font
 * replaces and reverses right-to-left names; here text stays whole, searchable and editable.
 */
export class SvgPen implements Pen {
  fillStyle: unknown = '#000000';
  strokeStyle: unknown = '#000000';
  lineWidth = 1;
  lineCap = 'butt';
  lineJoin = 'miter';
  font = '10px sans-serif';
  textAlign = 'left';
  textBaseline = 'alphabetic';
  dashes: number[] = [];
  lineDashOffset?: number;
  /** Groups opened since the last `save`: one for each transform or clip. */
  groups = 0;
  readonly #saved: object[] = [];
  readonly #parts: string[] = [];
  readonly #prefix: string;
  #path = '';
  /** The end of the path so far, in hundredths of a pixel. */
  #at = [0, 0];

  /** `prefix` keeps ids apart where several drawings share a page. */
  constructor(prefix: string) {
    this.#prefix = prefix;
  }

  markup(): string {
    return this.#parts.join('\n');
  }

  save(): void {
    this.#saved.push({ ...this });
    this.groups = 0;
  }

  restore(): void {
    if (this.groups > 0) this.#parts.push('</g>'.repeat(this.groups));
    Object.assign(this, this.#saved.pop());
  }

  translate(x: number, y: number): void {
    this.#open(`transform="translate(${short(x)} ${short(y)})"`);
  }

  rotate(radians: number): void {
    if (radians) this.#open(`transform="rotate(${short((radians * 180) / Math.PI)})"`);
  }

  scale(x: number, y: number): void {
    this.#open(`transform="scale(${x} ${y})"`);
  }

  clip(): void {
    const id = `${this.#prefix}-${this.#parts.length}`;
    this.#parts.push(`<clipPath id="${id}"><path d="${this.#path}"/></clipPath>`);
    this.#open(`clip-path="url(#${id})"`);
  }

  beginPath(): void {
    this.#path = '';
  }

  closePath(): void {
    if (this.#path) this.#path += 'z';
  }

  moveTo(x: number, y: number): void {
    this.#step('m', x, y);
  }

  lineTo(x: number, y: number): void {
    this.#step('l', x, y);
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.moveTo(x, y);
    this.#path += `h${short(width)}v${short(height)}h${short(-width)}z`;
  }

  /** Clockwise, in two halves: one SVG arc cannot make a whole circle. */
  arc(x: number, y: number, radius: number, from: number, to: number): void {
    const curve = `a${short(radius)} ${short(radius)} 0 0 1 `;
    [from, (from + to) / 2, to].forEach((angle, i) => {
      this.#step(i === 0 ? 'l' : curve, x + radius * Math.cos(angle), y + radius * Math.sin(angle));
    });
  }

  setLineDash(dashes: number[]): void {
    this.dashes = dashes;
  }

  fill(): void {
    if (this.#path) this.#parts.push(`<path d="${this.#path}" ${paint('fill', this.fillStyle)}/>`);
  }

  stroke(): void {
    if (this.#path) this.#parts.push(`<path d="${this.#path}" ${this.#stroking()}/>`);
  }

  fillRect(x: number, y: number, width: number, height: number): void {
    const outline = `M${short(x)} ${short(y)}h${short(width)}v${short(height)}h${short(-width)}z`;
    this.#parts.push(`<path d="${outline}" ${paint('fill', this.fillStyle)}/>`);
  }

  drawImage(picture: Canvas, x: number, y: number, width: number, height: number): void {
    const box = `x="${short(x)}" y="${short(y)}" width="${short(width)}" height="${short(height)}"`;
    this.#parts.push(`<image ${box} href="${picture.toDataURL('image/png')}"/>`);
  }

  fillText(text: string, x: number, y: number): void {
    this.#text(text, x, y, paint('fill', this.fillStyle));
  }

  strokeText(text: string, x: number, y: number): void {
    this.#text(text, x, y, this.#stroking());
  }

  measureText(text: string): { width: number } {
    const pen = measuringPen();
    pen.font = this.font;
    return pen.measureText(text);
  }

  #open(attribute: string): void {
    this.#parts.push(`<g ${attribute}>`);
    this.groups++;
  }

  /** Relative steps are half as long to write. Rounding first keeps them from drifting. */
  #step(command: string, x: number, y: number): void {
    if (!Number.isFinite(x + y)) return;
    const to = [Math.round(100 * x), Math.round(100 * y)];
    const fresh = this.#path === '' || this.#path.endsWith('z');
    const [fromX, fromY] = fresh ? [0, 0] : this.#at;
    this.#path += `${fresh ? 'M' : command}${(to[0] - fromX) / 100} ${(to[1] - fromY) / 100}`;
    this.#at = to;
  }

  #stroking(): string {
    const dashes = this.dashes.some(Boolean)
      ? ` stroke-dasharray="${this.dashes.join(' ')}" stroke-dashoffset="${this.lineDashOffset ?? 0}"`
      : '';
    return `fill="none" ${paint('stroke', this.strokeStyle)} stroke-width="${short(this.lineWidth)}" stroke-linecap="${this.lineCap}" stroke-linejoin="${this.lineJoin}"${dashes}`;
  }

  #text(text: string, x: number, y: number, painted: string): void {
    const size = Number(/([\d.]+)px/.exec(this.font)?.[1]);
    const baseline = y + size * (DROPS[this.textBaseline] ?? 0);
    const weight = this.font.startsWith('600 ') ? ' font-weight="600"' : '';
    const anchor = ANCHORS[this.textAlign] ?? 'start';
    this.#parts.push(
      `<text x="${short(x)}" y="${short(baseline)}" font-size="${size}"${weight} text-anchor="${anchor}" ${painted}>${escapeMarkup(String(text))}</text>`,
    );
  }
}

function short(value: number): number {
  return Math.round(100 * value) / 100;
}

/** SVG 1.1, which drawing programs read, has no colours with opacity. */
function paint(property: 'fill' | 'stroke', style: unknown): string {
  const [, channels, opacity] = /^rgba\((.+), ?([\d.]+)\)$/.exec(String(style)) ?? [];
  if (channels)
    return `${property}="rgb(${escapeMarkup(channels)})" ${property}-opacity="${opacity}"`;
  return `${property}="${style === 'transparent' ? 'none' : escapeMarkup(String(style))}"`;
}
