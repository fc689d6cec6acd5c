import { createCanvas, loadImage } from '@napi-rs/canvas';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import type { Page } from 'playwright-core';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** Works the window as a person would: by what things are called, and by what is on screen. */
export class User {
  constructor(readonly page: Page) {
    page.setDefaultTimeout(90_000);
  }

  button(name, within: any = this.page) {
    return within.getByRole('button', { name, exact: typeof name === 'string' });
  }

  region(name) {
    return this.page.getByRole('region', { name, exact: true });
  }

  get dialog() {
    return this.page.getByRole('dialog').last();
  }

  get summary() {
    return this.region('Result').getByRole('status');
  }

  field(name, within: any = this.page) {
    return within.getByLabel(name, { exact: true });
  }

  /** The value beside a label in a list of facts. */
  fact(label, within: any = this.page) {
    return within.locator(`dt:text-is("${label}") + dd`).first();
  }

  async choose(menu, item, within: any = this.page) {
    await this.button(menu, within).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  /** Answers the file picker by typing. */
  async pick(path) {
    await this.field('Name or path').fill(path);
    await this.page.keyboard.press('Enter');
  }

  /** Answers the file picker, and waits for word that the file is written. */
  async writeTo(path) {
    await this.pick(path);
    await this.page.getByText(`Wrote “${basename(path)}”.`).waitFor();
  }

  async drop(paths) {
    const files = paths.map((path) => [basename(path), readFileSync(path, 'base64')]);
    await this.page.getByRole('main').waitFor();
    await this.page.evaluate((dropped) => {
      const dataTransfer = new DataTransfer();
      for (const [name, base64] of dropped) {
        const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
        dataTransfer.items.add(new File([bytes], name));
      }
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    }, files);
  }

  /** Opens an analysis's form, or carries out a command, through the command search. */
  async search(words) {
    await this.button('Search commands…').click();
    await this.dialog.getByRole('combobox').fill(words);
    await this.page.keyboard.press('Enter');
  }

  /** Presses the button beside one of the toolbox's questions. */
  async ask(question) {
    const card = this.page.getByRole('listitem').filter({ hasText: question });
    await this.button(/^Run/, card).click();
    await this.resultShown();
  }

  async resultShown() {
    await this.page
      .locator('.questions .busy, button:has-text("Running…")')
      .waitFor({ state: 'detached' });
    await this.page
      .getByRole('progressbar', { includeHidden: true })
      .waitFor({ state: 'detached' });
    await this.button('More for this result').waitFor();
    await this.mapPainted();
  }

  /** Lets one whole frame pass, since a new size or colour scheme reaches the page only in one. */
  nextFrame() {
    return this.page.evaluate(async () => {
      await new Promise(requestAnimationFrame);
      await new Promise(requestAnimationFrame);
    });
  }

  /** Waits until the map says that it shows all that the window knows of. */
  async mapPainted() {
    await this.region('Map').waitFor();
    await this.nextFrame();
    await this.page.waitForFunction(() => !document.querySelector('.map-panel [aria-busy=true]'));
  }

  /** Where on the page the map shows a colour. Its cards are hidden, so a legend does not count. */
  async mapPixels(colour, tolerance = 24) {
    await this.mapPainted();
    const map = this.region('Map');
    const cards = this.page.locator('.map-panel .card, .activity');
    const { x, y } = await map.boundingBox();
    const picture = await loadImage(await map.screenshot({ mask: [cards], maskColor: '#f0f' }));
    const pen = createCanvas(picture.width, picture.height).getContext('2d');
    pen.drawImage(picture, 0, 0);
    const { data, width } = pen.getImageData(0, 0, picture.width, picture.height);
    const wanted = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
    const places = [];
    for (let pixel = 0; pixel < data.length / 4; pixel++) {
      if (wanted.every((level, i) => Math.abs(data[4 * pixel + i] - level) <= tolerance)) {
        places.push({ x: x + (pixel % width), y: y + Math.floor(pixel / width) });
      }
    }
    return places;
  }

  /** What axe-core finds serious or critical in the window as it is. */
  async accessibilityFaults() {
    // Through the debugger, since the page's policy allows no script to be added.
    if (!(await this.page.evaluate(() => 'axe' in window))) await this.page.evaluate(AXE);
    const { violations } = await this.page.evaluate(() =>
      (window as any).axe.run({ resultTypes: ['violations'], preload: false }),
    );
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
  }
}
