import type { Text } from '../../base/text/text';
import type { Unit } from '../../base/text/units';

interface PowerName {
  label: Text;
  doubled: Text;
  unit?: Unit;
}

interface CategoryName {
  label: Text;
  levels?: Text[];
  place?: Text;
}

/** By the factors' permanent ids. */
export const POWERS = {
  traffic: { label: 'Traffic', doubled: 'twice the traffic' },
  majorTraffic: {
    label: 'Traffic on the major road',
    doubled: 'twice the traffic on the major road',
  },
  minorTraffic: {
    label: 'Traffic on the minor road',
    doubled: 'twice the traffic on the minor road',
  },
  throughTrips: {
    label: 'Share of shortest routes',
    doubled: 'lying on twice as many shortest routes',
    unit: 'share',
  },
  majorThroughTrips: {
    label: 'Share of shortest routes on the major road',
    doubled: 'twice as many shortest routes on the major road',
    unit: 'share',
  },
  minorThroughTrips: {
    label: 'Share of shortest routes on the minor road',
    doubled: 'twice as many shortest routes on the minor road',
    unit: 'share',
  },
  streetLength: {
    label: 'Length of the whole street',
    doubled: 'being part of a street twice as long',
    unit: 'length',
  },
  majorStreetLength: {
    label: 'Length of the longer street',
    doubled: 'twice the length of the longer street',
    unit: 'length',
  },
  minorStreetLength: {
    label: 'Length of the shorter street',
    doubled: 'twice the length of the shorter street',
    unit: 'length',
  },
  streetsAround: {
    label: 'Length of the streets nearby',
    doubled: 'twice as dense a network nearby',
    unit: 'length',
  },
} satisfies Record<string, PowerName>;

export const CATEGORIES = {
  class: { label: 'Class of street' },
  majorClass: { label: 'Class of the major road', place: 'on the major road' },
  minorClass: { label: 'Class of the minor road', place: 'on the minor road' },
  arms: { label: 'Arms', levels: ['three arms', 'four arms', 'five arms or more'] },
  divided: { label: 'Divided roads', levels: ['an undivided road', 'a divided road'] },
} satisfies Record<string, CategoryName>;
