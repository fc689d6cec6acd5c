import { LIMITS } from '../../../app/base/limits';
import { freeName } from '../../../app/data/fields';
import { wgs84 } from '../../gdal/systems';
import { textOf } from '../encoding';
import { headOf, stemOf, type InputFile } from '../files';
import type { ImportJob, SourceLayer, SourceRows } from '../job';
import { checkTableSize, noRows, unreadable, valueTooLong } from '../refusals';
import { Column } from '../tables/column';
import { decimalMarks, typedField } from '../tables/typing';
import { commonestKind, ShapeCollector } from './shapes';

/**
 * Every placemark of a KML file, as one layer. GDAL's prebuilt binary would drop their extended
 * data, which is where the attributes are. Links to other files are not followed.
 */
export async function kmlLayer(file: InputFile): Promise<SourceLayer> {
  const head = (await headOf(file, 2 ** 20)).toString('latin1').replaceAll('\0', '');
  const declared = /^[^>]*encoding=["']([\w-]+)/.exec(head)?.[1];
  return {
    name: stemOf(file.name),
    file: file.name,
    geometry: commonestKind(head, /<(?:\w+:)?(?:Point|LineString|Polygon)\b/g),
    options: ['encoding'],
    async read(job) {
      const { SaxesParser } = await import('saxes');
      const placemarks = new Placemarks(job);
      const parser = new SaxesParser();
      parser.on('opentag', (tag) => placemarks.open(tag.name, tag.attributes.name));
      parser.on('text', (text) => placemarks.addText(text));
      parser.on('cdata', (text) => placemarks.addText(text));
      parser.on('closetag', () => placemarks.close());
      parser.on('error', (cause) => {
        throw unreadable(file.name, cause);
      });
      let isFirst = true;
      for await (const text of textOf(file, job, declared)) {
        parser.write(isFirst ? text.trimStart() : text);
        isFirst = false;
        if (placemarks.count >= job.rowLimit) return placemarks.finish();
      }
      parser.close();
      return placemarks.finish();
    },
  };
}

class Placemarks {
  count = 0;
  private readonly shapes: ShapeCollector;
  private readonly columns = new Map<string, Column>();
  /** The open elements from the placemark inwards, each with its `name` attribute. */
  private readonly path: { tag: string; name?: string }[] = [];
  private readonly cells = new Map<string, string>();
  /** Shapes wait for the placemark's end, so that a preview can stop anywhere. */
  private parts: { within: string[]; text: string }[] = [];
  private text = '';

  constructor(private readonly job: ImportJob) {
    this.shapes = new ShapeCollector(job);
  }

  open(qualified: string, name?: string): void {
    const tag = qualified.slice(qualified.indexOf(':') + 1);
    if (this.path.length > 0 || tag === 'Placemark') this.path.push({ tag, name });
    this.text = '';
  }

  addText(text: string): void {
    if (this.path.length > 0) this.text += text;
  }

  close(): void {
    const element = this.path.pop();
    if (!element) return;
    const { tag } = element;
    const parent = this.path.at(-1);
    const text = this.text.trim();
    if (!parent) this.endPlacemark();
    else if (tag === 'coordinates') {
      this.parts.push({ within: this.path.slice(-2).map((open) => open.tag), text });
    } else if (tag === 'SimpleData') this.cells.set(element.name ?? tag, text);
    else if (tag === 'value' && parent.tag === 'Data') this.cells.set(parent.name ?? tag, text);
    else if (tag === 'when' || tag === 'begin') this.cells.set('timestamp', text);
    else if (this.path.length === 1 && /^(?:name|description|address)$/.test(tag)) {
      this.cells.set(tag, text);
    }
  }

  finish(): SourceRows {
    const { job, count } = this;
    if (count === 0) throw noRows(job.file);
    const columns = [...this.columns.values()];
    const marks = decimalMarks(columns, job);
    return {
      geometry: this.shapes.finish(),
      fields: columns.map((column) => typedField(column, marks.get(column), job)),
      sourceIds: new Float64Array(count).map((_, row) => row + 1),
      rowsRead: count,
      system: wgs84(),
    };
  }

  private endPlacemark(): void {
    const { columns, cells, job } = this;
    for (const [name, text] of cells) {
      if (text.length > LIMITS.fieldLength) throw valueTooLong(job.file, this.count + 1);
      if (columns.has(name)) continue;
      checkTableSize(job.file, this.count, columns.size + 1);
      const column = new Column(freeName(name, [...columns.values()]));
      for (let row = 0; row < this.count; row++) column.add('');
      columns.set(name, column);
    }
    for (const [name, column] of columns) column.add(cells.get(name) ?? '');
    for (const { within, text } of this.parts) this.addShape(within, text);
    this.shapes.endRow();
    cells.clear();
    this.parts = [];
    checkTableSize(job.file, ++this.count, columns.size);
  }

  private addShape(within: string[], text: string): void {
    const vertices = text
      .replace(/\s+/g, ' ')
      .replace(/ ?, ?/g, ',')
      .split(' ')
      .map((vertex) => vertex.split(',').map((number) => (number ? Number(number) : NaN)));
    const xy = Float64Array.from(vertices.flatMap(([x, y = NaN]) => [x, y]));
    if (within.includes('Point')) this.shapes.addPoint(xy[0], xy[1], vertices[0][2] ?? NaN);
    else if (within[0].endsWith('BoundaryIs'))
      this.shapes.addRing(within[0].startsWith('outer'), xy);
    else this.shapes.addLine(xy);
  }
}
