import { expect, test } from '../../support/fixtures.js';

test('a riddle with too many marks to find its gaps in says so', async ({ app, page }) => {
  await app.open();
  await app.morse.fill('......-...-..---'.repeat(100));
  await app.press('Solve');
  await expect(page.getByRole('dialog')).toContainText('Missing gaps were not searched for');
});
