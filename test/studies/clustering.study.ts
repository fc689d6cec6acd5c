// The verdicts of Ying's thesis, and the manual's pictures.
//   npm run study -- clustering [thesis | pictures]
import { randomStream } from '../../app/base/random';
import { coordinatesOf } from '../../app/network/positions';
import { PositionSampler } from '../../app/network/sampling/sampling';
import { circumradius } from '../../app/network/search/circumradius';
import { sampleTown } from '../../app/sample/town';
import { analysisNamed as analysis } from '../support/clustering-cases';
import { loadDataset } from '../support/datasets';
import { printTable } from '../support/measure';
import { writePictures } from '../support/pictures';
import { inputsOf, projectOf, run } from '../support/projects';
import { hasShared } from '../support/shared';

const [part] = process.argv.slice(2);

if ((!part || part === 'thesis') && hasShared) await thesis();
if (part === 'pictures') await pictures();

async function thesis() {
  const rows = [];
  for (const name of ['chicago', 'spiders']) {
    const project = loadDataset(name);
    const p = async (id, parameters = {}) => {
      const outcome = await run(analysis(id), project, { ...parameters, simulations: 999 });
      return outcome.values.pValue;
    };
    const rMax = 0.98 * circumradius(inputsOf(project).network).radius;
    rows.push({
      Data: name,
      H: await p('network-h'),
      K: await p('network-k'),
      G: await p('network-g'),
      F: await p('network-f'),
      Together: await p('clustering'),
      'K, integral test, spatstat’s range': await p('network-k', { test: 'integral', rMax }),
    });
  }
  console.log('p-values from 999 simulations.\n');
  printTable(rows);
}

async function pictures() {
  const town = sampleTown();
  const options = { prefix: 'clustering-', dpi: 80 };
  const clustered = await run(analysis('clustering'), town);
  await writePictures('docs/images', town, clustered, { ...options, only: ['curve'] });

  const { network: townStreets } = inputsOf(town);
  const random = new PositionSampler(townStreets).anywhere(600, randomStream(1));
  const project = projectOf({
    streets: inputsOf(town).streets.lines,
    events: coordinatesOf(townStreets, random),
  });
  const compared = await run(analysis('planar-vs-network'), project, { rMax: 200 });
  console.log(compared.summary);
  const only = ['network', 'planar'];
  await writePictures('docs/images', project, compared, { ...options, only, relative: true });
}
