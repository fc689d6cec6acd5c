// Follows docs/guide/tutorial.md in the real window. It takes that page's pictures and the README's, and
// prints the summaries that the page quotes.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { User } from '../e2e/user';
import { ROOT } from '../support/cli';
import { smallPng } from '../support/small-png';
import { launchChromium, openWindow } from '../support/window';

const QUESTIONS = {
  window: 'Where are the hot spots?',
  'tutorial-clustering': 'Is it really clustered?',
  'tutorial-directions': 'Along which directions?',
  'tutorial-priority': 'Which streets first?',
};

const browser = await launchChromium();
const app = await openWindow(browser, { reducedMotion: 'reduce' });
const { page } = app;
const user = new User(page);
try {
  await user.button(/Open the sample town/).click();
  await user.fact('Events used').waitFor();
  await user.mapPainted();
  await picture('tutorial-town');

  for (const [name, question] of Object.entries(QUESTIONS)) {
    await user.ask(question);
    console.log(await user.summary.textContent());
    await picture(name, name === 'tutorial-clustering' ? user.region('Result') : page);
  }

  await page.getByRole('gridcell', { name: /^Market Road from Fir Lane/ }).click();
  await user.summary.getByText(/show \d+ crashes at/).waitFor();
  console.log(await user.summary.textContent());

  await user.search('Programme of works');
  await user.field('Budget').fill('1000000');
  await user.button('Run').click();
  await user.summary.getByText(/costing/).waitFor();
  console.log(await user.summary.textContent());

  await user.button('Report').click();
  await user.field('Title', user.dialog).fill('Safer streets');
  await user.region('Preview').and(page.locator('[aria-busy=false]')).waitFor();
  await picture('tutorial-report', user.dialog);
} finally {
  await app.close();
  await browser.close();
}

async function picture(name, part: any = page) {
  await page.mouse.move(0, 0);
  const bytes = await smallPng(await part.screenshot());
  writeFileSync(join(ROOT, 'docs/images', `${name}.png`), bytes);
  console.log(`  ${name}.png, ${Math.round(bytes.length / 1000)} KB`);
}
