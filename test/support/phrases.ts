import { join, relative } from 'node:path';
import ts from 'typescript';
import { displayUnit, UNITS } from '../../app/base/text/units';
import { literalsOf } from './bare-words';
import { ROOT } from './cli';

const FOLDERS = ['app', 'main', 'native', 'renderer'];

/** Asks what the position expects, without inferring it from the literal itself. */
const IGNORING_THE_LITERAL = 4;

/**
 * Every English phrase in the source, with the first file that holds it: each template of a `msg`,
 * each string literal that stands where a `Text` is expected, directly or through a constant, and
 * the unit symbols made of words.
 */
export function findPhrases() {
  const files = FOLDERS.flatMap(sourceFiles);
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(
    { ...config.compilerOptions, lib: ['ES2023', 'DOM'], types: ['node'] },
    ROOT,
  );
  const program = ts.createProgram(files, options);
  const checker: any = program.getTypeChecker();

  const expectsText = (node) =>
    [0, IGNORING_THE_LITERAL].some((flags) => {
      const names =
        checker.getContextualType(node, flags)?.types?.map((type) => type.symbol?.name) ?? [];
      // A message's values may be messages too, but there a string is shown as it is.
      return names.includes('Message') && !names.includes('Quantity');
    });
  const phrases = new Map(wordySymbols().map((symbol) => [symbol, 'app/base/text/units.ts']));
  for (const file of files) {
    const isNew = (text) => hasWords(text) && !phrases.has(text);
    const add = (text) => phrases.set(text, relative(ROOT, file));
    const constants = new Map();
    const visit = (node) => {
      if (ts.isImportDeclaration(node) || ts.isTypeNode(node)) return;
      if (ts.isStringLiteralLike(node) && isNew(node.text)) {
        if (isTemplate(node) || isSharedLabel(node) || (!isKey(node) && expectsText(node)))
          add(node.text);
      } else if (ts.isVariableDeclaration(node) && !node.type) {
        constants.set(node.name.getText(), literalsOf(node.initializer).filter(isProse));
      } else if (ts.isIdentifier(node) && constants.get(node.text)?.some(isNew)) {
        if (expectsText(node)) constants.get(node.text).filter(isNew).forEach(add);
      }
      ts.forEachChild(node, visit);
    };
    visit(program.getSourceFile(file));
  }
  return phrases;
}

export const sourceFiles = (folder) => ts.sys.readDirectory(join(ROOT, folder), ['.ts', '.tsx']);

/** Anything to translate, beside a template's own placeholders. */
export const hasWords = (text) => /\p{L}/u.test(text.replace(/\{\w+(, number)?\}/g, ''));

/** “units” and “/km/yr”, but not “km”, which reads the same in every language. */
function wordySymbols() {
  return UNITS.flatMap((unit) => [
    displayUnit(unit, 'm', 'metric').symbol,
    displayUnit(unit, 'm', 'imperial').symbol,
    displayUnit(unit, 'units', 'metric').symbol,
  ]).filter((symbol) => hasWords(symbol.replace(/\b(k?m|ft|mi)\b/g, '')));
}

const isKey = (node) => node.parent.name === node;

const isProse = (text) => /^\p{Lu}\p{Ll}/u.test(text);

/** In `{ label: 'Angle' } as const`, to be spread later, nothing expects a `Text` yet. */
const isSharedLabel = ({ text, parent }: any) =>
  ts.isPropertyAssignment(parent) &&
  /^(label|title|group|caption|help)$/.test(parent.name.getText()) &&
  ts.isAsExpression(parent.parent.parent) &&
  isProse(text);

function isTemplate(node) {
  const { parent } = node;
  if (ts.isConditionalExpression(parent) || ts.isParenthesizedExpression(parent))
    return isTemplate(parent);
  return (
    ts.isCallExpression(parent) &&
    parent.expression.getText() === 'msg' &&
    parent.arguments[0] === node
  );
}
