// First, because it sets zod up before any schema is made.
import { bridge } from './host/bridge';
import './theme.css';
import { render } from 'preact';
import type { HostEvent } from '../app/api/api';
import { toFailure } from '../app/base/errors';
import { carryOut, listenForShortcuts } from './actions/commands';
import { guardUnsavedWork } from './actions/document';
import { openPaths } from './actions/importing';
import { showPreview } from './actions/running';
import { api } from './host/api';
import { AppWindow } from './shell/app-window';
import { followAppearance } from './shell/appearance';
import { latestState, progress } from './state/host';
import { keepLayersLoaded } from './state/layers';
import { attempt, showFailure } from './state/messages';
import { resetWithEachDocument } from './state/workspace';

bridge.listen((event) => void hear(event));
const started = start();

async function start(): Promise<void> {
  const [state] = await Promise.all([
    api.start({ locale: navigator.language }),
    // Charts measure their text once, so the font must be there first.
    document.fonts.load('1em Inter').catch(console.error),
  ]);
  latestState.value ??= state;
  followAppearance();
  keepLayersLoaded();
  resetWithEachDocument();
  listenForShortcuts();
  guardUnsavedWork();
  addEventListener('error', ({ error }) => error && showFailure(toFailure(error)));
  addEventListener('unhandledrejection', ({ reason }) => showFailure(toFailure(reason)));
  render(<AppWindow />, document.body);
}

async function hear(event: HostEvent): Promise<unknown> {
  switch (event.type) {
    case 'state':
      return (latestState.value = event.state);
    case 'progress':
      return (progress.value = event.progress);
    case 'preview':
      return showPreview(event.analysis, event.result);
    case 'failure':
      return showFailure(event.failure);
    case 'command':
      return started.then(() => carryOut(event.command));
    case 'open':
      return started.then(() => attempt(() => openPaths(event.paths)));
  }
}
