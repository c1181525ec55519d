/** The actions that `init` writes, each at a commit. */
export const pins = {
  'actions/checkout': ['3d3c42e5aac5ba805825da76410c181273ba90b1', 'v7.0.1'],
  'actions/upload-artifact': ['cf430e030ddbb5b0abf93d22962f4752f3646cd9', 'v7.0.2'],
  'actions/setup-node': ['949feb2413d6458794dcd2491c4babbbce0c15c1', 'v7.1.0'],
  'actions/setup-python': ['6d4fd22b20465ccc0f7354476588e8df7c9ca0e0', 'v7.1.0'],
  'actions/setup-go': ['b7ad1dad31e06c5925ef5d2fc7ad053ef454303e', 'v7.0.0'],
  'astral-sh/setup-uv': ['20cfd1bf945f4377ade1205e4dbc17946fc9a30d', 'v10.0.1'],
  'pnpm/action-setup': ['73e46992e05b19abd31f2f3c20e0e7370d762115', 'v6.1.1'],
  'ruby/setup-ruby': ['0dafeac902942906541bc140009cdbf32665b601', 'v1.315.0'],
} as const;

/** Gives each of those actions in a YAML text its commit, and its version in a comment. */
export function withPins(yaml: string): string {
  return Object.entries(pins).reduce(
    (text, [name, [commit, version]]) =>
      text.replaceAll(`uses: ${name}\n`, `uses: ${name}@${commit} # ${version}\n`),
    yaml,
  );
}
