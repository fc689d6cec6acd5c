import { FolderPlus, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { msg, verbatim } from '../../app/base/text/text';
import { Button } from '../controls/button';
import { ask, Dialog } from '../controls/dialog';
import { optionsOf, SelectField } from '../controls/field';
import { Callout } from '../controls/notices';
import { api } from '../host/api';
import { host, preferences } from '../state/host';
import { format, t } from '../state/look';
import { choosePaths } from './file-picker';

export function showPreferences(): Promise<undefined> {
  return ask((close) => <PreferencesDialog close={close} />);
}

function PreferencesDialog({ close }: { close: () => void }): VNode {
  const { language, units, theme } = preferences.value;
  return (
    <Dialog
      title="Preferences"
      close={close}
      buttons={
        <>
          <small class="spacer">
            {t(msg('Kerbline {version}', { version: host.value.version }))}
          </small>
          <Button look="primary" label="Done" onClick={() => close()} />
        </>
      }
    >
      <SelectField
        label="Language"
        value={language}
        options={optionsOf({
          system: 'As the system',
          en: verbatim('English'),
          es: msg('{language} (model-translated)', { language: 'Español' }),
        })}
        onChange={(language) => api.setPreferences({ language })}
      />
      {format.value.reading.locale.startsWith('es') && (
        <p class="hint">
          {t('The Spanish was translated by an AI model, and no translator has reviewed it.')}
        </p>
      )}
      <SelectField
        label="Units"
        value={units}
        options={optionsOf({ metric: 'Metres and kilometres', imperial: 'Feet and miles' })}
        onChange={(units) => api.setPreferences({ units })}
      />
      <SelectField
        label="Theme"
        value={theme}
        options={optionsOf({ system: 'As the system', light: 'Light', dark: 'Dark' })}
        onChange={(theme) => api.setPreferences({ theme })}
      />
      <hr />
      <Plugins />
    </Dialog>
  );
}

function Plugins(): VNode {
  const add = async (): Promise<void> => {
    const [path] = await choosePaths({
      purpose: 'folder',
      title: 'Choose a plugin folder',
      extensions: [],
    });
    if (path) await api.addPluginFolder({ path });
  };
  return (
    <>
      <div class="row">
        <h3 class="spacer">{t('Plugins')}</h3>
        <Button icon={FolderPlus} label="Add a folder…" onClick={add} />
      </div>
      <p class="hint">
        {t(
          'A plugin adds analyses to the toolbox. It is a program that can read and change your files, so add only those that you trust.',
        )}
      </p>
      {host.value.plugins.map(({ path, analyses, problem }) => (
        <div class="row" key={path}>
          <div class="lines">
            <b class="prose">{path}</b>
            {problem ? (
              <Callout kind="failure" text={problem} />
            ) : (
              <small>
                {t(msg('{n, plural, one {# analysis} other {# analyses}}', { n: analyses.length }))}
              </small>
            )}
          </div>
          <Button
            look="icon"
            icon={Trash2}
            label="Stop using this plugin"
            onClick={() => api.removePluginFolder({ path })}
          />
        </div>
      ))}
    </>
  );
}
