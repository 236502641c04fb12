import type { App } from '../support/app.js';
import { inApp } from './browser.js';
import { prose } from './prose.js';
import { median, report } from './report.js';

export const run = () =>
  inApp(async (app) => {
    const messages = (count: number, tag: string) =>
      Array.from({ length: count }, (_, rank) => {
        const content = `${tag} ${rank} ${prose(5000).slice(rank, rank + 200)}`;
        return {
          id: tag + rank,
          name: content.slice(0, 30),
          draft: { kind: 'text', content },
          savedAt: rank,
          changedAt: rank,
        };
      });
    const backup = { format: 'sidetone-backup', version: 2, settings: {}, practiceSettings: {}, rounds: [] };
    await app.open();
    await app.press('Messages');
    const file = JSON.stringify({ ...backup, recent: messages(200, 'recent'), messages: messages(1000, 'saved') });
    await app.pick('Import a backup', 'backup.json', Buffer.from(file));
    await app.status.getByText('1,200 new messages').waitFor();
    await app.press('Close');
    const times = [];
    for (let round = 0; round < 9; round++) times.push(await timeOpening(app));
    report('Messages, 1,000 saved and 200 recent: first tap to painted lists, median', median(times), 'ms', {
      most: 100,
    });
    report('  worst of 9', Math.max(...times), 'ms');
  });

async function timeOpening(app: App): Promise<number> {
  await app.reload();
  await app.page.waitForTimeout(1500);
  await app.page.evaluate(() => {
    globalThis.opened = new Promise((resolve) =>
      window.addEventListener('click', async ({ timeStamp }) => {
        do await new Promise(requestAnimationFrame);
        while (!document.querySelector('[aria-label=Saved] .open'));
        setTimeout(() => resolve(performance.now() - timeStamp));
      }),
    );
  });
  const { x, y } = await app.button('Messages').boundingBox();
  await app.page.mouse.click(x + 20, y + 20);
  const time = await app.page.evaluate(() => globalThis.opened);
  await app.press('Close');
  return time;
}
