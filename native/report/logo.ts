import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { createCanvas, loadImage, type Image } from '@napi-rs/canvas';
import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import type { Size } from '../../app/figures/pen';
import type { Logo } from '../../app/project/report-plan';

const SHOWN: Size = { width: 170, height: 60 };
/** Pixels kept for each one shown, which is 384 dpi. */
const FINENESS = 4;
const MOST_MEGABYTES = 20;
/** How a PNG and a JPEG begin. */
const SIGNATURES = ['89504e47', 'ffd8ff'];

/** A PNG or JPEG file, as a PNG small enough to keep in the project. */
export async function readLogo({ path }: { path: string }): Promise<Logo> {
  const name = basename(path);
  const file = await stat(path).catch(() => undefined);
  if (!file?.isFile())
    throw new UserError('bad-logo', msg('The logo “{path}” was not found.', { path }));
  const image = file.size <= MOST_MEGABYTES * 1e6 && (await decode(await readFile(path)));
  if (!image) {
    throw new UserError(
      'bad-logo',
      msg('“{name}” cannot be a logo. Choose a PNG or JPEG picture of at most {most, number} MB.', {
        name,
        most: MOST_MEGABYTES,
      }),
    );
  }
  const { width, height } = scaled(image, Math.min(1, FINENESS * scaleToShow(image)));
  const canvas = createCanvas(width, height);
  const pen = canvas.getContext('2d');
  pen.imageSmoothingQuality = 'high';
  pen.drawImage(image, 0, 0, width, height);
  return { png: (await canvas.encode('png')).toString('base64'), width, height };
}

/** With the size that it has on the page. */
export function asShown(logo: Logo): Logo {
  return { png: logo.png, ...scaled(logo, scaleToShow(logo)) };
}

export async function decodeLogo({ png }: Logo): Promise<Image> {
  const image = await decode(Buffer.from(png, 'base64'));
  if (image) return image;
  throw new UserError('bad-logo', 'The report’s logo is damaged. Choose it again.');
}

async function decode(bytes: Buffer): Promise<Image | undefined> {
  const isKnown = SIGNATURES.some((start) => bytes.toString('hex', 0, 4).startsWith(start));
  const image = isKnown ? await loadImage(bytes).catch(() => undefined) : undefined;
  return image?.width ? image : undefined;
}

function scaleToShow({ width, height }: Size): number {
  return Math.min(SHOWN.width / width, SHOWN.height / height);
}

function scaled({ width, height }: Size, scale: number): Size {
  const side = (length: number): number => Math.max(1, Math.round(length * scale));
  return { width: side(width), height: side(height) };
}
