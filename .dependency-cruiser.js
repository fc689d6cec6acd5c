/** The floors of `app/`, from the lowest. Each imports only from its own floor and those beneath. */
const FLOORS = [
  ['base'],
  ['data'],
  ['network'],
  ['stats'],
  ['plugin'],
  ['records'],
  ['run', 'project', 'joins'],
  ['analyses'],
  ['api', 'figures', 'sample'],
];

const within = (folders) => `^app/(${folders.join('|')})/`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    forbid('no-cycles', {}, { circular: true }),
    ...FLOORS.slice(0, -1).map((floor, level) =>
      forbid(
        `${floor[0]}-imports-from-above`,
        { path: within(floor) },
        { path: within(FLOORS.slice(level + 1).flat()) },
      ),
    ),
    forbid('on-no-floor', { path: '^app/', pathNot: within(FLOORS.flat()) }, {}),
    forbid(
      'group-imports-group',
      { path: '^app/analyses/([^/]+)/' },
      { path: '^app/analyses/', pathNot: '^app/analyses/($1|shared)/' },
    ),
  ],
  options: {
    includeOnly: '^(app|main|native|renderer)/',
    // Imports of types count too.
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
