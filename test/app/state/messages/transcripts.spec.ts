// The model of two-tabs.spec.ts, for the screens whose text is heard, seen or keyed.
import { App } from '../../../support/app.js';
import { wavOf } from '../../../support/band.js';
import { expect, test } from '../../../support/fixtures.js';
import { gifOf } from '../../../support/gifs.js';
import { seededRandom } from '../../../support/random.js';
import { allowHeldReadings, dropFile, holdNextReading, readingIsHeld } from '../../../support/readings.js';

const SEEDS = (process.env.SEEDS ?? 'first').split(' ');
const STEPS = 36;

const SCREENS = {
  listen: {
    box: 'Heard text',
    fileOf: (text: string) => wavOf({ text, wpm: 25, pitch: 600, snr: 20 }),
    empty: wavOf({ text: '', wpm: 20, snr: 0 }),
  },
  watch: { box: 'Seen text', fileOf: (text: string) => gifOf([text]), empty: stillGif() },
  key: { box: 'Keyed text' },
};
type View = keyof typeof SCREENS;

/** What the user believes a tab holds. */
interface Tab {
  readonly app: App;
  view: View;
  readonly texts: Record<View, string>;
}

/** An animation in which a lamp stays on. */
function stillGif(): Buffer {
  return gifOf(['T'], { wpm: 0.5 });
}

for (const seed of SEEDS) {
  test(`whatever is done in Listen and Send, in two tabs, no message is lost: ${seed}`, async ({ app, context }) => {
    test.slow();
    await context.addInitScript(allowHeldReadings);
    const random = seededRandom(`transcripts ${seed}`);
    const tabs: Tab[] = [app, new App(await context.newPage(), app.url)].map((each) => ({
      app: each,
      view: 'listen',
      texts: { listen: '', watch: '', key: '' },
    }));
    /** Every text that has left its box. */
    const left = new Set<string>();
    let made = 0;
    const fresh = () => `NOTE ${++made}`;
    const box = ({ app, view }: Tab) => app.box(SCREENS[view].box);
    const leave = (tab: Tab, next: string) => {
      if (tab.texts[tab.view]) left.add(tab.texts[tab.view]);
      tab.texts[tab.view] = next;
    };
    const isIdle = ({ app }: Tab) => expect(app.page.getByRole('progressbar')).toBeHidden();
    const visit = async (tab: Tab, view: View) => {
      if (view !== tab.view) await tab.app.open({ view });
      tab.view = view;
      await box(tab).waitFor();
    };
    /** Goes to Sound or Light, unless one of them shows. */
    const visitReader = async (tab: Tab) => {
      const view = tab.view === 'key' ? random.pick(['listen', 'watch'] as const) : tab.view;
      await visit(tab, view);
      return SCREENS[view];
    };
    /** Starts a reading that stays under way. */
    const startReading = async (tab: Tab) => {
      const { empty } = await visitReader(tab);
      await holdNextReading(tab.app.page);
      await dropFile(tab.app.page, 'slow', empty);
      await readingIsHeld(tab.app.page);
    };

    const actions: Record<string, (tab: Tab) => Promise<unknown>> = {
      switchScreen: (tab) => visit(tab, random.pick(Object.keys(SCREENS).filter((view) => view !== tab.view)) as View),
      async file(tab) {
        const { fileOf } = await visitReader(tab);
        leave(tab, fresh());
        await dropFile(tab.app.page, 'clip', fileOf(tab.texts[tab.view]));
      },
      async fileWithoutMorse(tab) {
        const { empty } = await visitReader(tab);
        await dropFile(tab.app.page, `empty ${++made}`, empty);
        await expect(tab.app.status).toContainText(`No Morse was found in “empty ${made}”`);
        if (tab.texts[tab.view] && random.unit() < 0.5) await tab.app.press('Undo');
        else leave(tab, '');
      },
      async damagedFile(tab) {
        const { empty } = await visitReader(tab);
        await dropFile(tab.app.page, `broken ${++made}`, empty.subarray(0, 20));
        await expect(tab.app.status).toContainText(`“broken ${made}” could not be read`);
      },
      async cancelAndTap(tab) {
        await startReading(tab);
        await tab.app.press('Cancel');
        await actions.tap(tab);
      },
      async reloadWhileReading(tab) {
        await startReading(tab);
        await tab.app.reload();
      },
      async fileWhileReading(tab) {
        await startReading(tab);
        await actions.file(tab);
      },
      async tap(tab) {
        await visitReader(tab);
        const card = tab.app.page.locator('.band .card');
        const { width, height } = await card.boundingBox();
        await card.click({ position: { x: random.range(0.7, 0.9) * width, y: height / 2 } });
        await tab.app.page.evaluate(() => new Promise(requestAnimationFrame));
      },
      async key(tab) {
        await visit(tab, 'key');
        const before = await box(tab).inputValue();
        await tab.app.button('Key').click({ delay: 80 });
        // What a press spells depends on how long the machine took over it.
        await expect(box(tab)).not.toHaveValue(before);
        await actions.reload(tab);
        tab.texts.key = await box(tab).inputValue();
        expect(tab.texts.key.startsWith(before) && tab.texts.key !== before).toBe(true);
      },
      async clear(tab) {
        if (tab.texts[tab.view]) await tab.app.press('Clear');
        leave(tab, '');
      },
      async clearAndUndo(tab) {
        if (!tab.texts[tab.view]) return;
        await tab.app.press('Clear');
        await tab.app.press('Undo');
      },
      reload: ({ app }) => app.reload(),
    };

    for (const tab of tabs) {
      await tab.app.open({ view: 'watch' });
      await tab.app.open({ view: 'key' });
      await tab.app.open({ view: 'listen' });
      await box(tab).waitFor();
    }
    const route: string[] = [];
    // Every action comes equally often.
    const names = Object.keys(actions);
    const plan = Array.from({ length: STEPS }, (_, step) => ({ name: names[step % names.length], at: random.unit() }));
    for (const { name } of plan.sort((one, other) => one.at - other.at)) {
      const which = random.whole(0, 1);
      route.push(`${which}:${name}`);
      await tabs[which].app.page.bringToFront();
      await actions[name](tabs[which]);
      for (const tab of tabs) {
        await expect(box(tab), route.join(' ')).toHaveValue(tab.texts[tab.view]);
        await isIdle(tab);
        await expect(box(tab), route.join(' ')).toHaveValue(tab.texts[tab.view]);
      }
    }

    await tabs[1].app.page.close({ runBeforeUnload: true });
    await app.reload();
    await app.press('Messages');
    const expected = [...left, ...tabs.flatMap(({ texts }) => Object.values(texts))].filter(Boolean);
    expect(left.size).toBeGreaterThan(2);
    for (const text of expected) {
      await app.page.getByRole('searchbox').fill(text);
      await expect(app.button(`Open ${text}`).first(), `${text} after ${route.join(' ')}`).toBeVisible();
    }
  });
}
