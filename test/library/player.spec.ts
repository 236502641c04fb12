import { examplesIn } from '../support/docs.js';
import { expect, recorded, test } from '../support/fixtures.js';
import { spell } from '../support/measure.js';

test.use(recorded);

test('the library runs in a page and a worker without Tone or Lit, and its player plays', async ({
  app,
  page,
  server,
}) => {
  server.switchTo('dist');
  await page.goto(`${server.url}app/third-party-licences.txt`);
  await expect(page.locator('body')).toContainText(/lit 3[^]*tone 15[^]*LAME[^]*GNU LIBRARY GENERAL PUBLIC LICENSE/);
  const loaded = [];
  page.on('request', (request) => loaded.push(request.url()));
  const inWorker = await page.evaluate((base) => {
    const source = `import { decode } from '${base}lib/index.js'; postMessage(decode('--- -.-').text);`;
    const worker = new Worker(URL.createObjectURL(new Blob([source], { type: 'text/javascript' })), { type: 'module' });
    return new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
  }, server.url);
  expect(inWorker).toBe('OK');

  const example = examplesIn('docs/library.md', 'js').find((code) => code.includes('sidetone/player'));
  const located = example.replace(/'sidetone\/?(\w*)'/g, (_, entry) => `'${server.url}lib/${entry || 'index'}.js'`);
  await page.addScriptTag({ type: 'module', content: `${located} document.title = 'ready';` });
  await expect(page).toHaveTitle('ready');
  const toneChunks = () => loaded.filter((url) => url.includes('tone-sounds'));
  expect(toneChunks()).toEqual([]);
  await page.mouse.click(9, 9);
  await expect(page).toHaveTitle('Sent');
  expect(toneChunks()).toHaveLength(1);
  expect(spell(await app.heard(), 30)).toBe('... --- ...');
});

test("the player leaves the page's own Tone alone", async ({ app, page, server }) => {
  server.switchTo('dist');
  await page.goto(`${server.url}app/third-party-licences.txt`);
  await page.addScriptTag({ path: 'node_modules/tone/build/Tone.js' });
  const after = await page.evaluate(async (base) => {
    const { Tone, AudioContext } = globalThis;
    const context = Tone.getContext();
    const [{ encode }, { Player }] = await Promise.all([import(`${base}lib/index.js`), import(`${base}lib/player.js`)]);
    const player = new Player();
    player.load(encode('K').message, { wpm: 40 });
    await new Promise((resolve, reject) => {
      player.addEventListener('end', resolve);
      player.play().catch(reject);
    });
    return {
      hasSameContext: Tone.getContext() === context,
      hasSameConstructor: globalThis.AudioContext === AudioContext,
      clockSource: context.clockSource,
      isSilenced: 'TONE_SILENCE_LOGGING' in globalThis,
    };
  }, server.url);
  expect(after).toEqual({ hasSameContext: true, hasSameConstructor: true, clockSource: 'worker', isSilenced: false });
  expect(spell(await app.heard(), 40)).toBe('-.-');
});
