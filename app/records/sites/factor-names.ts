import type { Text } from '../../base/text/text';
import type { Unit } from '../../base/text/units';

interface PowerName {
  label: Text;
  short?: Text;
  doubled: Text;
  unit?: Unit;
}

interface CategoryName {
  label: Text;
  short?: Text;
  levels?: Text[];
  place?: Text;
}

/** By the factors' permanent ids. */
export const POWERS = {
  traffic: { label: 'Traffic', doubled: 'twice the traffic' },
  majorTraffic: {
    short: 'Major traffic',
    label: 'Traffic on the major road',
    doubled: 'twice the traffic on the major road',
  },
  minorTraffic: {
    short: 'Minor traffic',
    label: 'Traffic on the minor road',
    doubled: 'twice the traffic on the minor road',
  },
  throughTrips: {
    short: 'Shortest routes',
    label: 'Share of shortest routes',
    doubled: 'lying on twice as many shortest routes',
    unit: 'share',
  },
  majorThroughTrips: {
    short: 'Major routes',
    label: 'Share of shortest routes on the major road',
    doubled: 'twice as many shortest routes on the major road',
    unit: 'share',
  },
  minorThroughTrips: {
    short: 'Minor routes',
    label: 'Share of shortest routes on the minor road',
    doubled: 'twice as many shortest routes on the minor road',
    unit: 'share',
  },
  streetLength: {
    short: 'Street length',
    label: 'Length of the whole street',
    doubled: 'being part of a street twice as long',
    unit: 'length',
  },
  majorStreetLength: {
    short: 'Longer street',
    label: 'Length of the longer street',
    doubled: 'twice the length of the longer street',
    unit: 'length',
  },
  minorStreetLength: {
    short: 'Shorter street',
    label: 'Length of the shorter street',
    doubled: 'twice the length of the shorter street',
    unit: 'length',
  },
  streetsAround: {
    short: 'Street density',
    label: 'Length of the streets nearby',
    doubled: 'twice as dense a network nearby',
    unit: 'length',
  },
} satisfies Record<string, PowerName>;

export const CATEGORIES = {
  class: { label: 'Class of street' },
  majorClass: { label: 'Class of the major road', short: 'Major road', place: 'on the major road' },
  minorClass: { label: 'Class of the minor road', short: 'Minor road', place: 'on the minor road' },
  arms: { label: 'Arms', levels: ['three arms', 'four arms', 'five arms or more'] },
  divided: { label: 'Divided roads', levels: ['an undivided road', 'a divided road'] },
} satisfies Record<string, CategoryName>;
