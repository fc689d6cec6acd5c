import { resolve } from 'node:path';
import { currentPlan, offersOf, sectionTitle } from '../../app/figures/report-outline';
import type { Handlers } from './handlers';
import type { Session } from './session';

type ReportMethod = 'getReport' | 'setReport' | 'previewReport' | 'readLogo';

export function reportRequests(session: Session): Handlers<ReportMethod> {
  const { data } = session.engine;
  return {
    getReport() {
      const { project } = session;
      const titles = offersOf(project.runs).map((offer) => ({
        kind: offer.kind,
        run: offer.run.id,
        title: sectionTitle(project, offer),
      }));
      return { plan: currentPlan(project), titles };
    },
    setReport({ plan }) {
      const { project } = session;
      // Both have passed through the schema, which puts their keys in one order.
      if (JSON.stringify(plan) !== JSON.stringify(project.report))
        session.change('Change the report', { ...project, report: plan });
    },
    previewReport: ({ plan, place }) =>
      data.call('previewReport', {
        ...session.shown,
        project: { ...session.project, report: plan },
        place,
      }),
    readLogo: ({ path }) => data.call('readLogo', { path: resolve(path) }),
  };
}
