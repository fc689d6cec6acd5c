import { defineAnalysis } from '../../../plugin/analysis';
import { comparesTypes } from '../../../records/types';
import { MORADI, MYLLYMAKI } from '../../shared/references';
import { againstStreets } from './against-streets';
import { betweenTypes, shuffleTypes } from './between-types';
import { redirectLinks } from './matched';
import { parameters } from './parameters';
import { simulatePattern } from './simulation';
import { withThreeModels } from './three-models';

export const directions = defineAnalysis({
  id: 'directions',
  revision: 2,
  title: 'Neighbour directions',
  group: 'Directions on the network',
  question: 'Along which directions?',
  keywords: 'rose diagram, relative risk, Monte Carlo envelope',
  help: {
    answers:
      'Do events follow one another along some directions more than the layout of the streets explains? Or does one type of event follow other directions than another?',
    reading:
      'The first rose shows how many times as often neighbours lie in each direction as in the patterns compared with. On the ring there is no difference. Where the curve leaves the band, the difference is more than chance. In the window, pick a sector to see its events and their neighbours on the map.',
    method:
      'Each location is joined by a straight line to its k-th nearest neighbour by street; neighbours that tie share the line. The angles are smoothed with a wrapped normal kernel, with one bandwidth for the data and all simulations. The average of the simulations is the network’s fingerprint, and the relative risk is the ratio to it. The band and p-value come from a global envelope test by extreme rank length. The strength is the total variation distance between the two densities. A second, approximate test keeps every location and the distance to its neighbour, and redraws only which of the places at that distance the neighbour takes. Two types are compared by shuffling their labels.',
    assumptions:
      'A difference from random events need not mean that a direction is dangerous. Events that cluster have their neighbours on the same street, and so echo the street grid. Events in one district echo that district’s grid, and events recorded at junctions echo the shape of the blocks. The second test allows for the first two, and the model of chance for the third. Where locations are coarse, a direction that shows only between near neighbours is lost.',
    references: [MORADI, MYLLYMAKI],
  },
  needs: 'network+events',
  parameters,
  tasks: [simulatePattern, redirectLinks, shuffleTypes],
  async run(context) {
    const { allModels, simulations } = context.parameters;
    if (comparesTypes(context.parameters)) return betweenTypes(context);
    const result = await againstStreets(context);
    return allModels && simulations > 0 ? withThreeModels(result, context) : result;
  },
});
