import { join, resolve } from 'node:path';
import { EMPTY_PROJECT } from '../../app/project/project';
import { importInto } from '../../main/backend/importing';
import { importer } from '../../native/import/importer';

const CASES = resolve(import.meta.dirname, '../fixtures/cases');

export const caseFile = (name, file) => join(CASES, name, file);

/** A project of streets and events, imported as the host does it, but in this process. */
export async function projectFrom(...imports) {
  const data: any = { call: (method, request) => importer[method](request) };
  let project = EMPTY_PROJECT;
  for (const { paths, role, ...options } of imports) {
    ({ project } = await importInto(project, { paths: [paths].flat(), role, options }, data));
  }
  return project;
}

export const studyOf = (streets, events, options = {}) =>
  projectFrom({ paths: streets, role: 'streets' }, { paths: events, role: 'events', ...options });

export const caseStudy = (name, events = 'events.csv', options = {}) =>
  studyOf(caseFile(name, 'streets.geojson'), caseFile(name, events), options);
