import { msg } from '../../app/base/text/text';
import { textField } from '../../app/data/fields';
import { PathsBuilder, reverseRing, signedArea } from '../../app/data/geometry';
import { generatedLayer } from '../../app/data/layer';
import { addLayer } from '../../app/project/project';
import type { Handlers } from './handlers';
import { askAgainIfCancelled } from './run-requests';
import type { Session } from './session';

/** What the map's tools ask. */
export function mapRequests(
  session: Session,
): Handlers<'drawArea' | 'findPlaces' | 'measureAlong' | 'previewMap'> {
  const { pool, data } = session.engine;
  return {
    drawArea({ ring }) {
      const { project, format } = session;
      const nameFor = (number: number): string =>
        format.text(msg('Drawn area {number}', { number }));
      let number = 1;
      while (project.layers.some((layer) => layer.name === nameFor(number))) number++;
      const name = nameFor(number);
      const builder = new PathsBuilder();
      const outline = Float64Array.from(ring);
      if (signedArea(outline) < 0) reverseRing(outline);
      builder.addRow([outline]);
      const geometry = builder.finish('polygons');
      const fields = [textField('name', [name])];
      const grown = addLayer(
        project,
        generatedLayer({ name, role: 'context', geometry, fields }, project.plane),
      );
      const area = { layer: grown.layers[grown.layers.length - 1].id, rows: [0] };
      session.change('Draw an area', { ...grown, scope: { ...grown.scope, area } });
    },
    previewMap: ({ subject }) => data.call('previewMap', { ...session.shown, subject }),
    findPlaces: ({ query }) => askAgainIfCancelled(() => pool.findPlaces(session.project, query)),
    measureAlong: ({ xy }) => askAgainIfCancelled(() => pool.measureAlong(session.project, xy)),
  };
}
