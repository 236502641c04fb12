import { readdirSync } from 'node:fs';
import { posix, relative, sep } from 'node:path';

// Inside each of these folders, imports point down its list, never up or sideways.
const LAYERS = {
  src: [['app', 'cli'], ['library'], ['device'], ['opening'], ['practice'], ['signal'], ['morse']],
  'src/app': [['shell'], ['screens'], ['opening'], ['sheets'], ['widgets'], ['state'], ['wording']],
  'src/signal': [
    ['listen', 'keying'],
    ['reading', 'sound'],
  ],
};

/** For each folder of some layers: the imports that it may not have. `root` is where those folders lie. */
function bansIn(root, layers) {
  return layers.flatMap((folders, depth) =>
    folders.map((folder) => {
      const above = layers.slice(0, depth + 1).flat();
      return {
        folder: `${root}/${folder}`,
        banned: above.filter((other) => other !== folder).map((other) => `${root}/${other}`),
      };
    }),
  );
}

const foldersIn = (root) =>
  readdirSync(root, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? [entry.name] : []));
const BANS = [
  ...Object.entries(LAYERS).flatMap(([root, layers]) => bansIn(root, layers)),
  // No screen knows another, and no sheet does.
  ...['src/app/screens', 'src/app/sheets'].flatMap((root) => bansIn(root, [foldersIn(root)])),
];
const PACKAGE_HOMES = [
  [/^lit($|\/)/, 'src/app'],
  [/^tone($|\/)/, 'src/device'],
  [/^node:/, 'src/cli'],
];

/** Follows each import, `import()` included, to the file that it means. */
const imports = {
  create(context) {
    const file = relative(context.cwd, context.filename).replaceAll(sep, '/');
    const isIn = (path, folder) => path.startsWith(`${folder}/`);
    const check = ({ source }) => {
      if (typeof source?.value !== 'string') return;
      const target = source.value.startsWith('.') ? posix.join(posix.dirname(file), source.value) : source.value;
      const ban = BANS.find(({ folder, banned }) => isIn(file, folder) && banned.some((other) => isIn(target, other)));
      const [, home] = PACKAGE_HOMES.find(([name, folder]) => name.test(target) && !isIn(file, folder)) ?? [];
      if (ban)
        context.report({ node: source, message: `${ban.folder} may not import this: see docs/architecture.md.` });
      if (home) context.report({ node: source, message: `Only ${home} may import this.` });
    };
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check };
  },
};

export const layerRule = { rules: { imports } };
