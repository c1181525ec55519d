export interface Identity {
  name: string;
  email: string;
  /** In git's raw form. Unset means now. */
  date?: string;
}

export const actionsBot: Identity = {
  name: 'github-actions[bot]',
  email: '41898282+github-actions[bot]@users.noreply.github.com',
};

export function parseIdentity(text: string): Identity | undefined {
  const [, name, email] = /^([^<>\n]+)<([^<>\s]+)>$/.exec(text.trim()) ?? [];
  return name && email ? { name: name.trim(), email } : undefined;
}

export function formatIdentity({ name, email }: Identity): string {
  return `${name} <${email}>`;
}

/** Commits carry no account type, so this goes by the names that Apps and workflows commit under. */
export function isBotIdentity({ name, email }: Identity): boolean {
  return (
    /\[bot\]/i.test(name + email) ||
    /^renovate( bot)?$/i.test(name) ||
    /^(actions?|github-actions)@(users\.noreply\.)?github\.com$/i.test(email)
  );
}
