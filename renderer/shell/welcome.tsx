import {
  Compass,
  FileClock,
  FolderOpen,
  History,
  Map as MapIcon,
  Upload,
  type LucideIcon,
} from 'lucide-preact';
import type { VNode } from 'preact';
import type { State } from '../../app/api/api';
import { msg, type Text } from '../../app/base/text/text';
import {
  chooseProject,
  discardRecovery,
  openProject,
  openSample,
  recover,
} from '../actions/document';
import { addFiles } from '../actions/importing';
import { Button } from '../controls/button';
import { fileName } from '../dialogs/typed-paths';
import { analyses, host } from '../state/host';
import { moment, t } from '../state/look';
import { attempt } from '../state/messages';
import { startTour } from './tour';
import { WelcomeArt } from './welcome-art';
import './welcome.css';

const RECENT_SHOWN = 4;

export function Welcome(): VNode {
  const { recent, recoveries } = host.value;
  return (
    <main class="welcome">
      <div class="welcome-words">
        <div>
          <h1>Kerbline</h1>
          <p class="welcome-line">{t('Find where crashes and crimes gather on your streets.')}</p>
        </div>
        {recoveries.map((recovery) => (
          <Recovery key={recovery.id} recovery={recovery} />
        ))}
        <div class="welcome-drop">
          <Button
            look="primary"
            icon={Upload}
            label="Open streets and events…"
            onClick={addFiles}
          />
          <p>{t('or drop both files on this window')}</p>
          <small>
            {t(
              'Shapefile, GeoPackage, GeoJSON, CSV, Excel and more. Nothing leaves this computer.',
            )}
          </small>
        </div>
        <div class="welcome-list">
          <Start
            icon={MapIcon}
            label="Open the sample town"
            detail="A made-up town with planted hot spots"
            onClick={openSample}
          />
          <Start
            icon={Compass}
            label="Take the tour"
            detail="A planner’s questions, answered step by step"
            onClick={startTour}
          />
          <Start
            icon={FolderOpen}
            label="Open a project…"
            detail="Your own, or one from a colleague"
            onClick={chooseProject}
          />
        </div>
        {recent.length > 0 && <Recent paths={recent.slice(0, RECENT_SHOWN)} />}
      </div>
      <div class="welcome-picture">
        <WelcomeArt />
        <ul>{analyses.value.map(({ question }) => question && <li>{t(question)}</li>)}</ul>
      </div>
    </main>
  );
}

interface StartProps {
  icon: LucideIcon;
  label: Text;
  detail: Text;
  onClick: () => unknown;
}

function Start({ icon: Icon, label, detail, onClick }: StartProps): VNode {
  return (
    <button type="button" class="entry start" onClick={() => attempt(onClick)}>
      <Icon aria-hidden />
      <span class="lines">
        <b>{t(label)}</b>
        <small>{t(detail)}</small>
      </span>
    </button>
  );
}

function Recovery({ recovery }: { recovery: State['recoveries'][number] }): VNode {
  const { id, name, savedAt } = recovery;
  return (
    <div class="row recovery">
      <History aria-hidden />
      <span class="lines">
        <b class="clipped">{name ?? t('Untitled project')}</b>
        <small>{t(msg('Unsaved work from {when}', { when: moment(savedAt) }))}</small>
      </span>
      <Button look="quiet" label="Discard" onClick={() => discardRecovery(id)} />
      <Button look="primary" label="Recover" onClick={() => recover(id)} />
    </div>
  );
}

function Recent({ paths }: { paths: string[] }): VNode {
  return (
    <section class="welcome-list" aria-label={t('Recent projects')}>
      <h2 class="eyebrow">{t('Recent projects')}</h2>
      {paths.map((path) => (
        <button
          key={path}
          type="button"
          class="entry"
          title={path}
          onClick={() => attempt(() => openProject(path))}
        >
          <FileClock aria-hidden />
          <span class="clipped recent-name">
            {fileName(path).replace(/(\.kerbline)?\.gpkg$/i, '')}
          </span>
          <small class="clipped">{path.slice(0, -fileName(path).length - 1)}</small>
        </button>
      ))}
    </section>
  );
}
