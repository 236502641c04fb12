import { readdirSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { posix, relative, sep } from 'node:path';

// Inside each of these folders, imports point down its list, never up or sideways.
const LAYERS = {
  src: [['app', 'cli'], ['library'], ['device'], ['opening'], ['practice', 'solving'], ['signal'], ['morse']],
  'src/app': [['shell'], ['screens'], ['opening'], ['sheets'], ['widgets'], ['state'], ['wording']],
  'src/signal': [['listen', 'watch', 'keying'], ['reading', 'sound', 'video'], ['media']],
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
  { folder: 'src', banned: ['test', 'sidetone'] },
  { folder: 'src/cli', banned: ['src/device', 'src/library/player.js'] },
  { folder: 'src/morse/model.ts', banned: ['src'] },
  { folder: 'src/morse/alphabets', banned: ['src/morse/encoding', 'src/morse/decoding'] },
  ...bansIn('src/app/state', [['backup'], ['links', 'practice'], ['messages'], ['settings', 'navigation']]),
  ...Object.entries(LAYERS).flatMap(([root, layers]) => bansIn(root, layers)),
  // No screen knows another, and no sheet does.
  ...['src/app/screens', 'src/app/sheets'].flatMap((root) => bansIn(root, [foldersIn(root)])),
];
const PACKAGE_HOMES = [
  [(name) => /^(lit|lucide)($|\/)/.test(name), 'src/app'],
  [(name) => /^(tone|idb|comlink|mediabunny|workbox-\w+)($|\/)/.test(name), 'src/device'],
  [(name) => isBuiltin(name) || ['commander', 'sirv'].includes(name), 'src/cli'],
];

const isIn = (path, folder) => path === folder || path.startsWith(`${folder}/`);
/** The layered folder in which a path lies outside every layer. What lies directly in one is above its layers. */
const strayIn = (path) =>
  Object.keys(LAYERS).find(
    (root) => isIn(path, root) && !LAYERS[root].flat().some((layer) => isIn(path, `${root}/${layer}`)),
  );

/** Follows each import, in whatever form, to the file that it means. */
const imports = {
  create(context) {
    const file = relative(context.cwd, context.filename).replaceAll(sep, '/');
    const check = ({ source: node }) => {
      const name = node?.value ?? node?.quasis?.[0].value.cooked;
      if (typeof name !== 'string') return;
      const target = name.startsWith('.') ? posix.join(posix.dirname(file), name) : name.replace(/^\//, '');
      const isBanned = BANS.some(
        ({ folder, banned }) => isIn(file, folder) && banned.some((other) => isIn(target, other)),
      );
      const isAbove = strayIn(target) !== undefined && strayIn(target) !== strayIn(file);
      const [, home] = PACKAGE_HOMES.find(([isOurs, folder]) => isOurs(target) && !isIn(file, folder)) ?? [];
      if (isBanned || isAbove)
        context.report({ node, message: 'Imports point down the layers: see docs/architecture.md.' });
      if (home) context.report({ node, message: `Only ${home} may import this.` });
    };
    return {
      Program(node) {
        if (strayIn(file) === undefined || posix.dirname(file) === 'src/app') return;
        context.report({ node, message: 'This folder is in no layer. List it in .config/layer-rule.js.' });
      },
      'ImportDeclaration, ImportExpression, TSImportType, ExportNamedDeclaration, ExportAllDeclaration': check,
      // A worker's file, and Vite's glob.
      'NewExpression[callee.name="URL"][arguments.1.object.type="MetaProperty"], CallExpression[callee.object.type="MetaProperty"]':
        ({ arguments: [first] }) => (first?.elements ?? [first]).forEach((source) => check({ source })),
    };
  },
};

export const layerRule = { rules: { imports } };
