import { signal } from '@preact/signals';
import { ArrowLeft } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Button } from '../controls/button';
import { Dialog } from '../controls/dialog';
import { SearchBox } from '../controls/field';
import { format, t } from '../state/look';
import { PAGES, PARTS } from './bundled';
import { CONTENTS, placeOfAnalysis } from './contents';
import './manual.css';
import { ManualLink, Markdown } from './markdown';
import type { Place } from './pages';
import { searchOf, type Found } from './search';

/** `top` is how far the reader had scrolled. */
type Visit = Place & { top?: number };

/** The way here, for Back. It outlives the dialog, so that a reader can try a step and read on. */
const visits = signal<Visit[]>([{ path: CONTENTS }]);
/** Indexed at the first query. */
let search: ((query: string) => Found[]) | undefined;

export function turnToAnalysis(id: string): void {
  goTo(placeOfAnalysis(PARTS, id) ?? { path: CONTENTS });
}

export function ManualDialog({ close }: { close: () => void }): VNode {
  const [query, setQuery] = useState('');
  const here = visits.value[visits.value.length - 1];
  const found = query.trim() ? (search ??= searchOf([...PAGES.values()]))(query) : undefined;
  return (
    <Dialog
      title="Manual"
      size="large"
      close={close}
      onSubmit={() => found?.length && goTo(found[0].place)}
    >
      <div class="manual">
        <div class="stack">
          <div class="row">
            <Button
              look="icon"
              icon={ArrowLeft}
              label="Back"
              disabled={visits.value.length < 2}
              onClick={() => (visits.value = visits.value.slice(0, -1))}
            />
            <SearchBox label="Search the manual" autofocus value={query} onChange={setQuery} />
          </div>
          {!format.value.reading.locale.startsWith('en') && (
            <p class="hint">{t('The manual is in English only.')}</p>
          )}
          {found ? <Matches key={query} found={found} /> : <Contents here={here} />}
        </div>
        <Article visit={here} />
      </div>
    </Dialog>
  );
}

function goTo(place: Place): void {
  visits.value = [...visits.value, { ...place }];
}

function Contents({ here }: { here: Place }): VNode {
  const list = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    // Once the dialog is showing.
    queueMicrotask(() =>
      list.current?.querySelector('[aria-current=page]')?.scrollIntoView({ block: 'nearest' }),
    );
  }, [here.path]);
  return (
    <nav ref={list} aria-label={t('Contents')}>
      {PARTS.map(({ heading, entries }) => (
        <div lang="en">
          <h3 class="eyebrow">{heading}</h3>
          {entries.map(({ title, place }) => (
            <ManualLink {...{ place, goTo }} current={place.path === here.path}>
              {title}
            </ManualLink>
          ))}
        </div>
      ))}
    </nav>
  );
}

function Matches({ found }: { found: Found[] }): VNode {
  return (
    <nav aria-label={t('Matches')}>
      {found.map(({ place, title, heading, excerpt }) => (
        <ManualLink {...{ place, goTo }}>
          <span class="lines" lang="en">
            <b>{heading === title ? title : `${title} › ${heading}`}</b>
            <small class="two-lines">{excerpt}</small>
          </span>
        </ManualLink>
      ))}
      {found.length === 0 && (
        <p class="empty" role="status">
          {t('Nothing in the manual matches. Try another word.')}
        </p>
      )}
    </nav>
  );
}

function Article({ visit }: { visit: Visit }): VNode {
  const article = useRef<HTMLElement>(null);
  const page = PAGES.get(visit.path);
  useLayoutEffect(() => {
    const element = article.current;
    if (!element) return;
    const sections = [...element.querySelectorAll('section')];
    const section = sections.find(({ dataset }) => dataset.anchor === visit.anchor) ?? sections[0];
    // As the dialog opens nothing can take the focus yet, which so stays with the search box.
    section.focus({ preventScroll: true });
    const { top } = visit;
    let isCurrent = true;
    // Pictures above the place move it as they arrive.
    const pictures = [...element.querySelectorAll('img')].map((picture) => picture.decode());
    void Promise.allSettled(pictures).then(() => {
      if (isCurrent) element.scrollTop = top ?? (section === sections[0] ? 0 : section.offsetTop);
    });
    return () => (isCurrent = false);
  }, [visit]);
  return (
    <article
      key={visit.path}
      ref={article}
      lang="en"
      tabIndex={0}
      aria-label={page?.title}
      onScroll={({ currentTarget }) => (visit.top = currentTarget.scrollTop)}
    >
      {page && <Markdown page={page} goTo={goTo} />}
    </article>
  );
}
