// Draws the pictures of docs/methods/density.md and docs/methods/priority-streets.md, from the sample town.
import { density } from '../../app/analyses/priority/density/analysis';
import { priorityStreets } from '../../app/analyses/priority/priority-streets/analysis';
import { sampleTown } from '../../app/sample/town';
import { writePictures } from '../support/pictures';
import { run } from '../support/projects';

const town = sampleTown();
const ranked = await run(priorityStreets, town, { hotSpots: false });
const smoothed = await run(density, town, { method: 'heat', bandwidth: 60 });
const draw = (outcome, prefix, only) =>
  writePictures('docs/images', town, outcome, { prefix, only, dpi: 96 });
console.log(await draw(ranked, 'priority-', ['corridors', 'high-injury-curve']));
console.log(await draw(smoothed, 'heat-', ['density']));
