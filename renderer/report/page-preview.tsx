import { ChevronLeft, ChevronRight } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { PreviewPlace, ReportPreview } from '../../app/api/report';
import { toFailure, type Failure } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import type { ReportPlan } from '../../app/project/report-plan';
import { Button } from '../controls/button';
import { Callout } from '../controls/notices';
import { api } from '../host/api';
import { t } from '../state/look';

interface PagePreviewProps {
  /** Unset while it has no result in it. */
  plan?: ReportPlan;
  place: PreviewPlace;
  onTurn: (place: PreviewPlace) => void;
}

/** One page of the PDF, as it will be written. */
export function PagePreview({ plan, place, onTurn }: PagePreviewProps): VNode {
  const { preview, failure, waiting } = usePreview(plan, place);
  if (!plan) return <p class="empty">{t('Tick at least one result.')}</p>;
  const pages = preview?.pages ?? 0;
  const page = Math.min(pages - 1, 'page' in place ? place.page : (preview?.page ?? 0));
  const label = preview && t(msg('Page {page} of {pages}', { page: preview.page + 1, pages }));
  return (
    <section class="report-preview" aria-label={t('Preview')} aria-busy={waiting}>
      <div class="report-paper" tabIndex={0}>
        {failure ? (
          <Callout kind="failure" text={failure.text} />
        ) : (
          preview && <img src={`data:image/png;base64,${preview.png}`} alt={label} />
        )}
      </div>
      <div class="row">
        <Button
          look="icon"
          icon={ChevronLeft}
          label="Previous page"
          disabled={page <= 0}
          onClick={() => onTurn({ page: page - 1 })}
        />
        <small role="status">{label ?? t('Laying out the pages…')}</small>
        <Button
          look="icon"
          icon={ChevronRight}
          label="Next page"
          disabled={page >= pages - 1}
          onClick={() => onTurn({ page: page + 1 })}
        />
      </div>
    </section>
  );
}

interface Shown {
  plan?: ReportPlan;
  place?: PreviewPlace;
  preview?: ReportPreview;
  failure?: Failure;
}

/** A city's report takes a while to lay out, so one request runs at a time, and the next is for the latest plan. */
function usePreview(
  plan: ReportPlan | undefined,
  place: PreviewPlace,
): Shown & { waiting: boolean } {
  const [shown, setShown] = useState<Shown>({});
  const [asking, setAsking] = useState(false);
  const waiting = shown.plan !== plan || shown.place !== place;
  useEffect(() => {
    if (!plan || !waiting || asking) return;
    setAsking(true);
    void api
      .previewReport({ plan, place })
      .then(
        (preview) => ({ preview }),
        (error) => ({ failure: toFailure(error) }),
      )
      .then((outcome) => {
        setShown({ plan, place, ...outcome });
        setAsking(false);
      });
  }, [plan, place, waiting, asking]);
  return { ...shown, waiting };
}
