import type { Exported, ExportRequest } from '../../app/api/data-service';
import { currentPlan, planOn } from '../../app/figures/report-outline';
import { writeFileAtomically } from '../export/atomic-write';
import { PrintedBasemap } from '../figures/map/basemap';
import { formatOf, printLook, runNamed } from '../figures/subjects';
import { describeReport } from './content/describe-report';
import type { Report } from './report';

/** Writes a report as a PDF, a Word document or one HTML file. */
export async function exportReport(request: ExportRequest): Promise<Exported> {
  const { path, project, subject } = request;
  if (subject.kind !== 'report') throw new Error('Not a report.');
  const { title } = subject;
  const runs = subject.runs?.map((id) => runNamed(project, id));
  const plan = runs ? planOn(project, runs, title) : { ...currentPlan(project), title };
  const basemap = await PrintedBasemap.open(request.basemap, project);
  const report = describeReport(project, plan, printLook(request), basemap);
  await basemap.ready;
  await writeFileAtomically(path, await encode(report, formatOf(request)));
  return { paths: [path], notices: basemap.notices };
}

async function encode(report: Report, format: string): Promise<Uint8Array | Iterable<string>> {
  if (format === 'pdf') return (await import('./pdf/pdf')).reportPdf(report);
  if (format === 'docx') return (await import('./docx/docx')).reportDocx(report);
  return (await import('./html/html')).reportHtml(report);
}
