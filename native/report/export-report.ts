import type { Exported, ExportRequest } from '../../app/api/data-service';
import { UserError } from '../../app/base/errors';
import { writeFileAtomically } from '../export/atomic-write';
import { formatOf, printLook, runNamed } from '../figures/subjects';
import { describeReport } from './describe-report';
import { reportHtml } from './html';
import { reportPdf } from './pdf';

/** Writes a report on some runs, as a PDF or as one HTML file. */
export async function exportReport(request: ExportRequest): Promise<Exported> {
  const { path, project, subject } = request;
  if (subject.kind !== 'report') throw new Error('Not a report.');
  const format = formatOf(request);
  if (subject.runs.length === 0) {
    throw new UserError(
      'empty-report',
      'A report needs at least one result. Run an analysis first.',
    );
  }
  const runs = subject.runs.map((id) => runNamed(project, id));
  const report = describeReport(project, runs, subject.title, printLook(request));
  await writeFileAtomically(path, format === 'pdf' ? reportPdf(report) : reportHtml(report));
  return { paths: [path], notices: [] };
}
