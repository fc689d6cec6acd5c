import { intersects } from 'ol/extent';
import type { State } from '../../app/api/api';
import { msg } from '../../app/base/text/text';
import { api } from '../host/api';
import { listedLayer, scope } from '../state/host';
import { announce } from '../state/messages';

/** A simulator's layer takes the place of the user's own, which must not pass unseen. */
export async function adoptNewLayer(before: State['project']): Promise<void> {
  const [streets, events] = [scope.value.streets, scope.value.events].map(listedLayer);
  const made = [streets, events].find(
    (layer) => layer && !before.layers.some(({ id }) => id === layer.id),
  );
  if (!made) return;
  // A pattern in a square of its own has nothing to do with the town, nor a grid with its crashes.
  const isApart = streets && events && !intersects(streets.extent, events.extent);
  if (isApart) await api.setScope(made === events ? { streets: null } : { events: null });
  const replaced = before.scope[made === events ? 'events' : 'streets'];
  if (!replaced && !isApart) return;
  announce(msg('Analyses now use the simulated layer “{name}”.', { name: made.name }), {
    offer: { label: 'Go back', take: () => api.setScope(before.scope) },
    stays: true,
  });
}
