// Smooths each city's earlier events, takes the densest 5% of its street length, and counts the later
// events on it. The last column asks the same of later events at addresses that had none before.
import { sum } from 'd3-array';
import { fieldNamed } from '../../app/data/fields';
import { indicesWhere } from '../../app/data/filter';
import { piecesOf } from '../../app/network/pieces';
import { pickPositions } from '../../app/network/positions';
import { scottBandwidth, streetBandwidth } from '../../app/stats/density/bandwidth';
import { prepareSmoother } from '../../app/stats/density/smoother';
import { studyOf } from '../support/imported-projects';
import { printTable } from '../support/measure';
import { inputsOf } from '../support/projects';
import { heldByBest } from '../support/reached';
import { dataPath, hasShared } from '../support/shared';

/** The files, the field of time, and its first value that counts as later. */
const CITIES = {
  valencia: ['streets.zip', 'crimes.csv', 'month', 7],
  houston: ['streets.gpkg', 'crashes.csv', 'date', Date.UTC(2021, 0)],
  barcelona: ['streets.gpkg', 'crashes.csv', 'date', Date.UTC(2017, 0)],
  albany: ['streets.gpkg', 'crashes.csv', 'year', 2019],
} as const;

const SETTINGS = [
  ['Plain call', scottBandwidth, { method: 'convolution' }],
  ['Recommended', streetBandwidth, { method: 'heat' }],
  ['Recommended, adaptive', streetBandwidth, { method: 'heat', adaptive: true }],
  ['`heat` at 10 m', () => 10, { method: 'heat' }],
] as const;

const rows = [];
for (const [City, [streets, file, field, split]] of hasShared ? Object.entries(CITIES) : []) {
  const project = await studyOf(dataPath(`${City}/${streets}`), dataPath(`${City}/${file}`));
  const { network, events } = inputsOf(project);
  const { values } = fieldNamed(events.layer, field) as any;
  const later = Float64Array.from(events.rows, (row: number) => Number(values[row] >= split));
  const earlier = indicesWhere(later.length, (i) => values[events.rows[i]] < split);
  const known = new Set(Array.from(earlier, (i) => events.stacks.stackOf[i]));
  const atNew = later.map((is, i) => Number(is && !known.has(events.stacks.stackOf[i])));
  // A small town's file, or a city's grave crashes alone, is about as sparse as the second.
  for (const picked of [
    earlier,
    earlier.filter((_, i) => i % Math.ceil(earlier.length / 300) === 0),
  ]) {
    const positions = pickPositions(events.positions, picked);
    for (const [Setting, rule, smoothing] of SETTINGS) {
      const bandwidth = rule(network, positions);
      const smoother = prepareSmoother(network, positions, { ...smoothing, bandwidth });
      const { pieces } = smoother;
      const held = heldByBest(
        { score: smoother.onPieces(positions), length: pieces.length },
        piecesOf(pieces, events.positions),
        0.05 * sum(pieces.length),
      );
      rows.push({
        City,
        Smoothed: picked.length,
        Setting,
        'Bandwidth (m)': Math.round(bandwidth),
        'Later events (%)': 100 * held(later),
        'At new addresses (%)': 100 * held(atNew),
      });
    }
  }
}
if (hasShared) printTable(rows);
else console.log('This study needs the data of Valencia, Houston, Barcelona and Albany.');
