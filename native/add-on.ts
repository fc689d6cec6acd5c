import { createRequire } from 'node:module';
import { UserError } from '../app/base/errors';
import { msg } from '../app/base/text/text';

/** Loads a native package, which npm may have left without its binary. `probe` forces a lazy one. */
export function loadAddOn<AddOn>(name: string, probe?: (addOn: AddOn) => unknown): AddOn {
  try {
    const addOn: AddOn = createRequire(import.meta.url)(name);
    probe?.(addOn);
    return addOn;
  } catch (error) {
    console.error(error);
    throw new UserError(
      'not-set-up',
      msg(
        'A part of Kerbline, {name}, is missing or was made for another version of Node. Run “npx kerbline setup” in the folder where Kerbline is installed, or run its installer again.',
        { name },
      ),
    );
  }
}
