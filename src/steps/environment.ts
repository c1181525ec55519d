import * as z from 'zod/mini';
import { checked, type Field } from '../fields/fields.js';
import { quoted } from '../core/text.js';
import { fileCommands } from './exports.js';

/** The config's `env`. */
export function variables(): Field<Record<string, string>> {
  const value = checked(z.string({ error: 'must be text. Write "" for an empty value.' }), (text) =>
    text.includes('\0') ? 'must not hold a NUL character.' : undefined,
  );
  // The config is read with every scalar as text. An editor reads these as they are.
  z.globalRegistry.add(value, { type: ['string', 'number', 'boolean'] });
  return checked(z.record(z.string(), value, { error: 'must map names to values.' }), (env) =>
    Object.keys(env).map(faultInName).find(Boolean),
  );
}

function faultInName(name: string): string | undefined {
  if (!/^[^=\s\0]+$/.test(name)) return `${quoted(name)} cannot be the name of a variable.`;
  const isOurs = /^TOUCHUP_(PR|HEAD|BASE|MERGE|ARG)_/.test(name) || fileCommands.includes(name);
  return isOurs ? `${quoted(name)} is set by Touchup. Choose another name.` : undefined;
}
