import { IntlMessageFormat } from 'intl-messageformat';
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { CATALOGUE } from '../../app/analyses/catalogue';
import { readingFor } from '../../app/api/reading';
import { Formatter } from '../../app/base/text/formatter';
import { msg, quantity } from '../../app/base/text/text';
import { textField } from '../../app/data/fields';
import { nounFor } from '../../app/records/subject';
import { inProcess, runAnalysis } from '../../app/run/run';
import { sampleTown } from '../../app/sample/town';
import spanish from '../../resources/translations/es.json';
import { findBareWords } from '../support/bare-words';
import { ROOT } from '../support/cli';
import { findPhrases, hasWords, sourceFiles } from '../support/phrases';

const isMissing = (english) => hasWords(english) && !Object.hasOwn(spanish, english);

describe('the phrases in the source', () => {
  let phrases: Map<string, string>;
  beforeAll(() => void (phrases = findPhrases()));

  test('all have a Spanish translation', () => {
    const missing = [...phrases].filter(([english]) => isMissing(english));
    expect(missing.map(([english, file]) => `${file}: ${english}`).join('\n')).toBe('');
  });

  test('are the only ones translated, in sorted order', () => {
    const keys = Object.keys(spanish);
    expect(keys.filter((english) => !phrases.has(english))).toEqual([]);
    expect(keys).toEqual(keys.toSorted());
  });
});

describe('each translation', () => {
  const differing = (read) =>
    Object.entries(spanish).filter(([english, text]) => read(english) !== read(text));
  const distinct = (items) => [...new Set(items)].sort().join(' ');

  test('parses, and has the arguments of its English', () => {
    expect(differing((template) => distinct(argumentsOf(parse(template))))).toEqual([]);
  });

  test('names the flags that its English names', () => {
    expect(differing((text) => distinct(text.match(/--[a-z][a-z-]*/g) ?? []))).toEqual([]);
  });

  test('is no copy of an English sentence', () => {
    const copies = Object.entries(spanish).filter(([english, text]) => english === text);
    expect(copies.filter(([english]) => /\p{L}+ \p{L}+/u.test(english))).toEqual([]);
  });
});

test.each([
  ['es-ES', '12.345,6 eventos', '2,5/km/año', /^4 mar\.? 2024$/],
  ['es-MX', '12,345.6 eventos', '2.5/km/año', /^4 mar\.? 2024$/],
  ['en-US', '12,345.6 events', '2.5/km/yr', /^Mar 4, 2024$/],
])('a system in %s sets the words, numbers and dates', (locale, count, rate, date) => {
  const format = new Formatter(readingFor({ language: 'system', units: 'metric' }, locale));
  expect(format.text(nounFor({}).count(12_345.6))).toContain(count);
  expect(format.text(msg('{rate}', { rate: quantity(2.5, 'perKmYear') }))).toBe(rate);
  expect(format.date(Date.UTC(2024, 2, 4))).toMatch(date);
});

describe('bare words in JSX', () => {
  test('are told from translated ones', () => {
    const code = `
      <p class="hint" title="Tip" aria-label={open ? 'Hide' : t('Show')}>
        Hello {t('Save')} {kind === 'line' && \`\${n} rows\`} · <Button title="Open" />
      </p>`;
    expect(findBareWords(code)).toEqual(['Tip', 'Hide', 'Hello', 'rows']);
  });

  test('are absent from the window, but for its name', () => {
    const bare = sourceFiles('renderer')
      .filter((file) => file.endsWith('.tsx'))
      .flatMap((file) =>
        findBareWords(readFileSync(file, 'utf8'))
          .filter((words) => words !== 'Kerbline')
          .map((words) => `${relative(ROOT, file)}: ${words}`),
      );
    expect(bare).toEqual([]);
  });
});

// `findPhrases` misses a literal that passes through a plain `string` on its way to a `Text`.
describe('on the sample town', () => {
  const town = sampleTown();
  const crashes = town.layers.find(({ role }) => role === 'events');
  const samples = Array.from(crashes.sourceIds, (id) => String(id % 5));
  crashes.fields.push(textField('sample', samples));
  const layer = (name) => town.layers.find((layer) => layer.name.startsWith(name)).id;
  const schools = town.layers.find(({ id }) => id === layer('Schools'));
  const opened = Array.from(schools.sourceIds, () => '2023-01-01');
  schools.fields.push(textField('finished', opened));
  const REQUIRED = {
    'evaluate-works': { works: layer('Schools') },
    'network-cross-k': { around: layer('Schools') },
    'hot-spots-by-district': { districts: layer('Districts') },
  };

  test.each(CATALOGUE.map((analysis) => [analysis.id, analysis] as const))(
    '%s says nothing that lacks a translation',
    async (id, analysis) => {
      const few = 'simulations' in analysis.parameters ? { simulations: 19 } : {};
      const stages = new Set();
      const host = inProcess(analysis);
      const { result } = await runAnalysis(
        analysis,
        { ...town, parameters: { ...few, ...REQUIRED[id] }, seed: 1 },
        {
          ...host,
          progress: (_, stage) => stages.add(stage),
          repeat: (repeat, network) => {
            stages.add(repeat.stage);
            return host.repeat(repeat, network);
          },
        },
      );
      const texts = [...declaredTexts(analysis), ...stages, ...resultTexts(result)];
      expect([...new Set(texts.flatMap(phrasesOf))].filter(isMissing)).toEqual([]);
    },
  );
});

const parse = (template) =>
  new IntlMessageFormat(template, 'es', undefined, { ignoreTag: true }).getAst();

/** Each argument with its kind, and with the cases that are not the language's own plural forms. */
function argumentsOf(elements) {
  const [LITERAL, NUMBER_SIGN] = [0, 7];
  return elements.flatMap(({ type, value, options = {} }) => {
    if (type === LITERAL) return [];
    if (type === NUMBER_SIGN) return ['#'];
    const cases = Object.keys(options).filter((name) => name !== 'many');
    const inner = Object.values(options).flatMap((option: any) => argumentsOf(option.value));
    return [`${value}:${type}:${cases.sort()}`, ...inner];
  });
}

function declaredTexts({ title, group, question, help: { references, ...help }, parameters }: any) {
  const ofParameter = ({ label, help, options = {} }) => [label, help, ...Object.values(options)];
  return [
    title,
    group,
    question,
    ...Object.values(help),
    ...Object.values(parameters).flatMap(ofParameter),
  ];
}

function resultTexts({ summary, values, tables, views, notices, actions = [], layers = [] }: any) {
  const ofColumn = ({ label, categories = [], values }) => [
    label,
    ...categories,
    ...(Array.isArray(values) ? values.filter((cell) => typeof cell !== 'string') : []),
  ];
  const ofView = ({ title, caption, group, x, y, radius, value, marks = [], style }) => [
    ...[title, caption, group, style?.missing],
    ...[x, y, radius, value, ...marks].map((part) => part?.label),
  ];
  return [
    summary,
    ...[...Object.values<any>(values), ...actions].map(({ label }) => label),
    ...Object.values<any>(tables).flatMap(({ title, columns }) => [
      title,
      ...columns.flatMap(ofColumn),
    ]),
    ...views.flatMap(ofView),
    ...notices.map(({ message }) => message),
    ...layers.map(({ name }) => name),
  ];
}

/** What a text looks up. A string among a message's values is the user's, and is not looked up. */
function phrasesOf(text) {
  if (typeof text === 'string') return [text];
  if (text?.template === undefined) return [];
  const inner = Object.values(text.values)
    .flat(Infinity)
    .filter((value) => typeof value === 'object');
  return [text.template, ...inner.flatMap(phrasesOf)];
}
