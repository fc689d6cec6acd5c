import type { Analysis } from './analysis';
import type * as tools from './tools';

export * from './tools';

/** The default export of a plugin's `plugin.mjs`. */
export type Plugin = (kerbline: typeof tools) => Analysis | Analysis[];
