import { readFileSync } from 'node:fs';
import { fontFiles } from '../../figures/fonts';
import { toSvg } from '../../figures/formats';
import { escapeMarkup } from '../../figures/markup';
import { GUTTER, pictureWidth, TEXT_WIDTH } from '../measures';
import {
  standInPairs,
  type Block,
  type Link,
  type Masthead,
  type Report,
  type ReportTable,
} from '../report';

/** One file that needs no other: fonts and pictures are inside it, and it may run and fetch nothing. */
export function* reportHtml(report: Report): Generator<string> {
  yield `<!doctype html>
<html lang="${escapeMarkup(report.locale)}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
${element('title', report.title)}
<style>${styles(report)}</style>
</head>
<body>
<main>
`;
  for (const [i, block] of report.blocks.entries()) yield `${blockHtml(block, String(i))}\n`;
  yield '</main>\n</body>\n</html>\n';
}

/** `key` keeps the ids within one picture apart from those within another. */
function blockHtml(block: Block, key: string, width = TEXT_WIDTH): string {
  switch (block.kind) {
    case 'masthead':
      return mastheadHtml(block);
    case 'page':
      return `<section class="page${block.dense ? ' dense' : ''}">${block.blocks.map((one, i) => blockHtml(one, `${key}-${i}`)).join('\n')}</section>`;
    case 'chapter':
    case 'section': {
      const tag = block.kind === 'chapter' ? 'h2' : 'h3';
      return `<${tag}${block.id ? ` id="${block.id}"` : ''}>${escapeMarkup(block.text)}</${tag}>`;
    }
    case 'halves': {
      const halves = block.halves.map((blocks, half) =>
        blocks.map((one, i) => blockHtml(one, `${key}-${half}-${i}`, pictureWidth(2))).join(''),
      );
      return `<div class="halves"><div>${halves.join('</div><div>')}</div></div>`;
    }
    case 'label':
      return element('h4', block.text);
    case 'finding':
      return `<h2 class="finding">${linkHtml(block.link)}</h2>${element('p', block.text, 'answer')}`;
    case 'contents':
      return `<nav><ol>${block.links.map((link) => `<li>${linkHtml(link)}</li>`).join('')}</ol></nav>`;
    case 'list':
      return block.items.length > 0
        ? `<ul>${block.items.map((item) => element('li', item)).join('')}</ul>`
        : '';
    case 'facts':
      return `<dl${standInPairs(block.facts) ? ' class="pairs"' : ''}>${block.facts.map(([name, value]) => `<div>${element('dt', name)}${element('dd', value)}</div>`).join('')}</dl>`;
    case 'table':
      return tableHtml(block);
    case 'pictures': {
      const figures = block.pictures.map(({ title, caption, drawing }, i) => {
        const svg = toSvg(
          drawing(pictureWidth(block.abreast, width)),
          title,
          `picture-${key}-${i}`,
        );
        return `<figure>${element('figcaption', title)}${svg}${element('p', caption, 'note')}</figure>`;
      });
      return `<div class="pictures" style="--abreast: ${block.abreast}">${figures.join('')}</div>`;
    }
    default:
      return element('p', block.text, block.kind);
  }
}

function mastheadHtml({ title, lines, logo }: Masthead): string {
  const words = element('h1', title) + lines.map((line) => element('p', line, 'note')).join('');
  const picture = logo
    ? `<img src="data:image/png;base64,${escapeMarkup(logo.png)}" width="${logo.width}" height="${logo.height}" alt="${escapeMarkup(logo.label)}">`
    : '';
  return `<header><div>${words}</div>${picture}</header>`;
}

function linkHtml({ text, to }: Link): string {
  return `<a href="#${to}">${escapeMarkup(text)}</a>`;
}

function tableHtml({ title, columns, rows, caption }: ReportTable): string {
  const line = (tag: string, cells: string[]): string =>
    `<tr>${cells.map((cell, i) => element(tag, cell, columns[i].numeric ? 'number' : '')).join('')}</tr>`;
  const head = line(
    'th',
    columns.map(({ heading }) => heading),
  );
  const body = rows.map((cells) => line('td', cells)).join('\n');
  return `<div class="table" tabindex="0"><table>${element('caption', title)}<thead>${head}</thead><tbody>${body}</tbody></table></div>${element('p', caption, 'note')}`;
}

function element(tag: string, text: string, className = ''): string {
  return `<${tag}${className && ` class="${className}"`}>${escapeMarkup(text)}</${tag}>`;
}

function styles({ palette }: Report): string {
  const { paper, ink, faintInk, grid, accent, land, tones } = palette;
  const fonts = fontFiles().map(
    ({ weight, path }) =>
      `@font-face { font-family: Inter; font-weight: ${weight}; src: url(data:font/ttf;base64,${readFileSync(path, 'base64')}); }`,
  );
  return `
${fonts.join('\n')}
body { margin: 0; background: ${land}; color: ${ink}; font: 14px/1.5 Inter, 'Segoe UI', sans-serif; overflow-wrap: break-word; }
main { max-width: ${TEXT_WIDTH}px; margin: 0 auto; padding: 56px min(72px, 5vw); background: ${paper}; }
header { display: flex; align-items: start; justify-content: space-between; gap: ${GUTTER}px; padding-bottom: 6px; border-bottom: 2px solid ${accent}; }
header p { margin: 2px 0; }
h1, h2, h3, h4, figcaption, caption, th { font-weight: 600; break-after: avoid; }
h1 { margin: 0; font-size: 30px; line-height: 1.2; }
h2 { margin: 48px 0 12px; color: ${accent}; font-size: 21px; line-height: 1.3; }
h3 { margin: 28px 0 6px; font-size: 15px; }
a { color: inherit; text-decoration-color: ${accent}; text-underline-offset: 3px; }
p { margin: 8px 0; }
p:empty { display: none; }
.lead { font-size: 17px; }
h4 { margin: 16px 0 4px; font-size: 13px; }
h2.finding { margin: 16px 0 0; font-size: 14px; }
.answer { margin-top: 2px; }
.small { font-size: 13px; }
.dense { margin-top: 40px; border-top: 1px solid ${grid}; }
.dense h3 { font-size: 18px; }
.dense .lead { font-size: 14px; }
.note { color: ${faintInk}; font-size: 12px; }
.warning { padding: 8px 12px; border-left: 3px solid ${tones.hot}; background: ${tones.hot}12; font-size: 13px; }
ul { padding-left: 18px; font-size: 13px; }
dl { margin: 8px 0; font-size: 13px; }
dl div { display: grid; grid-template-columns: 31% minmax(0, 1fr); gap: 16px; padding: 4px 0; border-bottom: 1px solid ${grid}; }
.pairs { display: grid; grid-template-columns: repeat(auto-fit, minmax(260px, 1fr)); column-gap: ${GUTTER}px; }
.pairs div { grid-template-columns: 1fr auto; }
dt { color: ${faintInk}; }
dd { margin: 0; }
.pictures { display: grid; grid-template-columns: repeat(var(--abreast), 1fr); gap: ${GUTTER}px; margin: 24px 0; break-inside: avoid; }
.halves { display: grid; grid-template-columns: repeat(auto-fit, minmax(280px, 1fr)); column-gap: ${GUTTER}px; }
h3 + .pictures { margin-top: 8px; }
figure {  min-width: 0; margin: 0; }
figcaption, caption { margin-bottom: 8px; font-size: 13px; text-align: left; }
svg { display: block; width: 100%; height: auto; }
.table { margin-top: 24px; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 12px; }
th, td { padding: 5px 6px; border-bottom: 1px solid ${grid}; text-align: left; vertical-align: top; }
th { border-color: ${faintInk}; font-size: 11px; vertical-align: bottom; }
table:not(:has(th:nth-child(5))) { width: auto; min-width: 50%; }
table:has(th:nth-child(7)) th.number { width: 1%; min-width: 3.4em; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
@media (max-width: 520px) { .pictures { grid-template-columns: 1fr; } }
@media print { body { background: none; } main { padding: 0; } tr { break-inside: avoid; }
.page { break-after: page; zoom: 0.8; } .dense { margin: 0; border: 0; break-before: page; zoom: 0.7; } }
`;
}
