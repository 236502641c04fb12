import { expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const SAMPLE_RATE = 48_000;

/** A private PulseAudio server whose one output is recorded, so that any browser can be listened to from outside. */
export async function startSoundCard() {
  const home = mkdtempSync(join(tmpdir(), 'sidetone-'));
  const socket = join(home, 'socket');
  const env = { ...process.env, HOME: home, XDG_RUNTIME_DIR: home, PULSE_SERVER: `unix:${socket}` };
  const modules = [
    `module-null-sink rate=${SAMPLE_RATE} norewinds=1`,
    `module-native-protocol-unix socket=${socket} auth-anonymous=1`,
  ];
  const server = spawn('pulseaudio', ['-n', '--exit-idle-time=-1', ...modules.flatMap((name) => ['-L', name])], {
    env,
    stdio: 'ignore',
  });
  await expect.poll(() => existsSync(socket)).toBe(true);
  const format = ['--format=float32le', '--channels=1', `--rate=${SAMPLE_RATE}`, '--latency-msec=50'];
  const recorder = spawn('parec', ['--device=null.monitor', ...format], { env });
  const chunks: Buffer[] = [];
  recorder.stdout.on('data', (chunk) => chunks.push(chunk));
  return {
    env,
    recording() {
      const bytes = Uint8Array.from(Buffer.concat(chunks));
      return { samples: new Float32Array(bytes.buffer, 0, bytes.length >> 2), sampleRate: SAMPLE_RATE };
    },
    close() {
      recorder.kill();
      server.kill('SIGKILL');
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
