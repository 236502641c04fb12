import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Tests that need sox with MP3 are skipped where it is missing. `.ci/run` installs it. */
export const lacksSox = !/\bmp3\b/.test(spawnSync('sox', ['-h'], { encoding: 'utf8' }).stdout ?? '');

/** What sox makes of some recordings, each as a channel. `output` is its options, a file's name and any effects. */
export function soxed(wavs: Buffer[], output: string): Buffer {
  const cwd = mkdtempSync(join(tmpdir(), 'sidetone-'));
  try {
    const names = wavs.map((wav, index) => (writeFileSync(join(cwd, `input${index}`), wav), `input${index}`));
    const words = output.split(' ');
    execFileSync('sox', ['-R', '-V1', ...(wavs.length > 1 ? ['-M'] : []), ...names, ...words], { cwd });
    return readFileSync(
      join(
        cwd,
        words.find((word) => /^[a-z]+\.\w+$/.test(word)),
      ),
    );
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
