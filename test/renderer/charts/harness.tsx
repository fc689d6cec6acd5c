import { render } from 'preact';
import { useState } from 'preact/hooks';
import { Formatter } from '../../../app/base/text/formatter';
import { PALETTES } from '../../../app/figures/palette';
import { Figure } from '../../../renderer/charts/figure';
import { gallery } from '../../support/gallery';

const { views, tables } = gallery();
const look = { palette: PALETTES.dark, format: new Formatter() };

/** Every kind of figure around one selection, which the test can read and set. */
function Harness() {
  const [selected, select] = useState(null);
  Object.assign(globalThis, { selected, select });
  return views.map((view) => (
    <div style={{ float: 'left', width: '420px', height: '220px', margin: '8px' }}>
      <Figure view={view} tables={tables} look={look} selected={selected} onSelect={select} />
    </div>
  ));
}

document.body.style.background = look.palette.paper;
render(<Harness />, document.body);
