// ESLint rules that look up each use of the platform in MDN's compatibility data. The usual plugins go by names alone,
// and so miss the methods of instances, which is where most of the gaps are.
import data from '@mdn/browser-compat-data' with { type: 'json' };
import { OLDEST } from './oldest-browsers.js';

const MDN_NAMES = { ios: 'safari_ios' };
const schema = [{ type: 'object', properties: { optional: { type: 'array' } } }];

/** Reports a feature that one of the oldest browsers lacks, unless the configuration lists it as optional. */
function check(context, node, name, feature) {
  if (!feature?.__compat || context.options[0]?.optional.includes(name.split(': ')[0])) return;
  const lacking = Object.entries(OLDEST).filter(([browser, version]) => {
    const statements = [feature.__compat.support[MDN_NAMES[browser] ?? browser] ?? []].flat();
    const isBy = (since) =>
      since && String(since).replace('≤', '').localeCompare(version, 'en', { numeric: true }) <= 0;
    // The build adds vendors' prefixes to styles.
    const counts = ({ flags, alternative_name, prefix }) =>
      !flags && !alternative_name && (!prefix || context.filename.endsWith('.css'));
    return !statements.some((each) => counts(each) && isBy(each.version_added) && !isBy(each.version_removed));
  });
  if (lacking.length === 0) return;
  const browsers = lacking.map((browser) => browser.join(' ')).join(', ');
  context.report({ node, message: `${name} is missing in ${browsers}. Test for it, and list it as optional.` });
}

const script = {
  meta: { schema },
  create(context) {
    const { program, getTypeAtLocation, getSymbolAtLocation } = context.sourceCode.parserServices;
    const isPlatform = (symbol) =>
      symbol?.declarations?.some((declaration) => program.isSourceFileDefaultLibrary(declaration.getSourceFile()));
    const { builtins } = data.javascript;
    const checkMember = (node, object, member) => {
      const type = getTypeAtLocation(object).getNonNullableType();
      const symbol = program.getTypeChecker().getApparentType(type).getProperty(member);
      if (!isPlatform(symbol)) return;
      const lineage = (each) => [each, ...((each.target ?? each).getBaseTypes?.() ?? []).flatMap(lineage)];
      const declaredIn = symbol.declarations.map(({ parent }) => parent.name?.text);
      const names = [object.name, ...lineage(type).map((each) => each.getSymbol()?.name), ...declaredIn];
      for (const owner of names.map((name) => name?.replace(/^Readonly|Constructor$/g, ''))) {
        const feature = builtins[owner]?.[member] ?? data.api[owner]?.[member] ?? data.api[owner]?.[`${member}_static`];
        if (feature) return check(context, node, `${owner}.${member}`, feature);
      }
    };
    return {
      'MemberExpression[computed=false]': (node) => checkMember(node, node.object, node.property.name),
      'ObjectPattern > Property[computed=false]': (node) =>
        checkMember(node, node.parent, node.key.name ?? node.key.raw),
      ':matches(NewExpression, CallExpression) > Identifier.callee'(node) {
        const feature = builtins[node.name] ?? data.api[node.name] ?? data.api.Window[node.name];
        if (isPlatform(getSymbolAtLocation(node))) check(context, node, node.name, feature);
      },
    };
  },
};

const style = {
  meta: { schema },
  create: (context) => ({
    Declaration(node) {
      const property = data.css.properties[node.property];
      check(context, node, node.property, property);
      for (const { name } of node.value.children ?? [])
        check(context, node, `${node.property}: ${name}`, property?.[name]);
    },
    Function: (node) =>
      check(context, node, `${node.name}()`, data.css.types[node.name] ?? data.css.types.color[node.name]),
    Atrule: (node) => check(context, node, `@${node.name}`, data.css['at-rules'][node.name]),
    'PseudoClassSelector, PseudoElementSelector'(node) {
      if (!node.name.startsWith('-')) check(context, node, `:${node.name}`, data.css.selectors[node.name]);
    },
  }),
};

export const browserRules = { rules: { script, style } };
