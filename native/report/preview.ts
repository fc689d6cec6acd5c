import type { ReportPreviewer } from '../../app/api/report';
import { fillBox, type Pen } from '../../app/figures/pen';
import { currentPlan } from '../../app/figures/report-outline';
import { toPng } from '../figures/formats';
import { PrintedBasemap } from '../figures/map/basemap';
import { printLook } from '../figures/subjects';
import { describeReport } from './content/describe-report';
import { sectionId } from './content/sections';
import { readLogo } from './logo';
import { findStrip } from './pdf/pages';
import { layOut } from './pdf/pdf';

const DPI = 144;

export const reportPreviewer: ReportPreviewer = {
  readLogo,
  async previewReport({ project, reading, basemap: path, place }) {
    const plan = currentPlan(project);
    const basemap = await PrintedBasemap.open(path, project);
    const report = describeReport(project, plan, printLook({ project, reading }), basemap);
    await basemap.ready;
    const { pages, drawings } = await layOut(report);
    const wanted =
      'page' in place ? place.page : (findStrip(pages, sectionId(place.section))?.page ?? 0);
    const page = Math.min(wanted, pages.length - 1);
    const { width, height, draw } = drawings[page];
    const onPaper = (pen: Pen): void => {
      fillBox(pen, { left: 0, top: 0, width, height }, report.palette.paper);
      draw(pen);
    };
    const png = await toPng({ width, height, draw: onPaper }, DPI);
    return { page, pages: pages.length, png: png.toString('base64') };
  },
};
