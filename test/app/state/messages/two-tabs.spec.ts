import { App } from '../../../support/app.js';
import { expect, test } from '../../../support/fixtures.js';
import { seededRandom } from '../../../support/random.js';

const SEEDS = (process.env.SEEDS ?? 'first second').split(' ');
const STEPS = 40;

/** What the user believes a tab holds. `wpm` is a speed that came with the message. */
interface Tab {
  readonly app: App;
  text: string;
  wpm?: number;
}

for (const seed of SEEDS) {
  test(`whatever is done in two tabs, no message is lost and no setting strays: ${seed}`, async ({ app, context }) => {
    test.slow();
    const random = seededRandom(`two tabs ${seed}`);
    const tabs: Tab[] = [app, new App(await context.newPage(), app.url)].map((each) => ({ app: each, text: '' }));
    /** Every message that was left and not forgotten, with the speed that came with it. */
    const left = new Map<string, number | undefined>();
    const reopened = new Map<Tab, string>();
    let ownWpm = 20;
    let made = 0;
    const fresh = () => `Zoë${++made}`;
    const leave = (tab: Tab, text: string, wpm?: number) => {
      if (tab.text) left.set(tab.text, tab.wpm);
      Object.assign(tab, { text, wpm });
    };
    const find = async ({ app }: Tab, text: string) => {
      await app.press('Messages');
      await app.page.getByRole('searchbox').fill(text);
      const more = app.page.getByRole('region', { name: 'Recent' }).getByRole('button', { name: /^Show more/ });
      if (await more.isVisible()) await more.click();
    };
    const bringBack = async (tab: Tab, text: string) => {
      await find(tab, text);
      await tab.app.button(`Open ${text}`).first().click();
      await tab.app.settled();
      if (text !== tab.text) leave(tab, text, left.get(text));
    };

    const actions: Record<string, (tab: Tab) => Promise<unknown>> = {
      async type(tab) {
        const added = tab.text ? ` ${++made}` : fresh();
        await tab.app.text.press('Control+End');
        await tab.app.page.keyboard.type(added);
        // An edit to a message that is open is the one way in which it may change.
        if (tab.text === reopened.get(tab)) left.delete(tab.text);
        tab.text += added;
      },
      async replace(tab) {
        leave(tab, fresh());
        await tab.app.text.fill(tab.text);
      },
      async clear(tab) {
        if (tab.text) await tab.app.press('Clear');
        leave(tab, '');
      },
      async clearAndUndo(tab) {
        if (!tab.text) return;
        await tab.app.press('Clear');
        await (random.unit() < 0.5 ? tab.app.press('Undo') : tab.app.page.keyboard.press('Control+z'));
      },
      async link(tab) {
        leave(tab, fresh(), random.whole(40, 60));
        await tab.app.open({ text: tab.text, wpm: tab.wpm, pitch: 900, alphabet: 'greek' });
      },
      async puzzle({ app }) {
        await app.open({ puzzle: btoa('text:secret'), wpm: 7, pitch: 300 });
        await app.button('Reveal').waitFor();
        await app.goTo('Translate');
      },
      async file(tab) {
        leave(tab, fresh());
        await tab.app.pick('Open', 'note.txt', Buffer.from(tab.text));
      },
      async slipInMorse(tab) {
        if (!tab.text) return;
        await tab.app.morse.press('Control+End');
        await tab.app.page.keyboard.type(' .');
        await tab.app.press('Clear');
        leave(tab, '');
      },
      async bringBack(tab) {
        const text = random.pick([...left.keys()].filter((each) => tabs.every((other) => other.text !== each)));
        if (!text) return;
        await bringBack(tab, text);
        reopened.set(tab, text);
      },
      async setSpeed(tab) {
        const wpm = 21 + (((tab.wpm ?? ownWpm) + random.whole(0, 5)) % 15);
        await tab.app.inSettings(() => tab.app.slider('Speed').fill(`${wpm}`));
        if (tab.wpm === undefined) return void (ownWpm = wpm);
        tab.wpm = wpm;
        if (left.has(tab.text)) left.set(tab.text, wpm);
      },
      reload: ({ app }) => app.reload(),
      async takeUpTheOthers(tab) {
        const other = tabs.find((each) => each !== tab);
        if (!other.text) return;
        await other.app.reload();
        await find(tab, other.text);
        await tab.app.button(`Open ${other.text}`).first().click();
        await tab.app.settled();
        if (tab.text !== other.text) leave(tab, other.text, other.wpm);
        await actions.type(tab);
      },
    };
    const check = async (tab: Tab, route: string) => {
      await expect(tab.app.text, route).toHaveValue(tab.text);
      await expect(tab.app.button(new RegExp(`^${tab.wpm ?? ownWpm} WPM`)), route).toBeVisible();
    };

    for (const tab of tabs) await tab.app.open();
    const route: string[] = [];
    while (route.length < STEPS) {
      const [which, action] = [random.whole(0, 1), random.pick(Object.keys(actions))];
      route.push(`${which}:${action}`);
      await actions[action](tabs[which]);
      for (const tab of tabs) await check(tab, route.join(' '));
    }

    for (const tab of tabs) await actions.clear(tab);
    await tabs[1].app.page.close();
    await app.reload();
    expect(left.size).toBeGreaterThan(5);
    for (const text of [...left.keys()]) {
      await bringBack(tabs[0], text);
      await check(tabs[0], `${text} after ${route.join(' ')}`);
    }
    const { wpm = 20, ...others } = await app.page.evaluate(
      () => JSON.parse(localStorage['sidetone.settings'] ?? '{}').data ?? {},
    );
    expect([wpm, others]).toEqual([ownWpm, {}]);
  });
}
