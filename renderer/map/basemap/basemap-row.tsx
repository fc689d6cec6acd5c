import { Ellipsis, Eye, EyeOff, Map as MapIcon } from 'lucide-preact';
import type { VNode } from 'preact';
import { msg, type Text } from '../../../app/base/text/text';
import { Button } from '../../controls/button';
import { Menu } from '../../controls/menu';
import { Callout } from '../../controls/notices';
import { fileName } from '../../dialogs/typed-paths';
import { api } from '../../host/api';
import { t } from '../../state/look';
import { attempt } from '../../state/messages';
import { dataExtent } from '../camera';
import {
  basemapIsShown,
  basemapOutcome,
  basemapPath,
  chooseBasemap,
  removeBasemap,
  usableBasemap,
} from './state';

/** Looks like the last of the layers, but is none of the project's and so stays out of their list. */
export function BasemapRow(): VNode | null {
  if (!dataExtent.value.every(Number.isFinite)) return null;
  return (
    <ul class="layer-list basemap-row" role="presentation">
      <Entries path={basemapPath.value} />
    </ul>
  );
}

function Entries({ path }: { path: string | null }): VNode {
  if (!path) {
    return (
      <li class="basemap-offer">
        <Entry name={t('Add a basemap…')} detail="PMTiles or MBTiles" />
      </li>
    );
  }
  const isShown = basemapIsShown.value;
  const remark = isShown && currentRemark();
  return (
    <>
      <li class={isShown && usableBasemap.value ? '' : 'unseen'}>
        <Entry name={fileName(path)} detail="Basemap" title={path} />
        <Button
          look="icon"
          icon={isShown ? Eye : EyeOff}
          label={isShown ? 'Hide the basemap' : 'Show the basemap'}
          onClick={() => api.setPreferences({ basemapIsShown: !isShown })}
        />
        <Menu
          look="icon"
          icon={Ellipsis}
          label="More for the basemap"
          items={[
            { label: 'Choose another file…', choose: chooseBasemap },
            { label: 'Remove the basemap', choose: removeBasemap },
          ]}
        />
      </li>
      {remark && (
        <li class="basemap-remark">
          <Callout kind="note" text={remark} />
        </li>
      )}
    </>
  );
}

function Entry({ name, detail, title }: { name: string; detail: Text; title?: string }): VNode {
  return (
    <button type="button" class="entry" title={title} onClick={() => attempt(chooseBasemap)}>
      <MapIcon aria-hidden />
      <span class="lines">
        <b class="clipped">{name}</b>
        <small class="clipped">{t(detail)}</small>
      </span>
    </button>
  );
}

function currentRemark(): Text | null {
  const outcome = basemapOutcome.value;
  if (outcome && 'code' in outcome) return outcome.text;
  if (outcome?.tooWide) return 'Zoom in to see the basemap.';
  if (outcome?.damaged) {
    return msg(
      '{n, plural, one {# tile of the basemap is damaged and is left blank} other {# tiles of the basemap are damaged and are left blank}}. Download or copy the file again.',
      { n: outcome.damaged },
    );
  }
  if (usableBasemap.value?.coversAll === false) return 'The basemap covers only part of the data.';
  return null;
}
