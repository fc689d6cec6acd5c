import { msg, nested, sentences, type Text } from '../base/text/text';
import type { Layer } from '../data/layer';
import type { Plane } from '../data/plane';
import { outOfDate, type Project, type Run } from '../project/project';

/** The small print under a map. The user's own credits take the place of the list of files. */
export function mapCredits(
  layers: Layer[],
  { system }: Plane,
  { own, basemap }: { own?: string; basemap: string },
): Text {
  const files = [...new Set(layers.flatMap(({ source }) => source.files))];
  const technical = [
    ...(basemap ? [msg('Basemap: {basemap}.', { basemap: basemap.replace(/\.$/, '') })] : []),
    ...(system ? [msg('Coordinate system: {name}.', { name: system.name })] : []),
  ].reduceRight<Text>((rest, first) => sentences(first, rest), 'Made with Kerbline.');
  if (own?.trim())
    return msg('{credits} · {technical}', { credits: own, technical: nested(technical) });
  return files.length > 0 ? sentences(msg('Data: {files}.', { files }), technical) : technical;
}

/** An exported result must say so if it no longer describes the project's data. */
export function staleNote(project: Project, run: Run): Text | undefined {
  const reason = outOfDate(project, run);
  return reason
    ? msg('This result is out of date. {reason}', { reason: nested(reason) })
    : undefined;
}
