import { extname } from 'node:path';
import type { BasemapReader } from '../app/api/basemap';
import type {
  DataService,
  Exported,
  ExportRequest,
  Importer,
  ProjectStore,
} from '../app/api/data-service';
import { EXPORT_FORMATS } from '../app/api/exports';
import { frameReader, toFrame } from '../app/api/frames';
import { Peer, type PeerMessage } from '../app/api/peer';
import type { ReportPreviewer } from '../app/api/report';
import { UserError } from '../app/base/errors';
import { msg } from '../app/base/text/text';

// Each add-on loads on first use: opening a project needs no GDAL, and importing needs no Skia.
const importer = async (): Promise<Importer> => (await import('./import/importer')).importer;
const store = async (): Promise<ProjectStore> => (await import('./project/store')).projectStore;
const basemap = async (): Promise<BasemapReader> =>
  (await import('./basemap/reader')).basemapReader;
const previewer = async (): Promise<ReportPreviewer> =>
  (await import('./report/preview')).reportPreviewer;

const service: DataService = {
  listSources: async (request) => (await importer()).listSources(request),
  previewImport: async (request) => (await importer()).previewImport(request),
  importLayer: async (request) => (await importer()).importLayer(request),
  moveLayer: async (request) => (await importer()).moveLayer(request),
  appendLayer: async (request) => (await importer()).appendLayer(request),
  previewJoin: async (request) => (await importer()).previewJoin(request),
  joinFile: async (request) => (await importer()).joinFile(request),
  searchSystems: async (request) => (await importer()).searchSystems(request),
  saveProject: async (request) => (await store()).saveProject(request),
  openProject: async (request) => (await store()).openProject(request),
  describeBasemap: async (request) => (await basemap()).describeBasemap(request),
  readBasemapTiles: async (request) => (await basemap()).readBasemapTiles(request),
  readRowFile: async (request) => (await import('./import/row-file')).readRowFile(request),
  writeRowFile: async (request) => (await import('./export/row-file')).writeRowFile(request),
  previewMap: async (request) => (await import('./figures/map/map-sheet')).previewMap(request),
  previewReport: async (request) => (await previewer()).previewReport(request),
  readLogo: async (request) => (await previewer()).readLogo(request),
  async exportFiles({ files, ...shared }) {
    const all: Exported = { paths: [], notices: [] };
    for (const file of files) {
      const { paths, notices } = await exportFile({ ...shared, ...file });
      all.paths.push(...paths);
      all.notices.push(...notices);
    }
    return all;
  },
};

async function exportFile(request: ExportRequest): Promise<Exported> {
  const { path, subject } = request;
  const formats = EXPORT_FORMATS[subject.kind];
  if (!formats.includes(extname(path).slice(1).toLowerCase())) {
    throw new UserError(
      'unknown-format',
      msg('The name “{path}” must end in one of {endings}.', {
        path,
        endings: formats.map((format) => `.${format}`).join(', '),
      }),
    );
  }
  if (subject.kind === 'report')
    return (await import('./report/export-report')).exportReport(request);
  if (subject.kind === 'figure' || subject.kind === 'map') {
    return (await import('./figures/export-figure')).exportFigure(request);
  }
  return (await import('./export/export-data')).exportData({ ...request, subject });
}

// Standard output carries the answers, so a library's chatter must go elsewhere.
console.log = console.info = console.error;
const host = new Peer<object>((message) => {
  for (const bytes of toFrame(message)) process.stdout.write(bytes);
}, service);
process.stdin.on(
  'data',
  frameReader<PeerMessage>((message) => host.receive(message)),
);
process.stdin.on('end', () => process.exit());
