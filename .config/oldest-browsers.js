// The oldest browsers that the app works in. The build's target, the linter and the page's words all come from here.
export const OLDEST = { chrome: '110', edge: '110', firefox: '115', safari: '16.4', ios: '16.4' };

export const BUILD_TARGET = Object.entries(OLDEST).map(([name, version]) => name + version);
export const IN_WORDS = `Chrome or Edge ${OLDEST.chrome}, Firefox ${OLDEST.firefox}, or Safari or iOS ${OLDEST.ios}`;
